package io.enball.internal.kernel;

import static io.enball.internal.kernel.RowLoops.COLUMN_BLOCK;
import static io.enball.internal.kernel.RowLoops.GROUP;

import java.util.Arrays;

/** The kernels that read rows. Each takes a row from memory once, and allocates nothing. Not thread-safe. */
public final class RowKernel {
    private static final double[] NONE = {};

    /** Short rows are squared this many at a time. Few enough that the prefetcher runs on while they are summed. */
    private static final int STREAMED_ROWS = 64;

    private final Rows rows;
    private final int dimension;
    private final RowLoops loops;
    private final ArrayKernel arrays;
    private final double[] coefficients = new double[GROUP];
    private final double[] pattern;
    private final double[] squares;

    RowKernel(Rows rows, RowLoops loops, ArrayKernel arrays) {
        this.rows = rows;
        this.dimension = rows.dimension();
        this.loops = loops;
        this.arrays = arrays;
        boolean streamed = dimension < Kernels.SHORTEST_LONG_ROW;
        this.pattern = streamed ? new double[STREAMED_ROWS * dimension] : NONE;
        this.squares = streamed ? new double[STREAMED_ROWS * dimension] : NONE;
    }

    public ArrayKernel arrays() {
        return arrays;
    }

    /**
     * Kernel (a). Writes f_i = g_i + r_i for {@code count} rows, where g_i = sqrt(|x - c_i|^2 + mu^2).
     *
     * @param radii scratch for the rows' radii
     * @return the largest f_i, or NaN if one is NaN or a radius is negative
     */
    public double reaches(long firstRow, int count, double[] x, double mu, double[] radii, double[] into) {
        squaredDistances(firstRow, count, x, into, 0);
        rows.copyRadii(firstRow, count, radii, 0);
        return arrays.reaches(into, radii, mu, into, 0, count);
    }

    /** Writes |x - c_i|^2 for consecutive rows. */
    public void squaredDistances(long firstRow, int count, double[] x, double[] into, int at) {
        if (pattern.length > 0) {
            streamDistances(firstRow, count, x, into, at);
            return;
        }
        int quarter = Math.ceilDiv(count, GROUP);
        for (int i = 0; i < quarter; i++) {
            spread(firstRow, i, quarter, count);
            distancesOfGroup(x);
            unload(0, into, at + i, quarter, at + count);
        }
    }

    /** Writes |x - c_i|^2 to {@code into[p]} for the rows {@code offset + picks[p]}, p in [from, to). */
    public void squaredDistances(long offset, int[] picks, int from, int to, double[] x, double[] into) {
        int quarter = Math.ceilDiv(to - from, GROUP);
        for (int first = from; first < from + quarter; first++) {
            pick(offset, picks, first, quarter, to);
            distancesOfGroup(x);
            unload(0, into, first, quarter, to);
        }
    }

    /** Writes |x - c_i|^2 and (x - c_i) . d at each row's own index, for the rows [from, to). */
    public void distancesAndSlopes(int from, int to, double[] x, double[] d, double[] squared, double[] slopes) {
        int count = to - from;
        int quarter = Math.ceilDiv(count, GROUP);
        for (int i = 0; i < quarter; i++) {
            spread(from, i, quarter, count);
            slopesOfGroup(x, d);
            unload(0, squared, from + i, quarter, to);
            unload(GROUP, slopes, from + i, quarter, to);
        }
    }

    /** Writes (x - c_i) . d to {@code into[p]} for the rows {@code picks[p]}, p in [from, to). */
    public void slopes(int[] picks, int from, int to, double[] x, double[] d, double[] into) {
        int quarter = Math.ceilDiv(to - from, GROUP);
        for (int first = from; first < from + quarter; first++) {
            pick(0, picks, first, quarter, to);
            slopesOfGroup(x, d);
            unload(GROUP, into, first, quarter, to);
        }
    }

