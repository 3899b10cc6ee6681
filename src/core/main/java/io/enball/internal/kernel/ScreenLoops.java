package io.enball.internal.kernel;

import io.enball.internal.kernel.gate.LoopChoice;
import io.enball.internal.rows.Storage;
import java.util.Arrays;

/**
 * The innermost loops of the {@link Screen}, in float32. For the p-th of some strips of consecutive rows, they write the
 * largest squared distance from x to {@code into[p]}, or NaN. They compare bits, which order as the numbers do.
 * Vector loops take strips from several parts of the list at once, which suits the prefetcher.
 */
abstract class ScreenLoops {
    /** Like {@link RowLoops#FRESH}, for sixteen columns. */
    static final float[] FRESH = new float[32];

    static {
        Arrays.fill(FRESH, 16, 32, 1);
    }

    /** From this many columns on, a row is wide. */
    static final int LEAST_WIDE = 96;

    /** See {@link VectorLoops#stride}. */
    int wideStride = 16, stride = 8, one = 1;

    final long origin;
    final long step;

    /** All bits but the sign in each lane where a row begins, if one begins in the first; 0 in the others. */
    final int[] rowLanes = new int[16];

    ScreenLoops(Storage storage) {
        origin = storage.address().origin();
        step = storage.address().step();
        for (int lane = 0; lane < rowLanes.length; lane++) {
            rowLanes[lane] = lane % step == 0 ? Integer.MAX_VALUE : 0;
        }
    }

    /** For floats in one array. */
    static ScreenLoops twinsOn(Storage storage) {
        return LoopChoice.HAS_FMA ? FusedFloatArrayScreen.over(storage) : UnfusedFloatArrayScreen.over(storage);
    }

    /** For wide rows, each a strip of its own, which are added up in sixteen lanes. */
    abstract void wideRows(int[] strips, int count, int columns, float[] x, float[] into);

    /** For eight columns or more, which are added up in eight lanes. */
    abstract void longRows(int[] strips, int count, int stripRows, int columns, float[] x, float[] into);

    /** For fewer, which are added up in order. It may load the row after a strip's last, so there must be one. */
    void shortRows(int[] strips, int count, int stripRows, int columns, float[] x, float[] into) {
        throw new AssertionError("these rows are not in one stretch of memory");
    }
}
