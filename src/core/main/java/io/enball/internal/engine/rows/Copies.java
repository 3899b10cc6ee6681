package io.enball.internal.engine.rows;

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

    /** For each row, the index of the first that equals it; for each such first, the count of them, and 0 for the rest. */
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
     * @param rowAt the row at each index
     * @param keys for each index, a value that is the same for copies, such as a distance
     */
    public static @Nullable Copies find(Rows rows, IntToLongFunction rowAt, double[] keys, int count) {
        if (!sampleTies(keys, count)) {
            return null;
        }
        Copies copies = new Copies(rows, rowAt, count);
        Indices byKey = new Indices(), byContent = new Indices();
        BitSet shared = new BitSet();
        for (int index = 0; index < count; index++) {
            int first = byKey.putIfAbsent(Double.doubleToRawLongBits(keys[index]), index);
            if (first != index && (shared.get(first) || !copies.areEqual(first, index))) {
                if (!shared.get(first)) {
                    shared.set(first);
                    byContent.putIfAbsent(copies.hashOf(first), first);
                }
                // Many rows may lie equally far. A collision of contents only leaves a copy unmerged.
                first = byContent.putIfAbsent(copies.hashOf(index), index);
                first = first == index || copies.areEqual(first, index) ? first : index;
            }
            copies.firsts[index] = first;
            copies.distinct += copies.counts[first]++ == 0 ? 1 : 0;
        }
        rows.checkReadable();
        return copies.distinct == count ? null : copies;
    }

    private static boolean sampleTies(double[] keys, int count) {
        Indices sample = new Indices();
        for (int s = 0; s < Math.min(count, SAMPLE); s++) {
            int index = count <= SAMPLE ? s : (int) ((((s * MIXER) >>> 33) * count) >>> 31);
            sample.putIfAbsent(Double.doubleToRawLongBits(keys[index]), index);
        }
        for (int index = 0; index < count; index++) {
            int found = sample.get(Double.doubleToRawLongBits(keys[index]));
            if (found >= 0 && found != index) {
                return true;
            }
        }
        return false;
    }

    private boolean areEqual(int index, int other) {
        long row = rowAt.applyAsLong(index), otherRow = rowAt.applyAsLong(other);
        Storage radii = rows.radii();
        return rows.same(row, otherRow) && (radii == null || radii.areEqual(row, otherRow, 1));
    }

    private long hashOf(int index) {
        rows.copyRadii(rowAt.applyAsLong(index), 1, values, 0);
        rows.copyRow(rowAt.applyAsLong(index), values, 1);
        long hash = 0;
        for (double value : values) {
            hash = (Long.rotateLeft(hash, 29) ^ Long.reverseBytes(Double.doubleToRawLongBits(value))) * MIXER;
        }
        return hash;
    }

    public int firstOf(int index) {
        return firsts[index];
    }

    /** How many rows the one at this index stands for: 0 unless it is the first of them. */
    public int countAt(int index) {
        return counts[index];
    }

    /** The indices of the firsts, ascending. */
    public int[] distinctIndices() {
        return IntStream.range(0, counts.length)
                .filter(index -> counts[index] > 0)
                .toArray();
    }

    /** A hash table from 64 bits to an index. It is kept sparse, so that a miss is seldom mispredicted. */
    private static final class Indices {
        private static final int MAX_SLOTS = 1 << 30, SPARSE_SLOTS = 1 << 14;

        private long[] keys = new long[64];
        private int[] indicesFromOne = new int[64];
        private int size;

        private int slotOf(long key) {
            int mask = keys.length - 1, slot = (int) (((key ^ (key >>> 32)) * MIXER) >>> 34) & mask;
            while (indicesFromOne[slot] != 0 && keys[slot] != key) {
                slot = (slot + 1) & mask;
            }
            return slot;
        }

        int get(long key) {
            return indicesFromOne[slotOf(key)] - 1;
        }

        /** Returns the index that the key now has. */
        int putIfAbsent(long key, int index) {
            int slot = slotOf(key);
            if (indicesFromOne[slot] != 0 || size == MAX_SLOTS / 2) {
                return indicesFromOne[slot] == 0 ? index : indicesFromOne[slot] - 1;
            }
            keys[slot] = key;
            indicesFromOne[slot] = index + 1;
            if (++size > keys.length / (keys.length < SPARSE_SLOTS ? 32 : 2)) {
                grow();
            }
            return index;
        }

        private void grow() {
            long[] oldKeys = keys;
            int[] oldIndices = indicesFromOne;
            keys = new long[(int) Math.min(MAX_SLOTS, 4L * oldKeys.length)];
            indicesFromOne = new int[keys.length];
            for (int old = 0; old < oldKeys.length; old++) {
                if (oldIndices[old] != 0) {
                    int slot = slotOf(oldKeys[old]);
                    keys[slot] = oldKeys[old];
                    indicesFromOne[slot] = oldIndices[old];
                }
            }
        }
    }
}
