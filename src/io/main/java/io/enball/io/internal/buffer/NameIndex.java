package io.enball.io.internal.buffer;

import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Numbers names in order of first appearance. With many names, a look-up is all cache misses: a map of strings has five, one after another. This has two, and
 * {@link #prefetch} lets those of many names overlap.
 */
final class NameIndex {
    static final int ABSENT = -1;

    /** Before each name stand its number and its length, in two characters each. */
    private static final int PREFIX = 4;

    private static final int MAX_CHARACTERS = Integer.MAX_VALUE - 8;

    /** Unknown to a file, so that none can make all its names collide. No number depends on it. */
    private final long multiplier = ThreadLocalRandom.current().nextLong() | 1;

    /** A name's hash in the high half, and where its characters begin in the low. At most half are in use. */
    private long[] slots = new long[64];

    private char[] pool = new char[256];
    private int used;
    private int count;

    /** Keeps the loads of {@link #prefetch} from being dropped. */
    @SuppressWarnings("UnusedVariable")
    private long fetched;

    int hash(char[] text, int from, int to) {
        long hash = multiplier;
        for (int at = from; at < to; at++) {
            hash = (Long.rotateLeft(hash, 29) ^ text[at]) * multiplier;
        }
        return (int) (((hash ^ (hash >>> 32)) * 0x9E3779B97F4A7C15L) >>> 32);
    }

    /** Brings into the cache what the look-ups of these hashes will read. */
    void prefetch(int[] hashes, int length) {
        long sum = 0;
        for (int k = 0; k < length; k++) {
            sum += pool[(int) slots[hashes[k] & (slots.length - 1)]];
        }
        fetched = sum;
    }

    /** The name's number, or {@link #ABSENT}. */
    int find(char[] text, int from, int to, int hash) {
        for (int slot = hash & (slots.length - 1); slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            int start = (int) slots[slot];
            if ((int) (slots[slot] >>> 32) == hash
                    && Arrays.equals(pool, start, start + intAt(start - 2), text, from, to)) {
                return intAt(start - PREFIX);
            }
        }
        return ABSENT;
    }

    /** Adds a name that is absent, and returns its number. */
    int add(char[] text, int from, int to, int hash) {
        // One spare character lets an empty name be prefetched.
        long end = (long) used + PREFIX + (to - from);
        if (end >= MAX_CHARACTERS) {
            throw new IllegalArgumentException(
                    "the groups' names are longer than the limit of " + MAX_CHARACTERS + " characters in all");
        }
        if (end >= pool.length) {
            pool = Arrays.copyOf(pool, (int) Math.min(MAX_CHARACTERS, 2 * end));
        }
        append(count);
        append(to - from);
        System.arraycopy(text, from, pool, used, to - from);
        place((long) hash << 32 | used);
        used = (int) end;
        if (2 * ++count > slots.length) {
            long[] old = slots;
            slots = new long[2 * old.length];
            for (long entry : old) {
                if (entry != 0) {
                    place(entry);
                }
            }
        }
        return count - 1;
    }

    private void place(long entry) {
        int slot = (int) (entry >>> 32) & (slots.length - 1);
        while (slots[slot] != 0) {
            slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = entry;
    }

    private void append(int value) {
        pool[used++] = (char) (value >>> 16);
        pool[used++] = (char) value;
    }

    private int intAt(int at) {
        return pool[at] << 16 | pool[at + 1];
    }
}
