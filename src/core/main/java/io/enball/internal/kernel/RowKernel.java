package io.enball.internal.kernel;

import static io.enball.internal.kernel.RowLoops.GROUP;
import static io.enball.internal.kernel.RowLoops.LARGEST_BATCH;

import io.enball.internal.rows.Rows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The kernels that read rows. Each takes a row from memory once, and allocates nothing. Not thread-safe. */
public final class RowKernel {
    private static final double[] NONE = {};

    /** Short rows are squared this many at a time. Few enough that the prefetcher runs on while they are summed. */
    private static final int STREAMED_ROWS = 64;

    private final Rows rows;
    private final int dimension;
    private final RowLoops loops;
    private final ArrayKernel arrays;
    private final int batchGroups;

    /** Where in the caller's arrays each row of the batch belongs. */
    private final int[] places = new int[LARGEST_BATCH];

    private final double[] batchSquared = new double[LARGEST_BATCH + GROUP];
    private final double[] batchSlopes = new double[LARGEST_BATCH + GROUP];
    private final double[] batchWeights = new double[LARGEST_BATCH];
    private final double[] blockSquared = new double[2 * GROUP];
    private final double[] blockSlopes = new double[2 * GROUP];
    private final double[] pattern;
    private final double[] squares;

    RowKernel(Rows rows, RowLoops loops, ArrayKernel arrays) {
        this.rows = rows;
        this.dimension = rows.dimension();
        this.loops = loops;
        this.arrays = arrays;
        this.batchGroups = RowLoops.batchRows(dimension) / GROUP;
        boolean streamed = dimension < Rows.SHORTEST_LONG_ROW;
        this.pattern = streamed ? new double[STREAMED_ROWS * dimension] : NONE;
        this.squares = streamed ? new double[STREAMED_ROWS * dimension] : NONE;
    }

    public ArrayKernel arrays() {
        return arrays;
    }

    /**
     * Kernel (a). Writes f_i = g_i + r_i for {@code count} rows, where g_i = sqrt(|x - c_i|^2 + mu^2).
     *
     * @param radii scratch for the rows' radii; all zero if the rows are points
     * @return the largest f_i, or NaN if one is NaN or a radius is negative
     */
    public double reaches(long firstRow, int count, double[] x, double mu, double[] radii, double[] into) {
        if (rows.hasRadii()) {
            rows.copyRadii(firstRow, count, radii, 0);
        }
        // In short pieces, the square roots are taken while the next rows are on their way.
        int piece = pattern.length > 0 ? 2 * STREAMED_ROWS : count;
        double largest = Double.NEGATIVE_INFINITY;
        for (int from = 0; from < count; from += piece) {
            int to = Math.min(count, from + piece);
            squaredDistances(firstRow + from, to - from, x, into, from);
            largest = Math.max(largest, arrays.reaches(into, radii, mu, into, from, to));
        }
        return largest;
    }

    /** Writes |x - c_i|^2 for consecutive rows. */
    public void squaredDistances(long firstRow, int count, double[] x, double[] into, int at) {
        if (pattern.length > 0) {
            streamDistances(firstRow, count, x, into, at);
        } else {
            int done = loops.quarterDistances(firstRow * dimension, count / GROUP, dimension, x, into, at);
            squaredDistances(firstRow - at, null, at + done, at + count, x, into);
        }
    }

    /** Writes |x - c_i|^2 to {@code into[p]} for the rows {@code offset + picks[p]}, p in [from, to). */
    public void squaredDistances(long offset, int @Nullable [] picks, int from, int to, double[] x, double[] into) {
        for (int group = 0; group * GROUP < to - from; group += batchGroups) {
            int size = load(offset, picks, from, to, group, loops.prefersNeighbours());
            distancesOfBatch(size, x);
            unload(size, batchSquared, into);
        }
    }

    /** Writes |x - c_i|^2 and (x - c_i) . d at each row's own index, for the rows [from, to). */
    public void distancesAndSlopes(int from, int to, double[] x, double[] d, double[] squared, double[] slopes) {
        for (int group = 0; group * GROUP < to - from; group += batchGroups) {
            int size = load(0, null, from, to, group, loops.prefersNeighbours());
            slopesOfBatch(size, x, d);
            unload(size, batchSquared, squared);
            unload(size, batchSlopes, slopes);
        }
    }

    /** Writes (x - c_i) . d to {@code into[p]} for the rows {@code picks[p]}, p in [from, to). */
    public void slopes(int[] picks, int from, int to, double[] x, double[] d, double[] into) {
        for (int group = 0; group * GROUP < to - from; group += batchGroups) {
            int size = load(0, picks, from, to, group, loops.prefersNeighbours());
            slopesOfBatch(size, x, d);
            unload(size, batchSlopes, into);
        }
    }

