package io.enball.internal.engine.kernel;

import io.enball.internal.engine.rows.Storage;
import java.util.Arrays;

/**
 * The innermost loops of the {@link Screen}, in float32. For the p-th of some strips of consecutive rows, they write the largest squared distance from
 * x to {@code into[p]}, or NaN. They compare bits, which order as the numbers do. {@link VectorScreen} has them with vectors, and {@link PlainScreen} without.
 */
abstract class ScreenLoops {
    /** Like {@link RowLoops#FRESH}, for sixteen columns. */
    static final float[] FRESH = new float[32];

    static {
        Arrays.fill(FRESH, 16, 32, 1);
    }

    /** From this many columns on, a row is wide, and its sum runs in sixteen slots. A narrower one has eight. */
    static final int MIN_WIDE = 96;

    /** The same loops, on other rows of the same layout. */
    abstract ScreenLoops over(Storage rows);

    /** For eight columns or more. */
    abstract void longRows(int[] strips, int count, int stripRows, int columns, float[] x, float[] into);

    /** For fewer, which are added up in order. It may load the row after a strip's last, so there must be one. */
    abstract void shortRows(int[] strips, int count, int stripRows, int columns, float[] x, float[] into);
}
