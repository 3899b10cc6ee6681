package io.enball.internal.engine.rows;

import java.util.List;

/** Rows whose columns each lie in a storage of their own, all of one type. */
public final class ColumnStorage extends Storage {
    /** From so many whole rows on, it pays to copy a column at a time. */
    private static final int MIN_TRANSPOSED = 8;

    private final StridedStorage[] columns;
    private final boolean mapped;

    private ColumnStorage(StridedStorage[] columns) {
        super(columns[0].element(), Backing.ELSEWHERE, columns[0].count(), columns.length);
        this.columns = columns;
        mapped = isAnyMapped(columns);
    }

    /** Each is one column of an array or a segment. */
    public static Storage of(List<Storage> columns) {
        Validation.checkDimension(columns.size());
        StridedStorage[] all = columns.toArray(new StridedStorage[0]);
        for (int j = 1; j < all.length; j++) {
            if (all[j].count() != all[0].count()) {
                throw new IllegalArgumentException(
                        "column " + j + " has " + all[j].count() + " values, but column 0 has " + all[0].count());
            }
        }
        return all.length == 1 ? all[0] : new ColumnStorage(all);
    }

    public Storage column(int j) {
        return columns[j];
    }

    public double get(long row, int column) {
        return columns[column].firstOf(row);
    }

    @Override
    public void copy(long first, int length, double[] into, int at) {
        int n = columns.length, rows = first % n == 0 && length >= MIN_TRANSPOSED * n ? length / n : 0;
        long row = first / n;
        double[] piece = rows == 0 ? into : new double[rows];
        for (int j = 0; j < n && rows > 0; j++) {
            columns[j].copy(row, rows, piece, 0);
            for (int i = 0; i < rows; i++) {
                into[at + i * n + j] = piece[i];
            }
        }
        row += rows;
        for (int k = rows * n, j = (int) (first % n); k < length; k++) {
            into[at + k] = columns[j].firstOf(row);
            if (++j == n) {
                j = 0;
                row++;
            }
        }
    }

    @Override
    public void copyAsStored(long first, int length, Object into, int at) {
        if (into instanceof double[] doubles) {
            copy(first, length, doubles, at);
            return;
        }
        int n = columns.length;
        for (int k = 0; k < Math.min(n, length); k++) {
            Storage column = columns[(int) ((first + k) % n)];
            int rows = Math.ceilDiv(length - k, n);
            Object piece = element().newArray(rows);
            column.copyAsStored((first + k) / n, rows, piece, 0);
            for (int i = 0; i < rows; i++) {
                if (piece instanceof float[] floats) {
                    ((float[]) into)[at + k + i * n] = floats[i];
                } else {
                    System.arraycopy(piece, i, into, at + k + i * n, 1);
                }
            }
        }
    }

    @Override
    public boolean copyColumns(long first, int rows, int[] scratch, double[] into, int at, int stride) {
        for (int j = 0; j < columns.length; j++) {
            columns[j].copy(first, rows, into, at + j * stride);
        }
        return true;
    }

    @Override
    public Storage slice(long firstRow, long rows) {
        StridedStorage[] some = new StridedStorage[columns.length];
        for (int j = 0; j < some.length; j++) {
            some[j] = (StridedStorage) columns[j].slice(firstRow, rows);
        }
        return new ColumnStorage(some);
    }

    @Override
    boolean isShared() {
        return areShared(columns);
    }

    @Override
    boolean isMapped() {
        return mapped;
    }

    @Override
    void checkReadable() {
        if (mapped) {
            checkReadable(columns);
        }
    }
}
