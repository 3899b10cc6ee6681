package io.enball.internal.jobs.rank;

import io.enball.internal.engine.rows.Lengths;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.scan.Batch;
import io.enball.internal.engine.scan.RowPasses;
import java.util.Arrays;
import java.util.stream.LongStream;

/** Copies of some rows on the heap, in order of their ids. A row's index is its number among these. Immutable. */
public final class HeldRows {

    private final int dimension;
    private final long[] ids;
    private final double[] values;
    private final double[] radii;
    private final boolean hasRadii;

    /** The ids ascend, and the values and radii are in their order. */
    public HeldRows(long[] ids, double[] values, double[] radii, int dimension) {
        this.ids = ids;
        this.values = values;
        this.radii = radii;
        this.dimension = dimension;
        hasRadii = Arrays.stream(radii).anyMatch(radius -> radius != 0);
    }

    public static HeldRows of(Batch batch) {
        int n = batch.rows().dimension();
        double[] values = new double[Math.multiplyExact(batch.size(), n)], radii = new double[batch.size()];
        for (int k = 0; k < radii.length; k++) {
            batch.rows().copyRow(batch.positions()[k], values, k * n);
            batch.rows().copyRadii(batch.positions()[k], 1, radii, k);
        }
        batch.rows().checkReadable();
        return new HeldRows(batch.ids(), values, radii, n);
    }

    /** These, and those of some others that are not among them. */
    public HeldRows plus(HeldRows others) {
        long[] all = LongStream.concat(
                        Arrays.stream(ids), Arrays.stream(others.ids).filter(id -> indexOf(id) < 0))
                .sorted()
                .toArray();
        double[] allValues = new double[Math.multiplyExact(all.length, dimension)], allRadii = new double[all.length];
        for (int k = 0; k < all.length; k++) {
            HeldRows from = indexOf(all[k]) >= 0 ? this : others;
            int index = from.indexOf(all[k]);
            System.arraycopy(from.values, index * dimension, allValues, k * dimension, dimension);
            allRadii[k] = from.radii[index];
        }
        return new HeldRows(all, allValues, allRadii, dimension);
    }

    /** The indices ascend. */
    public HeldRows only(int[] indices) {
        long[] someIds = new long[indices.length];
        double[] some = new double[indices.length * dimension], someRadii = new double[indices.length];
        for (int k = 0; k < indices.length; k++) {
            someIds[k] = ids[indices[k]];
            someRadii[k] = radii[indices[k]];
            System.arraycopy(values, indices[k] * dimension, some, k * dimension, dimension);
        }
        return new HeldRows(someIds, some, someRadii, dimension);
    }

    public Rows rows() {
        return Rows.of(values, hasRadii ? radii : null, size(), dimension);
    }

    public int size() {
        return ids.length;
    }

    public int dimension() {
        return dimension;
    }

    public long id(int index) {
        return ids[index];
    }

    /** Negative if it is not here. */
    public int indexOf(long id) {
        return Arrays.binarySearch(ids, id);
    }

    /** Row-major, and not to be changed. */
    public double[] values() {
        return values;
    }

    public double[] center(int index) {
        return Arrays.copyOfRange(values, index * dimension, (index + 1) * dimension);
    }

    public double radius(int index) {
        return radii[index];
    }

    /** |x - c| + r, at any scale. */
    public double reach(int index, double[] x) {
        return Lengths.distance(values, index * dimension, x, 0, dimension) + radii[index];
    }

    /** Of every row, by the passes over {@link #rows}. */
    public double[] reaches(double[] x, RowPasses passes) {
        double[] reaches = new double[size()];
        passes.squaredDistances(size(), x, reaches);
        for (int index = 0; index < reaches.length; index++) {
            reaches[index] =
                    Lengths.isPlainSquare(reaches[index]) ? Math.sqrt(reaches[index]) + radii[index] : reach(index, x);
        }
        return reaches;
    }
}
