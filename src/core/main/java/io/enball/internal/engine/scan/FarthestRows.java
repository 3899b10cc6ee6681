package io.enball.internal.engine.scan;

import io.enball.internal.engine.kernel.Order;
import io.enball.internal.engine.rows.Rows;
import java.util.Arrays;

/**
 * Keeps the farthest rows of those offered, in the order of their ids. Ties go to the lower id, so the outcome does not
 * depend on how the rows were shared between threads. Copies of one row count once, or they would crowd out the rest.
 */
final class FarthestRows {

    private final Fingerprints fingerprints;
    private final int limit;
    private final long[] ids;
    private final double[] reaches;
    private final double[] scratch;

    /** A hash table of positions, plus 1. */
    private final int[] table;

    /** The fingerprints of rows that tie, and 0 for the others. */
    private final long[] marks;

    private int size;
    private double threshold = Double.NEGATIVE_INFINITY;

    /** No more than {@code offers} rows will be offered. */
    FarthestRows(Fingerprints fingerprints, int limit, long offers) {
        this.fingerprints = fingerprints;
        this.limit = limit;
        int capacity = (int) Math.min(2L * limit, offers + 1);
        ids = new long[capacity];
        reaches = new double[capacity];
        scratch = new double[capacity];
        marks = new long[capacity];
        table = new int[4 * Integer.highestOneBit(capacity)];
    }

    /** A row that reaches no farther than this will not be kept. */
    double threshold() {
        return threshold;
    }

    /** Ids must ascend. */
    void offer(long id, double reach) {
        if (reach > threshold) {
            ids[size] = id;
            marks[size] = 0;
            reaches[size++] = reach;
            if (size == ids.length) {
                prune();
            }
        }
    }

    FarthestRows merge(FarthestRows other) {
        FarthestRows merged = new FarthestRows(fingerprints, limit, (long) size + other.size);
        for (int a = 0, b = 0; a < size || b < other.size; ) {
            if (b == other.size || (a < size && ids[a] < other.ids[b])) {
                merged.offer(ids[a], reaches[a++]);
            } else {
                merged.offer(other.ids[b], other.reaches[b++]);
            }
        }
        return merged;
    }

    Scan toScan(Rows rows, double radius, long rowsRead) {
        prune();
        long[] kept = Arrays.copyOf(ids, size);
        return new Scan(radius, rowsRead, new Batch(kept, rows, kept), Arrays.copyOf(reaches, size));
    }

    private void prune() {
        dropCopies();
        if (size < limit) {
            return;
        }
        System.arraycopy(reaches, 0, scratch, 0, size);
        threshold = Order.select(scratch, size, size - limit);
        int tiesToKeep = limit;
        for (int i = size - limit; i < size; i++) {
            tiesToKeep -= scratch[i] > threshold ? 1 : 0;
        }
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (reaches[i] > threshold || (reaches[i] == threshold && tiesToKeep-- > 0)) {
                move(i, kept++);
            }
        }
        size = kept;
    }

    private void dropCopies() {
        Arrays.fill(table, 0);
        int kept = 0;
        for (int i = 0; i < size; i++) {
            move(i, kept);
            kept += isFirstSeen(kept) ? 1 : 0;
        }

        size = kept;
    }

    /** The first row of each reach is filed under its reach, and those that tie with it under their fingerprints. */
    private boolean isFirstSeen(int i) {
        int slot = slotOf(Double.doubleToRawLongBits(reaches[i]) * Fingerprints.MIXER);
        while (table[slot] != 0 && reaches[table[slot] - 1] != reaches[i]) {
            slot = (slot + 1) & (table.length - 1);
        }
        if (table[slot] != 0) {
            if (fingerprints.areCopies(ids[i], ids[table[slot] - 1])) {
                return false;
            }
            long mark = markOf(i);
            if (markOf(table[slot] - 1) == mark) {
                return false;
            }
            for (slot = slotOf(mark); table[slot] != 0; slot = (slot + 1) & (table.length - 1)) {
                if (marks[table[slot] - 1] == mark) {
                    return false;
                }
            }
        }
        table[slot] = i + 1;
        return true;
    }

    private int slotOf(long hash) {
        return (int) (hash >>> Long.numberOfLeadingZeros(table.length - 1L));
    }

    private long markOf(int i) {
        if (marks[i] == 0) {
            marks[i] = fingerprints.of(ids[i], reaches[i]);
        }
        return marks[i];
    }

    private void move(int from, int to) {
        ids[to] = ids[from];
        reaches[to] = reaches[from];
        marks[to] = marks[from];
    }
}
