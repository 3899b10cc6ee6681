package io.enball.internal.jobs.live;

import java.util.Arrays;

/** Finds a row's slot from its id, in a hash table that allocates only to change its size. */
final class Slots {
    private static final long FREE = -1;

    private long[] ids = {};
    private int[] slots = {};

    /** Holds the first {@code count} of these ids, with room for all. */
    void rebuild(long[] bySlot, int count) {
        ids = new long[4 * Integer.highestOneBit(bySlot.length)];
        slots = new int[ids.length];
        Arrays.fill(ids, FREE);
        for (int slot = 0; slot < count; slot++) {
            put(bySlot[slot], slot);
        }
    }

    private int home(long id) {
        return (int) ((id * 0x9E3779B97F4A7C15L) >>> 33) & (ids.length - 1);
    }

    private int find(long id) {
        int at = home(id);
        while (ids[at] != FREE && ids[at] != id) {
            at = (at + 1) & (ids.length - 1);
        }
        return at;
    }

    /** -1 if it is not here. */
    int get(long id) {
        int at = find(id);
        return ids[at] == FREE ? -1 : slots[at];
    }

    void put(long id, int slot) {
        int at = find(id);
        ids[at] = id;
        slots[at] = slot;
    }

    /** Later entries move back into the hole, so that none is cut off from its home. */
    void remove(long id) {
        int hole = find(id), mask = ids.length - 1;
        for (int at = (hole + 1) & mask; ids[at] != FREE; at = (at + 1) & mask) {
            if (((at - home(ids[at])) & mask) >= ((at - hole) & mask)) {
                ids[hole] = ids[at];
                slots[hole] = slots[at];
                hole = at;
            }
        }
        ids[hole] = FREE;
    }
}
