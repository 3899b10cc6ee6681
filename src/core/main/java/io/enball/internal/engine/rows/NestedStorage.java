package io.enball.internal.engine.rows;

import java.lang.reflect.Array;

/** A view of an array of rows. A null or ragged row throws when it is read. */
public final class NestedStorage extends Storage {
    private final Object[] arrays;
    private final int origin;

    public NestedStorage(Element element, Object[] arrays, int origin, long count) {
        super(element, Backing.ARRAYS, count, count == 0 ? 0 : lengthOf(arrays, 0));
        this.arrays = arrays;
        this.origin = origin;
    }

    private static int lengthOf(Object[] arrays, int row) {
        if (arrays[row] == null) {
            throw new IllegalArgumentException("row " + row + " is null");
        }
        return Array.getLength(arrays[row]);
    }

    @Override
    public Address address() {
        return new Address(arrays, origin, 1);
    }

    @Override
    public void copy(long first, int length, double[] into, int at) {
        copyRows(first, length, into, at, true);
    }

    @Override
    public void copyAsStored(long first, int length, Object into, int at) {
        copyRows(first, length, into, at, false);
    }

    private void copyRows(long first, int length, Object into, int at, boolean widened) {
        Element element = element();
        int columns = columns(), row = (int) (first / columns), column = (int) (first - (long) row * columns);
        for (int end = at + length; at < end; row++, column = 0) {
            int piece = Math.min(columns - column, end - at);
            Object array = arrays[origin + row];
            if (array == null || Array.getLength(array) != columns) {
                throw ragged();
            }
            if (widened) {
                element.widen(array, column, piece, (double[]) into, at);
            } else {
                System.arraycopy(array, column, into, at, piece);
            }
            at += piece;
        }
    }

    @Override
    public boolean copyColumns(long first, int rows, int[] scratch, double[] into, int at, int stride) {
        int columns = columns(), last = columns - 1, start = origin + (int) first;
        if (!(arrays instanceof double[][] doubles) || (columns != 2 && columns != 3)) {
            return false;
        }
        for (int i = 0; i < rows; i++) {
            double[] row = doubles[start + i];
            if (row == null || row.length != columns) {
                throw ragged();
            }
            into[at + i] = row[0];
            into[at + stride + i] = row[1];
            into[at + last * stride + i] = row[last];
        }
        return true;
    }

    @Override
    public Storage slice(long firstRow, long rows) {
        return new NestedStorage(element(), arrays, origin + (int) firstRow, rows);
    }

    /** Names the first such row, whichever one the loop met. */
    @Override
    public RuntimeException ragged() {
        for (int row = origin; row < origin + count(); row++) {
            int length = lengthOf(arrays, row);
            if (length != columns()) {
                return new IllegalArgumentException("row " + row + ", column " + Math.min(length, columns())
                        + ": the row has " + length + " columns, but row 0 has " + columns());
            }
        }
        return super.ragged();
    }
}
