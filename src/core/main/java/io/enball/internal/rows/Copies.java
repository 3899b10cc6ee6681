package io.enball.internal.rows;

import java.util.BitSet;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Merges rows that are equal bit for bit, radius included, into the first of them, with a count. */
public final class Copies {
    private static final long MIXER = 0x9E3779B97F4A7C15L;

    /** So many rows are looked for among the others, to see whether a full search could find much. */
    private static final int SAMPLE = 512;

    private final Rows rows;
    private final IntToLongFunction rowAt;
    private final double[] values;

    /** For each row, the place of the first that equals it; for each such first, the count of them, and 0 for the rest. */
    private final int[] firsts, counts;

    private int distinct;

    private Copies(Rows rows, IntToLongFunction rowAt, int count) {
        this.rows = rows;
        this.rowAt = rowAt;
        values = new double[rows.dimension() + 1];
        firsts = new int[count];
        counts = new int[count];
    }

    /**
     * Null if there are no copies, or too few to matter. Only rows whose keys tie are read.
     *
     * @param rowAt the row at each place
     * @param keys for each place, a value that is the same for copies, such as a distance
     */
    public static @Nullable Copies find(Rows rows, IntToLongFunction rowAt, double[] keys, int count) {
        if (!sampleTies(keys, count)) {
            return null;
        }
        Copies copies = new Copies(rows, rowAt, count);
        Places byKey = new Places(), byContent = new Places();
        BitSet shared = new BitSet();
        for (int place = 0; place < count; place++) {
            int first = byKey.putIfAbsent(Double.doubleToRawLongBits(keys[place]), place);
            if (first != place && (shared.get(first) || !copies.areEqual(first, place))) {
                if (!shared.get(first)) {
                    shared.set(first);
                    byContent.putIfAbsent(copies.hashOf(first), first);
                }
                // Many rows may lie equally far. A collision of contents only leaves a copy unmerged.
                first = byContent.putIfAbsent(copies.hashOf(place), place);
                first = first == place || copies.areEqual(first, place) ? first : place;
            }
            copies.firsts[place] = first;
            copies.distinct += copies.counts[first]++ == 0 ? 1 : 0;
        }
        rows.checkReadable();
        return copies.distinct == count ? null : copies;
    }

    private static boolean sampleTies(double[] keys, int count) {
        Places sample = new Places();
        for (int s = 0; s < Math.min(count, SAMPLE); s++) {
            int place = count <= SAMPLE ? s : (int) ((((s * MIXER) >>> 33) * count) >>> 31);
            sample.putIfAbsent(Double.doubleToRawLongBits(keys[place]), place);
        }
        for (int place = 0; place < count; place++) {
            int found = sample.get(Double.doubleToRawLongBits(keys[place]));
            if (found >= 0 && found != place) {
                return true;
            }
        }
        return false;
    }

    private boolean areEqual(int place, int other) {
        long row = rowAt.applyAsLong(place), otherRow = rowAt.applyAsLong(other);
        Storage radii = rows.radii();
        return rows.same(row, otherRow) && (radii == null || radii.areEqual(row, otherRow, 1));
    }

    private long hashOf(int place) {
        rows.copyRadii(rowAt.applyAsLong(place), 1, values, 0);
        rows.copyRow(rowAt.applyAsLong(place), values, 1);
        long hash = 0;
        for (double value : values) {
            hash = (Long.rotateLeft(hash, 29) ^ Long.reverseBytes(Double.doubleToRawLongBits(value))) * MIXER;
        }
        return hash;
    }

    public int firstOf(int place) {
        return firsts[place];
    }

    /** How many rows the one at this place stands for: 0 unless it is the first of them. */
    public int countAt(int place) {
        return counts[place];
    }

    /** The places of the firsts, ascending. */
    public int[] distinctPlaces() {
        return IntStream.range(0, counts.length)
                .filter(place -> counts[place] > 0)
                .toArray();
    }

    /** A hash table from 64 bits to a place. It is kept sparse, so that a miss is seldom mispredicted. */
    private static final class Places {
        private static final int MOST_SLOTS = 1 << 30, SPARSE_SLOTS = 1 << 14;

        private long[] keys = new long[64];
        private int[] placesFromOne = new int[64];
        private int size;

        private int slotOf(long key) {
            int mask = keys.length - 1, slot = (int) (((key ^ (key >>> 32)) * MIXER) >>> 34) & mask;
            while (placesFromOne[slot] != 0 && keys[slot] != key) {
                slot = (slot + 1) & mask;
            }
            return slot;
        }

        int get(long key) {
            return placesFromOne[slotOf(key)] - 1;
        }

        /** Returns the place that the key now has. */
        int putIfAbsent(long key, int place) {
            int slot = slotOf(key);
            if (placesFromOne[slot] != 0 || size == MOST_SLOTS / 2) {
                return placesFromOne[slot] == 0 ? place : placesFromOne[slot] - 1;
            }
            keys[slot] = key;
            placesFromOne[slot] = place + 1;
            if (++size > keys.length / (keys.length < SPARSE_SLOTS ? 32 : 2)) {
                grow();
            }
            return place;
        }

        private void grow() {
            long[] oldKeys = keys;
            int[] oldPlaces = placesFromOne;
            keys = new long[(int) Math.min(MOST_SLOTS, 4L * oldKeys.length)];
            placesFromOne = new int[keys.length];
            for (int old = 0; old < oldKeys.length; old++) {
                if (oldPlaces[old] != 0) {
                    int slot = slotOf(oldKeys[old]);
                    keys[slot] = oldKeys[old];
                    placesFromOne[slot] = oldPlaces[old];
                }
            }
        }
    }
}
