package io.enball.internal.engine.kernel;

import io.enball.internal.engine.rows.ColumnStorage;

/**
 * Adds up the squared distances of a piece of rows, a column at a time. It adds in the order of the loops over packed rows, and so gives their bits. C2
 * vectorises the subclasses' loops by itself, since all their arrays have the same index.
 */
abstract class ColumnSums {
    /** A column's piece is long enough to stream, and stays in the first-level cache beside its sum. */
    static final int PIECE = 2048;

    final ColumnStorage columns;
    private final int slots;

    ColumnSums(ColumnStorage columns, int slots) {
        this.columns = columns;
        this.slots = slots;
    }

    /** Adds a column's squares to the sum at a depth, which the first one replaces. */
    abstract void addColumn(int column, int depth, boolean first);

    /** Adds the sum at the next depth to this one. */
    abstract void addDeeper(int depth);

    /** Leaves at a depth the sum of the slots that are so far apart, from one on. */
    final void addSlots(int slot, int apart, int depth) {
        if (apart < slots) {
            addSlots(slot, 2 * apart, depth);
            addSlots(slot + apart, 2 * apart, depth + 1);
            addDeeper(depth);
            return;
        }
        int n = columns.columns(), whole = n & -slots;
        for (int j = slot; j < whole; j += slots) {
            addColumn(j, depth, j == slot);
        }
        if (n - slots + slot >= whole) {
            addColumn(n - slots + slot, depth, false);
        }
    }
}
