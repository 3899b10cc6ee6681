package io.enball.internal.kernel;

import io.enball.internal.rows.FlatRows;
import io.enball.internal.rows.Rows;
import io.enball.internal.rows.SegmentRows;
import org.jspecify.annotations.Nullable;

/** The kernels that read rows. Each takes a row from memory once. Not thread-safe. */
public abstract class RowKernel {
    /** Short rows are measured this many at a time, so that their square roots are taken while more are on their way. */
    private static final int SHORT_PIECE = 128;

    final Rows rows;
    final int dimension;
    private final int storage;
    final Meter meter;
    private final ArrayKernel arrays;

    RowKernel(Rows rows, Meter meter) {
        this.rows = rows;
        this.dimension = rows.dimension();
        this.storage = Loop.storageOf(rows);
        this.meter = meter;
        this.arrays = new ArrayKernel(meter);
    }

    public final ArrayKernel arrays() {
        return arrays;
    }

    /**
     * Kernel (a). Writes f_i = g_i + r_i for {@code count} rows, where g_i = sqrt(|x - c_i|^2 + mu^2).
     *
     * @param radii scratch for the rows' radii; all zero if the rows are points
     * @return the largest f_i, or NaN if one is NaN or a radius is negative
     */
    public final double reaches(long firstRow, int count, double[] x, double mu, double[] radii, double[] into) {
        if (rows.hasRadii()) {
            rows.copyRadii(firstRow, count, radii, 0);
        }
        int piece = dimension < Rows.SHORTEST_LONG_ROW ? SHORT_PIECE : count;
        double largest = 0;
        for (int from = 0; from < count; from += piece) {
            int to = Math.min(count, from + piece);
            squaredDistances(firstRow + from, to - from, x, into, from);
            largest = Math.max(largest, arrays.reaches(into, radii, mu, into, from, to));
        }
        return largest;
    }

    /** Writes |x - c_i|^2 for consecutive rows. */
    public abstract void squaredDistances(long firstRow, int count, double[] x, double[] into, int at);

    /** Writes |x - c_i|^2 to {@code into[p]} for the rows {@code offset + picks[p]}, p in [from, to). */
    public abstract void squaredDistances(long offset, int[] picks, int from, int to, double[] x, double[] into);

    /** Writes |x - c_i|^2 and (x - c_i) . d at p for the rows {@code picks[p]}, or with no picks the rows p. */
    public abstract void distancesAndSlopes(
            int @Nullable [] picks, int from, int to, double[] x, double[] d, double[] squared, double[] slopes);

    /** Writes (x - c_i) . d to {@code into[p]} for the rows {@code offset + picks[p]}. */
    public abstract void slopes(long offset, int[] picks, int from, int to, double[] x, double[] d, double[] into);

    /** Kernel (c), the gradient. Adds the sum of {@code weights[p] (x - c_i)} over the rows {@code picks[p]}. */
    public abstract void combine(int[] picks, double[] weights, int from, int to, double[] x, double[] into);

    /** Kernel (c), the Hessian's rank-|S| part. Adds the sum of {@code weights[p] ((x - c_i) . d) (x - c_i)}. */
    public abstract void rankProduct(
            int[] picks, double[] weights, int from, int to, double[] x, double[] d, double[] into);

    final boolean takesVector(Loop loop, int count) {
        return meter.takesVector(
                loop.gate(storage),
                (loop == Loop.RANK_PRODUCT || loop == Loop.ONE_STEP_PRODUCT ? 2L : 1L) * count * dimension);
    }

    /** Whether the vector loops read a copy of the rows. */
    final boolean isStaged() {
        return !(rows instanceof FlatRows || (rows instanceof SegmentRows segment && segment.isNative()));
    }

    /** The vector loops on the rows where they lie, or null if they must be staged. */
    final @Nullable VectorLoops directLoops() {
        if (rows instanceof FlatRows flat) {
            return VectorLanes.loops(meter.lanes, flat.values());
        }
        return rows instanceof SegmentRows segment && segment.isNative()
                ? VectorLanes.loops(meter.lanes, segment.centers(), segment.single())
                : null;
    }
}
