package io.enball.internal.engine.kernel;

import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.Storage;
import io.enball.internal.engine.warmup.Meter;
import org.jspecify.annotations.Nullable;

/** The kernels that read rows. Each takes a row from memory once. Their loops are in {@link VectorRows}. Not thread-safe. */
public abstract class RowKernel {
    final Rows rows;
    final int dimension;
    final Storage storage;
    final Meter meter;
    private final ArrayKernel arrays;

    RowKernel(Rows rows, Meter meter) {
        this.rows = rows;
        this.dimension = rows.dimension();
        this.storage = rows.centers();
        this.meter = meter;
        this.arrays = new ArrayKernel(meter);
    }

    public final ArrayKernel arrays() {
        return arrays;
    }

    /**
     * Kernel (a) with mu = 0, for {@code count} consecutive rows.
     *
     * @param radii scratch for the rows' radii; all zero if the rows are points
     */
    public final double reaches(long firstRow, int count, double[] x, double[] radii, double[] into) {
        if (rows.hasRadii()) {
            rows.copyRadii(firstRow, count, radii, 0);
        }
        return reaches(firstRow, null, count, x, radii, into);
    }

    /**
     * Kernel (a) with mu = 0. Writes f_i = |x - c_i| + {@code radii[p]} at p, for the rows {@code offset + picks[p]}, or with no picks {@code offset + p}.
     *
     * @return the largest f_i, or NaN if one is NaN or a radius is negative
     */
    public abstract double reaches(
            long offset, int @Nullable [] picks, int count, double[] x, double[] radii, double[] into);

    /** Kernel (a), as Algorithm 2 calls it. It writes f_i at the line's mu, returns the largest, and fills the line's squares and slopes. */
    public abstract double reachesAndSlopes(
            int[] picks, int from, int to, double[] x, double[] d, Line line, double[] into);

    /** Writes |x - c_i|^2 for consecutive rows. */
    public abstract void squaredDistances(long firstRow, int count, double[] x, double[] into, int at);

    /** Writes |x - c_i|^2 to {@code into[p]} for the rows {@code offset + picks[p]}, p in [from, to). */
    public abstract void squaredDistances(long offset, int[] picks, int from, int to, double[] x, double[] into);

    /** Writes |x - c_i|^2 and (x - c_i) . d at p for the rows {@code picks[p]}, or with no picks the rows p. */
    public abstract void distancesAndSlopes(
            int @Nullable [] picks, int from, int to, double[] x, double[] d, double[] squared, double[] slopes);

    /** Writes (x - c_i) . d to {@code into[p]} for the rows {@code offset + picks[p]}. */
    public abstract void slopes(long offset, int[] picks, int from, int to, double[] x, double[] d, double[] into);

    /** The gradient. Adds the sum of {@code weights[p] (x - c_i)} over the rows {@code picks[p]}. */
    public abstract void combine(int[] picks, double[] weights, int from, int to, double[] x, double[] into);

    /** Kernel (c), the Hessian's rank-|S| part. Adds the sum of {@code weights[p] ((x - c_i) . d) (x - c_i)}. */
    public abstract void rankProduct(
            int[] picks, double[] weights, int from, int to, double[] x, double[] d, double[] into);

    /** Whether the vector loops read a copy of the rows. */
    final boolean isStaged() {
        return storage.backing() == Storage.Backing.ELSEWHERE
                || storage.element().isNarrow();
    }

    /** Whether the twins can read the rows where they lie. */
    final boolean isDoubleArray() {
        return storage.element() == Element.FLOAT64 && storage.backing() == Storage.Backing.ARRAY;
    }
}