    /** Kernel (c), the gradient. Adds the sum of {@code weights[p] (x - c_i)} over the rows {@code picks[p]}. */
    public void combine(int[] picks, double[] weights, int from, int to, double[] x, double[] into) {
        for (int group = 0; group * GROUP < to - from; group += batchGroups) {
            int size = load(0, picks, from, to, group, false);
            weigh(size, weights, from, to, group);
            combineBatch(size, x, into);
        }
    }

    /**
     * Kernel (c), the Hessian's rank-|S| part. Adds the sum of {@code weights[p] ((x - c_i) . d) (x - c_i)}. The second
     * use of each batch finds it in the cache.
     */
    public void rankProduct(int[] picks, double[] weights, int from, int to, double[] x, double[] d, double[] into) {
        for (int group = 0; group * GROUP < to - from; group += batchGroups) {
            int size = load(0, picks, from, to, group, false);
            weigh(size, weights, from, to, group);
            slopesOfBatch(size, x, d);
            for (int row = 0; row < size; row++) {
                batchWeights[row] *= batchSlopes[row];
            }
            combineBatch(size, x, into);
        }
    }

    /**
     * Sets up a batch, and returns its size. A group is four neighbours, or else one row from each quarter of the
     * range, since four long streams suit the prefetcher. Past the range's end, its last row stands in.
     */
    private int load(long offset, int @Nullable [] picks, int from, int to, int firstGroup, boolean neighbours) {
        int quarter = (to - from + GROUP - 1) >>> 2;
        int size = GROUP * Math.min(batchGroups, quarter - firstGroup);
        int along = neighbours ? GROUP : 1, across = neighbours ? 1 : quarter;
        for (int row = 0, first = from + firstGroup * along; row < size; row += GROUP, first += along) {
            for (int k = 0; k < GROUP; k++) {
                int place = Math.min(first + k * across, to - 1);
                places[row + k] = place;
                loops.starts[row + k] = (offset + (picks == null ? place : picks[place])) * dimension;
            }
        }
        return size;
    }

    /** A row that only stands in gets no weight. */
    private void weigh(int size, double[] weights, int from, int to, int firstGroup) {
        int quarter = (to - from + GROUP - 1) >>> 2;
        for (int row = 0; row < size; row++) {
            int place = from + firstGroup + (row >>> 2) + (row & 3) * quarter;
            batchWeights[row] = place < to ? weights[place] : 0;
        }
    }

    private void unload(int size, double[] results, double[] into) {
        for (int row = 0; row < size; row += GROUP) {
            for (int k = 0; k < GROUP; k++) {
                into[places[row + k]] = results[row + k];
            }
        }
    }

    private void distancesOfBatch(int size, double[] x) {
        int end = RowLoops.blockEnd(0, dimension);
        loops.distances(size, x, 0, end, batchSquared);
        for (int from = end; from < dimension; from = end) {
            end = RowLoops.blockEnd(from, dimension);
            loops.distances(size, x, from, end, blockSquared);
            addBlock(blockSquared, batchSquared);
        }
    }

    private void slopesOfBatch(int size, double[] x, double[] d) {
        int end = RowLoops.blockEnd(0, dimension);
        loops.distancesAndSlopes(size, x, d, 0, end, batchSquared, batchSlopes);
        for (int from = end; from < dimension; from = end) {
            end = RowLoops.blockEnd(from, dimension);
            loops.distancesAndSlopes(size, x, d, from, end, blockSquared, blockSlopes);
            addBlock(blockSquared, batchSquared);
            addBlock(blockSlopes, batchSlopes);
        }
    }

    /** A batch of rows with several blocks is one group. */
    private static void addBlock(double[] block, double[] sums) {
        for (int row = 0; row < GROUP; row++) {
            sums[row] += block[row];
        }
    }

    private void combineBatch(int size, double[] x, double[] into) {
        for (int from = 0, end; from < dimension; from = end) {
            end = RowLoops.blockEnd(from, dimension);
            loops.combine(size, x, batchWeights, into, from, end);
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
            int end = Math.min(count, done + STREAMED_ROWS), row = done;
            if (dimension == 2 || dimension == 3) {
                row += loops.shortDistances(
                        (firstRow + row) * dimension, end - row, dimension, pattern, into, at + row);
            }
            if (row < end) {
                loops.squares((firstRow + row) * dimension, (end - row) * dimension, pattern, squares);
                arrays.sumRuns(squares, dimension, end - row, into, at + row);
            }
        }
    }
}
