package io.enball.internal.kernel;

/**
 * The innermost loops over one kind of storage. They take four rows at a time, which shares the loads of x and gives
 * four independent chains of additions. A row's result does not depend on the three beside it.
 */
abstract class RowLoops {
    static final int GROUP = 4;

    /** Sums restart after this many columns, which bounds their rounding error in high dimensions. */
    static final int COLUMN_BLOCK = 1024;

    /** In: the row-major index at which each row starts. */
    final long[] starts = new long[GROUP];

    /** Out: the loops add each row's |x - c|^2, and at {@code GROUP + k} its (x - c) . d. */
    final double[] sums = new double[2 * GROUP];

    /** Adds the squared distances over the columns [from, to), at most a block. */
    abstract void distances(double[] x, int from, int to);

    /** Adds the squared distances and the slopes over the columns [from, to), at most a block. */
    abstract void distancesAndSlopes(double[] x, double[] d, int from, int to);

    /** Adds the sum of {@code weights[at + k] * (x - c_k)} to the columns [from, to), at most a block. */
    abstract void combine(double[] x, double[] weights, int at, double[] into, int from, int to);

    /** Sets {@code into[j]} to {@code (pattern[j] - value[first + j])^2}, for at most a block of values. */
    abstract void squares(long first, int length, double[] pattern, double[] into);
}
