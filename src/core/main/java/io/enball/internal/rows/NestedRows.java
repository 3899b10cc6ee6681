package io.enball.internal.rows;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A view of a {@code double[][]} or {@code float[][]}. A null or ragged row throws when it is read. */
public final class NestedRows implements Rows {
    private static final int LONGEST_LOOP_COPY = 16;

    private final Object[] rows;
    private final double @Nullable [] radii;
    private final int dimension;

    public NestedRows(Object[] rows, double @Nullable [] radii) {
        this.rows = rows;
        this.radii = radii;
        this.dimension = rows.length == 0 ? 0 : lengthOf(0);
    }

    @Override
    public long count() {
        return rows.length;
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public void copyValues(long first, int length, double[] into, int at) {
        int row = (int) (first / dimension);
        int column = (int) (first - (long) row * dimension);
        for (int end = at + length; at < end; row++, column = 0) {
            int piece = Math.min(dimension - column, end - at);
            if (rows[row] instanceof double[] doubles && doubles.length == dimension) {
                copy(doubles, column, piece, into, at);
            } else if (rows[row] instanceof float[] floats && floats.length == dimension) {
                for (int j = 0; j < piece; j++) {
                    into[at + j] = floats[column + j];
                }
            } else {
                throw ragged(row);
            }
            at += piece;
        }
    }

    private static void copy(double[] row, int column, int length, double[] into, int at) {
        if (length > LONGEST_LOOP_COPY) {
            System.arraycopy(row, column, into, at, length);
        } else if (length == 2 || length == 3) {
            // In the plane and in space, a loop's set-up costs more than the copy.
            into[at] = row[column];
            into[at + 1] = row[column + 1];
            into[at + length - 1] = row[column + length - 1];
        } else {
            for (int j = 0; j < length; j++) {
                into[at + j] = row[column + j];
            }
        }
    }

    /** Writes coordinate j of row {@code first + i} to {@code into[j * stride + i]}, if it has a quick way to. */
    public boolean copyColumns(int first, int count, double[] into, int stride) {
        if (!(rows instanceof double[][] doubles) || (dimension != 2 && dimension != 3)) {
            return false;
        }
        int last = dimension - 1;
        for (int i = 0; i < count; i++) {
            double[] row = doubles[first + i];
            if (row == null || row.length != dimension) {
                throw ragged(first + i);
            }
            into[i] = row[0];
            into[stride + i] = row[1];
            into[last * stride + i] = row[last];
        }
        return true;
    }

    private int lengthOf(int row) {
        if (rows[row] == null) {
            throw new IllegalArgumentException("row " + row + " is null");
        }
        return rows[row] instanceof double[] doubles ? doubles.length : ((float[]) rows[row]).length;
    }

    private IllegalArgumentException ragged(int row) {
        int length = lengthOf(row);
        return new IllegalArgumentException(String.format(
                Locale.ROOT,
                "row %d, column %d: the row has %d columns, but row 0 has %d",
                row,
                Math.min(length, dimension),
                length,
                dimension));
    }

    @Override
    public boolean hasRadii() {
        return radii != null;
    }

    @Override
    public void copyRadii(long firstRow, int length, double[] into, int at) {
        FlatRows.copyOrZero(radii, firstRow, length, into, at);
    }
}
