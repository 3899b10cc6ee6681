package io.enball.internal.jobs.rank;

import java.io.Serializable;

/**
 * The bins of a histogram of the rows. Rows are in order of the bits of their squared distances, and then of their ids.
 * The bins are 2^shift wide from {@code low} on. They count bits, or else the ids of the rows whose bits are {@code tied}.
 *
 * @param tied -1 to count bits
 */
public record Bins(long tied, long low, int shift) implements Serializable {
    public static final int COUNT = 4096, BITS = 12;

    /** Every value that is not negative. */
    public static final Bins ALL = new Bins(-1, 0, Long.SIZE - 1 - BITS);

    /** The rows from this index in the order on. */
    public record Edge(long bits, long id) implements Serializable {
        public static final Edge FIRST = new Edge(0, 0), LAST = new Edge(Long.MAX_VALUE, Long.MAX_VALUE);

        boolean admits(long rowBits, long rowId) {
            return rowBits > bits || (rowBits == bits && rowId >= id);
        }
    }

    /** From half a value to twice it. */
    public static Bins around(double squared) {
        return new Bins(-1, Double.doubleToRawLongBits(squared / 2), Double.PRECISION - BITS);
    }

    /** 0 for a row under the bins, 1 to COUNT for one in them, and COUNT + 1 for one over. */
    int indexOf(long bits, long id) {
        if (tied >= 0 && bits != tied) {
            return bits < tied ? 0 : COUNT + 1;
        }
        return (int) Math.max(0, Math.min(COUNT, ((tied >= 0 ? id : bits) - low) >> shift) + 1);
    }

    /** Any row with fewer bits is under the bins. */
    long leastBits() {
        return tied >= 0 ? tied : Math.max(0, low);
    }

    /** Where a bin from 1 to COUNT + 1 begins. */
    public Edge startOf(int index) {
        long start = low + ((long) (index - 1) << shift);
        start = start < 0 ? Long.MAX_VALUE : start;
        return tied >= 0 ? new Edge(tied, start) : new Edge(start, 0);
    }

    /** Finer bins within one bin. */
    public Bins within(int index) {
        long start = low + ((long) (index - 1) << shift);
        return shift > 0 ? new Bins(tied, start, Math.max(0, shift - BITS)) : new Bins(start, 0, ALL.shift);
    }
}
