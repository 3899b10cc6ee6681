package io.enball.io.internal.buffer;

import java.util.Arrays;

/** Maps between the rows of a file and those that are left once some are skipped. */
public final class RowNumbers {
    public static final RowNumbers ALL = new RowNumbers(new long[0]);

    private final long[] skipped;

    /** In ascending order. */
    public RowNumbers(long[] skipped) {
        this.skipped = skipped;
    }

    public int skippedCount() {
        return skipped.length;
    }

    public long inFile(long row) {
        int low = 0, high = skipped.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (skipped[middle] - middle <= row) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return row + low;
    }

    public long[] inFile(long[] rows) {
        long[] mapped = new long[rows.length];
        for (int p = 0; p < rows.length; p++) {
            mapped[p] = inFile(rows[p]);
        }
        return mapped;
    }

    /** -1 for a row that was skipped. */
    public long kept(long fileRow) {
        int found = Arrays.binarySearch(skipped, fileRow);
        return found >= 0 ? -1 : fileRow + found + 1;
    }
}
