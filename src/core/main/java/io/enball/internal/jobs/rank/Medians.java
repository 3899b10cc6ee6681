package io.enball.internal.jobs.rank;

import io.enball.internal.engine.run.Monitor;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds a point near the median of every column of the whole data, by bisection. No sample is involved, so no strays can steer it. */
public final class Medians {
    private Medians() {}

    /**
     * A point with at least {@code eachSide} rows on each side in every column, counting those level with it. That must be at most half the
     * rows. It takes one pass if the guess will do, and at most 65. Null if it was told to give up.
     */
    public static double @Nullable [] find(RankedSource source, double[] guess, long eachSide, Monitor monitor) {
        int n = guess.length;
        double[] pivots = guess.clone();
        long[] low = new long[n], high = new long[n];
        Arrays.fill(low, ordered(Double.doubleToRawLongBits(-Double.MAX_VALUE)));
        Arrays.fill(high, Double.doubleToRawLongBits(Double.MAX_VALUE));
        boolean moved = true;
        for (int pass = 0; moved && pass <= Long.SIZE; pass++) {
            long[] sides = monitor.isStopped() ? null : source.sides(pivots, monitor::isStopped);
            if (sides == null) {
                return null;
            }
            monitor.countPass(1);
            moved = false;
            for (int j = 0; j < n; j++) {
                long at = ordered(Double.doubleToRawLongBits(pivots[j]));
                if (sides[j] < eachSide || sides[n + j] < eachSide) {
                    low[j] = sides[j] < eachSide ? at + 1 : low[j];
                    high[j] = sides[j] < eachSide ? high[j] : at - 1;
                    pivots[j] = Double.longBitsToDouble(ordered((low[j] & high[j]) + ((low[j] ^ high[j]) >> 1)));
                    moved = true;
                }
            }
        }
        return pivots;
    }

    /** Turns a double's bits into a long that orders as the double does, and back. */
    private static long ordered(long bits) {
        return bits ^ ((bits >> 63) >>> 1);
    }
}
