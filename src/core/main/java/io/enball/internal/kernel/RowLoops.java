package io.enball.internal.kernel;

import io.enball.internal.rows.Rows;

/**
 * The innermost loops over one kind of storage. They work on a batch of rows, four at a time, which shares the loads of
 * x and gives four independent chains of additions. A row's result does not depend on the others in its batch.
 *
 * <p>Each loop takes the first {@code rows} of {@link #starts}, a multiple of four, over one block of columns.
 */
abstract class RowLoops {
    static final int GROUP = 4;
    static final int LARGEST_BATCH = 8 * GROUP;

    /** Sums restart after this many columns, which bounds their rounding error in high dimensions. */
    static final int COLUMN_BLOCK = 1024;

    /** The last block takes in any rest that is shorter than a vector. */
    static final int WIDEST_BLOCK = COLUMN_BLOCK + Rows.SHORTEST_LONG_ROW - 1;

    /** In: the row-major index at which each row starts. */
    final long[] starts = new long[LARGEST_BATCH];

    /** A batch of short rows spreads the cost of a call, and holds at most a block of values. */
    static int batchRows(int dimension) {
        return Math.clamp(COLUMN_BLOCK / dimension & -GROUP, GROUP, LARGEST_BATCH);
    }

    static int blockEnd(int from, int dimension) {
        return dimension - from <= WIDEST_BLOCK ? dimension : from + COLUMN_BLOCK;
    }

    /** Whether neighbouring rows are read faster than rows from four separate streams. */
    boolean prefersNeighbours() {
        return false;
    }

    /** Writes each row's |x - c|^2. The output needs room for a group more than the rows. */
    abstract void distances(int rows, double[] x, int from, int to, double[] squared);

    /**
     * Writes the squared distances of four quarters of consecutive long rows, or of none, and returns how many. They have
     * the bits that {@link #distances} gives. With no batches to set up, more loads from memory are under way at once.
     */
    int quarterDistances(long first, int quarter, int dimension, double[] x, double[] into, int at) {
        return 0;
    }

    /** Writes each row's |x - c|^2 and (x - c) . d, likewise. */
    abstract void distancesAndSlopes(
            int rows, double[] x, double[] d, int from, int to, double[] squared, double[] slopes);

    /** Adds the sum of {@code weights[k] (x - c_k)}. */
    abstract void combine(int rows, double[] x, double[] weights, double[] into, int from, int to);

    /** Sets {@code into[j]} to {@code (pattern[j] - value[first + j])^2}, for at most a block of values. */
    abstract void squares(long first, int length, double[] pattern, double[] into);

    /**
     * Writes the squared distances of some of the first consecutive rows, in 2 or 3 dimensions, and returns how many. They
     * have the bits that {@link #squares} and a sum from the left give.
     *
     * @param pattern x, repeated
     */
    int shortDistances(long first, int rows, int dimension, double[] pattern, double[] into, int at) {
        return 0;
    }
}
