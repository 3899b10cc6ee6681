package io.enball.internal.engine.kernel;

import io.enball.internal.engine.rows.Storage;
import org.jspecify.annotations.Nullable;

/**
 * The innermost loops over rows of eight columns or more. {@link VectorRows} has them with vectors, and {@link PlainRows} without.
 *
 * <p>Both give the same bits. A row's sum runs in eight slots, which column j joins at j mod 8, and the slots are added in a fixed order. A row's last
 * eight columns overlap those before, since masked loads are slow without AVX-512. Rows go in quads, one from each quarter of the range, since four long
 * streams suit the prefetcher.
 */
abstract class RowLoops {
    static final int QUAD = 4, SLOTS = 8;

    /** Sums restart after this many columns, which bounds their rounding error in high dimensions. */
    static final int COLUMN_BLOCK = 1024;

    /** The last block takes in any rest that is shorter than eight columns. */
    static final int WIDEST_BLOCK = COLUMN_BLOCK + SLOTS - 1;

    /** From index k, this holds 1 for the last k of eight columns, and 0 for those already counted. */
    static final double[] FRESH = {0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1};

    static final int MAX_IN_ORDER = 128;

    /** The picks 0, 1, 2 and so on. */
    static final int[] IN_ORDER = new int[MAX_IN_ORDER];

    static {
        for (int p = 0; p < MAX_IN_ORDER; p++) {
            IN_ORDER[p] = p;
        }
    }

    static int blockEnd(int from, int dimension) {
        return dimension - from <= WIDEST_BLOCK ? dimension : from + COLUMN_BLOCK;
    }

    static int quarterOf(int from, int to) {
        return (to - from + QUAD - 1) >>> 2;
    }

    /** The same loops, on other rows of the same layout. */
    abstract RowLoops over(Storage rows);

    /** Kernel (a), for the rows {@code offset + picks[p]}, or with no picks {@code offset + p}. Returns the largest f_i, if those are wanted. */
    abstract double reaches(Measures measures, long offset, int @Nullable [] picks, int from, int to);

    /** See {@link RowKernel#combine}. */
    abstract void combine(int[] picks, double[] weights, int from, int to, double[] x, double[] into);

    /** See {@link RowKernel#rankProduct}. */
    abstract void rankProduct(int[] picks, double[] weights, int from, int to, double[] x, double[] d, double[] into);
}
