package io.enball.internal.jobs.groups;

import io.enball.internal.engine.rows.BadInput;
import io.enball.internal.engine.rows.Rows;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Which rows belong together. Group g is the positions from {@code starts[g]} up to the next.
 *
 * @param order the row at each position, ascending within a group; null if each row is at its own
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record RowGroups(long[] starts, int @Nullable [] order) {
    private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

    /** Consecutive rows, with none of the groups empty. It copies the starts. */
    public static RowGroups of(long[] given, Rows rows) {
        long[] starts = given.clone();
        if (starts.length == 0) {
            throw new IllegalArgumentException(
                    "the starts are empty: they need one for each group, and then the last group's end");
        }
        checkCount(starts.length - 1, rows.dimension());
        for (int g = 0; g + 1 < starts.length; g++) {
            long first = starts[g], end = starts[g + 1];
            if (first >= end || first < 0 || end > rows.count()) {
                String fault = first == end
                        ? "is empty"
                        : first > end ? "ends before it starts" : "is outside the set's " + rows.count() + " rows";
                throw new IllegalArgumentException(
                        "group " + g + " " + fault + ": it starts at row " + first + " and ends at " + end);
            }
        }
        return new RowGroups(starts, null);
    }

    /** Group g is the rows whose label is g. */
    public static RowGroups byLabel(int[] labels, int count, Rows rows) {
        if (labels.length != rows.count()) {
            throw new IllegalArgumentException("row " + Math.min(labels.length, rows.count()) + ": there are "
                    + rows.count() + " rows but " + labels.length + " labels");
        }
        if (count < 1) {
            throw new IllegalArgumentException("the number of labels must be at least 1, but is " + count);
        }
        checkCount(count, rows.dimension());
        long[] starts = new long[count + 1];
        for (int row = 0; row < labels.length; row++) {
            if (labels[row] < 0 || labels[row] >= count) {
                throw new BadInput(row, "the label " + labels[row] + " is not from 0 to " + (count - 1));
            }
            starts[labels[row] + 1]++;
        }
        for (int label = 0; label < count; label++) {
            starts[label + 1] += starts[label];
        }
        long[] next = starts.clone();
        int[] order = new int[labels.length];
        for (int row = 0; row < labels.length; row++) {
            order[(int) next[labels[row]]++] = row;
        }
        return new RowGroups(starts, order);
    }

    private static void checkCount(int count, int dimension) {
        if ((long) count * (dimension + 1) > LONGEST_ARRAY) {
            throw new IllegalArgumentException(count + " groups are more than the limit of "
                    + LONGEST_ARRAY / (dimension + 1) + " in " + dimension + " dimensions");
        }
    }

    public int count() {
        return starts.length - 1;
    }

    public long size(int group) {
        return starts[group + 1] - starts[group];
    }

    /** Of all the groups. */
    long rowCount() {
        return starts[count()] - starts[0];
    }

    public long rowAt(long position) {
        return order == null ? position : order[(int) position];
    }

    /** Where a row is in its group, or a number that is outside the group. */
    public long indexIn(int group, long row) {
        int first = (int) starts[group];
        return order == null
                ? row - starts[group]
                : Math.max(-1, Arrays.binarySearch(order, first, (int) starts[group + 1], (int) row) - (long) first);
    }

    /** A view of the rows by position. */
    public Rows arrange(Rows rows) {
        return order == null ? rows : rows.select(MemorySegment.ofArray(order));
    }

    /** The first group that begins at least so many rows after the very first. */
    int firstFrom(long rows) {
        int low = 0;
        for (int high = count(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (starts[middle] < starts[0] + rows) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
