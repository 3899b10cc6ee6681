package io.enball.internal.kernel;

import io.enball.internal.rows.Rows;
import io.enball.internal.rows.SegmentRows;

/** The vector loops. Each has a gate for every storage that it reads, which opens once it is quicker than its twin. */
enum Loop {
    DISTANCES,
    RUN_DISTANCES,
    SLOPES,
    DISTANCES_AND_SLOPES,
    COMBINE,
    RANK_PRODUCT,
    ONE_STEP_PRODUCT,
    PAIRS,
    TRIPLES,
    PAIR_PRODUCT,
    TRIPLE_PRODUCT,
    DOT,
    TILE_PRODUCT,
    MAX,
    FARTHEST_POINT,
    FARTHEST_BALL,
    REACHES,
    REACHES_ALONG,
    SHIFTED_EXP;

    /** The storages: a heap array, and native float64 and float32. */
    static final int ARRAY = 0, DOUBLES = 1, FLOATS = 2, STORAGES = 3;

    /** A number under 64. */
    @SuppressWarnings("EnumOrdinal") // Never stored.
    int gate(int storage) {
        return ordinal() * STORAGES + storage;
    }

    /** The other loops read heap arrays only. */
    boolean readsRows() {
        return compareTo(DOT) < 0;
    }

    /**
     * What the vector loops read for these rows. A vector load from a truncated mapping aborts the JVM, where a copy gives
     * an error. Staging mapped and heap segments also leaves the native loops with one type in their profiles.
     */
    static int storageOf(Rows rows) {
        if (rows instanceof SegmentRows segment && (segment.isNative() || rows.dimension() >= Rows.SHORTEST_LONG_ROW)) {
            return segment.single() ? FLOATS : DOUBLES;
        }
        return ARRAY;
    }
}
