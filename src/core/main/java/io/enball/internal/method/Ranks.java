package io.enball.internal.method;

/** Packs a slot with a non-negative key, so that sorting plain longs orders slots by key. */
final class Ranks {
    private Ranks() {}

    static long of(double key, int slot) {
        return (long) Float.floatToRawIntBits((float) key) << 32 | slot;
    }

    static int slot(long rank) {
        return (int) rank;
    }
}
