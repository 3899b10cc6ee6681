package io.enball.internal.dispatch;

import io.enball.internal.rows.BadInput;

/** The rows in order of their labels, as groups. Within a label they keep their order. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Labelled(int[] order, long[] starts) {
    public static Labelled of(int[] labels, int count, long rows) {
        if (labels.length != rows) {
            throw new IllegalArgumentException("row " + Math.min(labels.length, rows) + ": there are " + rows
                    + " rows but " + labels.length + " labels");
        }
        if (count < 1 || count == Integer.MAX_VALUE) {
            throw new IllegalArgumentException(
                    "the number of labels must be at least 1, and fit an array, but is " + count);
        }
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
        return new Labelled(order, starts);
    }

    /** Renumbers the row that an error names, from the order by label back to the caller's. */
    public BadInput explain(BadInput bad) {
        return bad.row() == BadInput.NONE
                ? bad
                : new BadInput(bad.group(), order[(int) bad.row()], bad.column(), bad.problem());
    }
}
