package io.enball.internal.jobs.cover;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds the centres near a point while they move, by hashing their first three coordinates into boxes. */
final class CenterGrid {
    /** Looking at fewer centres one by one is quicker. */
    private static final int MIN_HASHED = 48;

    /** Boxes that are 2^21 apart share a key, which only adds candidates. */
    private static final int BITS = 21, MASK = (1 << BITS) - 1;

    private static final int NONE = -1;
    private static final long ABSENT = -1;

    private final int columns;
    private final double scale;
    private final int[] heads, next;
    private final long[] keys;
    private final long[] low = new long[3], high = new long[3];
    private int end;

    /** For balls numbered below {@code capacity}, and questions about as wide as {@code width}. */
    CenterGrid(int capacity, int dimension, double width) {
        columns = Math.min(dimension, 3);
        scale = width > 0 ? 1 / width : 1;
        heads = new int[4 * Integer.highestOneBit(capacity)];
        next = new int[capacity];
        keys = new long[capacity];
        Arrays.fill(heads, NONE);
        Arrays.fill(keys, ABSENT);
    }

    private long boxOf(double value) {
        return Math.clamp((long) Math.floor(value * scale), -(1L << 61), 1L << 61);
    }

    private int slotOf(long key) {
        return (int) ((key * 0x9E3779B97F4A7C15L) >>> 33) & (heads.length - 1);
    }

    /** Null takes the ball out. */
    void put(int ball, double @Nullable [] center) {
        long key = center == null ? ABSENT : 0;
        for (int j = 0; center != null && j < columns; j++) {
            key |= (boxOf(center[j]) & MASK) << (BITS * j);
        }
        if (key == keys[ball]) {
            return;
        }
        if (keys[ball] != ABSENT) {
            unlink(ball);
        }
        keys[ball] = key;
        if (key != ABSENT) {
            next[ball] = heads[slotOf(key)];
            heads[slotOf(key)] = ball;
            end = Math.max(end, ball + 1);
        }
    }

    private void unlink(int ball) {
        int slot = slotOf(keys[ball]), before = heads[slot];
        if (before == ball) {
            heads[slot] = next[ball];
            return;
        }
        while (next[before] != ball) {
            before = next[before];
        }
        next[before] = next[ball];
    }

    /** Lists every ball whose centre is within the range, and some others, and returns their number. */
    int near(double[] point, double range, int[] into) {
        double boxes = 1;
        for (int j = 0; j < columns; j++) {
            low[j] = boxOf(point[j] - range);
            high[j] = boxOf(point[j] + range);
            boxes *= high[j] - low[j] + 1.0;
        }
        int count = 0;
        if (end < MIN_HASHED || boxes > Math.min(end / 2, MASK)) {
            for (int ball = 0; ball < end; ball++) {
                into[count] = ball;
                count += keys[ball] == ABSENT ? 0 : 1;
            }
            return count;
        }
        for (long z = low[2]; z <= high[2]; z++) {
            for (long y = low[1]; y <= high[1]; y++) {
                for (long x = low[0]; x <= high[0]; x++) {
                    long key = (x & MASK) | (y & MASK) << BITS | (z & MASK) << (2 * BITS);
                    for (int ball = heads[slotOf(key)]; ball != NONE; ball = next[ball]) {
                        if (keys[ball] == key) {
                            into[count++] = ball;
                        }
                    }
                }
            }
        }
        return count;
    }
}
