package io.enball.internal.ball.finish;

import io.enball.internal.engine.kernel.Order;

/** Packs a slot with a non-negative key, so that sorting plain longs orders slots by key. */
final class Ranks {
    private Ranks() {}

    static long of(double key, int slot) {
        return (long) Float.floatToRawIntBits((float) key) << 32 | slot;
    }

    static int slot(long rank) {
        return (int) rank;
    }

    /** Reorders the first {@code count} ranks, and returns up to {@code wanted} of their slots, largest key first. */
    static int[] largest(long[] ranks, int count, int wanted) {
        Order.sortLargest(ranks, count, wanted);
        int[] slots = new int[Math.min(wanted, count)];
        for (int k = 0; k < slots.length; k++) {
            slots[k] = slot(ranks[count - 1 - k]);
        }
        return slots;
    }
}
