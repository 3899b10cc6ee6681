package io.enball.internal.scan;

import io.enball.internal.rows.Rows;
import java.util.Arrays;

/**
 * Keeps the farthest rows of those offered, in the order of their ids. Ties go to the lower id, so the outcome does not
 * depend on how the rows were shared between threads. Copies of one row count once, or they would crowd out the rest.
 */
final class FarthestRows {
    private static final long MIXER = 0x9E3779B97F4A7C15L;
    private static final long NOT_TAKEN = 0;

    private final Rows rows;
    private final int limit;
    private final long[] ids;
    private final double[] reaches;
    private final double[] sorted;
    private long[] fingerprints = {};
    private long[] seen = {};
    private double[] row = {};
    private int size;
    private double threshold = Double.NEGATIVE_INFINITY;

    /** No more than {@code offers} rows will be offered. */
    FarthestRows(Rows rows, int limit, long offers) {
        this.rows = rows;
        this.limit = limit;
        int capacity = (int) Math.min(2L * limit, offers + 1);
        ids = new long[capacity];
        reaches = new double[capacity];
        sorted = new double[capacity];
    }

    /** A row that reaches no farther than this will not be kept. */
    double threshold() {
        return threshold;
    }

    /** Ids must ascend. */
    void offer(long id, double reach) {
        if (reach > threshold) {
            ids[size] = id;
            reaches[size++] = reach;
            if (size == ids.length) {
                prune();
            }
        }
    }

    FarthestRows merge(FarthestRows other) {
        FarthestRows merged = new FarthestRows(rows, limit, (long) size + other.size);
        for (int a = 0, b = 0; a < size || b < other.size; ) {
            if (b == other.size || (a < size && ids[a] < other.ids[b])) {
                merged.offer(ids[a], reaches[a++]);
            } else {
                merged.offer(other.ids[b], other.reaches[b++]);
            }
        }
        return merged;
    }

    Scan toScan(double radius, long rowsRead) {
        prune();
        long[] kept = Arrays.copyOf(ids, size);
        return new Scan(radius, rowsRead, kept, Arrays.copyOf(reaches, size), rows, kept);
    }

    private void prune() {
        if (sortFindsTies()) {
            dropCopies();
            sortFindsTies();
        }
        if (size < limit) {
            return;
        }
        threshold = sorted[size - limit];
        int tiesToKeep = 0;
        while (tiesToKeep < limit && sorted[size - limit + tiesToKeep] == threshold) {
            tiesToKeep++;
        }
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (reaches[i] > threshold || (reaches[i] == threshold && tiesToKeep-- > 0)) {
                move(i, kept++);
            }
        }
        truncate(kept);
    }

    private boolean sortFindsTies() {
        System.arraycopy(reaches, 0, sorted, 0, size);
        Arrays.sort(sorted, 0, size);
        for (int i = 1; i < size; i++) {
            if (sorted[i] == sorted[i - 1]) {
                return true;
            }
        }
        return false;
    }

    private void dropCopies() {
        if (seen.length == 0) {
            fingerprints = new long[ids.length];
            seen = new long[4 * Integer.highestOneBit(ids.length)];
            row = new double[rows.dimension()];
        }
        Arrays.fill(seen, NOT_TAKEN);
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (!isTied(reaches[i]) || isFirstSeen(fingerprint(i))) {
                move(i, kept++);
            }
        }
        truncate(kept);
    }

    private boolean isTied(double reach) {
        int at = Arrays.binarySearch(sorted, 0, size, reach);
        return (at > 0 && sorted[at - 1] == reach) || (at + 1 < size && sorted[at + 1] == reach);
    }

    /** A collision would only put off a row to a later scan: the radius never depends on this list. */
    private long fingerprint(int i) {
        if (fingerprints[i] == NOT_TAKEN) {
            rows.copyRow(ids[i], row, 0);
            long hash = Double.doubleToRawLongBits(reaches[i]);
            for (int j = 0; j < row.length; j++) {
                // The terms are independent, so that their multiplications overlap.
                long bits = Double.doubleToRawLongBits(row[j]);
                long term = ((bits ^ (bits >>> 32)) + j) * MIXER;
                hash += (term ^ (term >>> 29)) * (2L * j + 1);
            }
            fingerprints[i] = (hash ^ (hash >>> 32)) * MIXER | 1;
        }
        return fingerprints[i];
    }

    private boolean isFirstSeen(long fingerprint) {
        int slot = (int) (fingerprint >>> 33) & (seen.length - 1);
        while (seen[slot] != NOT_TAKEN && seen[slot] != fingerprint) {
            slot = (slot + 1) & (seen.length - 1);
        }
        boolean first = seen[slot] == NOT_TAKEN;
        seen[slot] = fingerprint;
        return first;
    }

    private void move(int from, int to) {
        ids[to] = ids[from];
        reaches[to] = reaches[from];
        if (fingerprints.length > 0) {
            fingerprints[to] = fingerprints[from];
        }
    }

    private void truncate(int kept) {
        if (fingerprints.length > 0) {
            Arrays.fill(fingerprints, kept, size, NOT_TAKEN);
        }
        size = kept;
    }
}
