package io.enball.internal.engine.rows;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A read-only matrix in compressed sparse rows: row i is the entries from {@code starts[i]} up to the next. */
public final class Csr {
    /** Integers of 32 or 64 bits, in native byte order. */
    public record Indices(MemorySegment memory, int bytes) {
        public static Indices of(int[] values) {
            return new Indices(MemorySegment.ofArray(values), Integer.BYTES);
        }

        long count() {
            return memory.byteSize() / bytes;
        }

        long get(long index) {
            return bytes == Integer.BYTES
                    ? memory.getAtIndex(ValueLayout.JAVA_INT_UNALIGNED, index)
                    : memory.getAtIndex(ValueLayout.JAVA_LONG_UNALIGNED, index);
        }

        /** One that does not fit an int becomes the nearest that does, which is no column. */
        void copy(long first, int length, int[] into, int at) {
            if (bytes == Integer.BYTES) {
                MemorySegment.copy(memory, ValueLayout.JAVA_INT_UNALIGNED, first * bytes, into, at, length);
                return;
            }
            for (int p = 0; p < length; p++) {
                into[at + p] = Math.clamp(get(first + p), Integer.MIN_VALUE, Integer.MAX_VALUE);
            }
        }
    }

    /** A copy of some rows on the heap. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Copy(int[] starts, int[] columns, double[] values, int dimension) {
        public int count() {
            return starts.length - 1;
        }

        public Csr view() {
            return new Csr(
                    Indices.of(starts), Indices.of(columns), ArrayStorage.of(values, values.length, 1), dimension);
        }
    }

    private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8, CHECKED_ROWS = 256;
    private final Indices starts, columns;
    private final Storage values;
    private final int dimension;

    /** It checks the sizes. {@code values} has one column. */
    public Csr(Indices starts, Indices columns, Storage values, int dimension) {
        if (starts.count() < 2) {
            throw new IllegalArgumentException(
                    "the input is empty: the starts need one entry for each row, and then the last row's end");
        }
        if (dimension < 1 || starts.count() > Validation.MAX_COUNT) {
            throw new IllegalArgumentException("sparse rows need at least one column, and at most "
                    + Validation.MAX_COUNT + " rows, not " + (starts.count() - 1) + " x " + dimension);
        }
        if (columns.count() != values.count()) {
            throw new IllegalArgumentException(
                    "there are " + columns.count() + " column numbers but " + values.count() + " values");
        }
        this.starts = starts;
        this.columns = columns;
        this.values = values;
        this.dimension = dimension;
    }

    /** The values of dense rows that are not 0. It checks the rows. */
    public static Copy compress(Rows rows) {
        int[] starts = new int[Math.toIntExact(rows.count() + 1)];
        IntStream.Builder columns = IntStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        double[] row = new double[rows.dimension()];
        for (int i = 0; i < rows.count(); i++) {
            Validation.readChecked(rows, i, row);
            starts[i + 1] = starts[i];
            for (int j = 0; j < row.length; j++) {
                if (row[j] != 0) {
                    columns.add(j);
                    values.add(row[j]);
                    starts[i + 1]++;
                }
            }
        }
        return new Copy(starts, columns.build().toArray(), values.build().toArray(), row.length);
    }

    public int count() {
        return (int) starts.count() - 1;
    }

    public int dimension() {
        return dimension;
    }

    /** The entries of an average row, and at least 1. */
    public int meanLength() {
        return Math.clamp(values.count() / count(), 1, Integer.MAX_VALUE);
    }

    /** Reads every row, and names the first fault. */
    public void check() {
        for (int row = 0; row < count(); row++) {
            long first = starts.get(row), end = starts.get(row + 1L);
            if (first < 0 || end < first || end > values.count()) {
                throw new BadInput(
                        row, "it starts at " + first + " and ends at " + end + ", among " + values.count() + " values");
            }
        }
        for (int first = 0; first < count(); first += CHECKED_ROWS) {
            Copy some = copy(first, Math.min(count(), first + CHECKED_ROWS));
            for (int r = 0; r < some.count(); r++) {
                checkRow(some, r, first + r);
            }
        }
    }

    private void checkRow(Copy some, int index, int row) {
        for (int p = some.starts[index], last = -1; p < some.starts[index + 1]; last = some.columns[p++]) {
            int column = some.columns[p];
            if (column < 0 || column >= dimension) {
                throw new BadInput(row, "the column " + column + " is not from 0 to " + (dimension - 1));
            }
            if (column <= last) {
                throw new BadInput(
                        row,
                        "the column " + column + (column == last ? " comes twice" : " comes after " + last)
                                + "; sort each row's columns, and add up the values of any that repeat");
            }
            if (!Double.isFinite(some.values[p])) {
                throw new BadInput(BadInput.NONE, row, column, some.values[p] + " is not a finite number");
            }
        }
    }

    /** The rows [from, to). */
    public Copy copy(int from, int to) {
        int[] rows = new int[to - from];
        Arrays.setAll(rows, p -> from + p);
        return copy(rows, 0, rows.length);
    }

    /** The rows {@code rows[p]}, for p in [from, to). */
    public Copy copy(int[] rows, int from, int to) {
        int[] own = new int[to - from + 1];
        for (int p = from; p < to; p++) {
            long end = own[p - from] + starts.get(rows[p] + 1L) - starts.get(rows[p]);
            if (end > LONGEST_ARRAY) {
                throw new IllegalArgumentException((to - from) + " sparse rows have too many values to copy");
            }
            own[p - from + 1] = (int) end;
        }
        Copy copy = new Copy(own, new int[own[to - from]], new double[own[to - from]], dimension);
        for (int p = 0; p < to - from; p++) {
            long first = starts.get(rows[from + p]);
            columns.copy(first, own[p + 1] - own[p], copy.columns, own[p]);
            values.copy(first, own[p + 1] - own[p], copy.values, own[p]);
        }
        return copy;
    }
}