    /** Kernel (c), the gradient. Adds the sum of {@code weights[p] * (x - c_i)} over the rows {@code picks[p]}. */
    public void combine(int[] picks, double[] weights, int from, int to, double[] x, double[] into) {
        int quarter = Math.ceilDiv(to - from, GROUP);
        for (int first = from; first < from + quarter; first++) {
            pick(0, picks, first, quarter, to);
            weigh(weights, first, quarter, to);
            combineGroup(x, into);
        }
    }

    /**
     * Kernel (c), the Hessian's rank-|S| part. Adds the sum of {@code weights[p] * ((x - c_i) . d) * (x - c_i)}. The
     * second use of each group of rows finds it in the cache.
     */
    public void rankProduct(int[] picks, double[] weights, int from, int to, double[] x, double[] d, double[] into) {
        int quarter = Math.ceilDiv(to - from, GROUP);
        for (int first = from; first < from + quarter; first++) {
            pick(0, picks, first, quarter, to);
            weigh(weights, first, quarter, to);
            slopesOfGroup(x, d);
            for (int k = 0; k < GROUP; k++) {
                coefficients[k] *= loops.sums[GROUP + k];
            }
            combineGroup(x, into);
        }
    }

    /** Takes one row from each quarter of a range: four long streams suit the prefetcher, where neighbours do not. */
    private void spread(long firstRow, int i, int quarter, int count) {
        for (int k = 0, row = i; k < GROUP; k++, row += quarter) {
            loops.starts[k] = (firstRow + (row < count ? row : i)) * dimension;
        }
    }

    /** Likewise for picks. Where a quarter has run out, the first row stands in, and its result is ignored. */
    private void pick(long offset, int[] picks, int first, int quarter, int to) {
        for (int k = 0; k < GROUP; k++) {
            int p = first + k * quarter;
            loops.starts[k] = (offset + picks[p < to ? p : first]) * dimension;
        }
    }

    private void weigh(double[] weights, int first, int quarter, int to) {
        for (int k = 0; k < GROUP; k++) {
            int p = first + k * quarter;
            coefficients[k] = p < to ? weights[p] : 0;
        }
    }

    private void unload(int firstSum, double[] into, int first, int quarter, int to) {
        for (int k = 0; k < GROUP; k++) {
            int p = first + k * quarter;
            if (p < to) {
                into[p] = loops.sums[firstSum + k];
            }
        }
    }

    private void distancesOfGroup(double[] x) {
        for (int k = 0; k < GROUP; k++) {
            loops.sums[k] = 0;
        }
        for (int from = 0; from < dimension; from += COLUMN_BLOCK) {
            loops.distances(x, from, Math.min(dimension, from + COLUMN_BLOCK));
        }
    }

    private void slopesOfGroup(double[] x, double[] d) {
        for (int k = 0; k < 2 * GROUP; k++) {
            loops.sums[k] = 0;
        }
        for (int from = 0; from < dimension; from += COLUMN_BLOCK) {
            loops.distancesAndSlopes(x, d, from, Math.min(dimension, from + COLUMN_BLOCK));
        }
    }

    private void combineGroup(double[] x, double[] into) {
        for (int from = 0; from < dimension; from += COLUMN_BLOCK) {
            loops.combine(x, coefficients, 0, into, from, Math.min(dimension, from + COLUMN_BLOCK));
        }
    }

    private void streamDistances(long firstRow, int count, double[] x, double[] into, int at) {
        if (!Arrays.equals(x, 0, dimension, pattern, 0, dimension)) {
            System.arraycopy(x, 0, pattern, 0, dimension);
            for (int filled = dimension; filled < pattern.length; filled *= 2) {
                System.arraycopy(pattern, 0, pattern, filled, filled);
            }
        }
        for (int done = 0; done < count; done += STREAMED_ROWS) {
            int piece = Math.min(STREAMED_ROWS, count - done);
            loops.squares((firstRow + done) * dimension, piece * dimension, pattern, squares);
            arrays.sumRuns(squares, dimension, piece, into, at + done);
        }
    }
}
