package io.enball.internal.engine.rows;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Objects;

/** Rows in one heap array, which may be longer than they need. */
public final class ArrayStorage extends StridedStorage {
    private final Object values;
    private final int origin;

    ArrayStorage(Element element, Object values, int origin, long count, int columns, long stride) {
        super(element, Backing.ARRAY, count, columns, stride);
        this.values = values;
        this.origin = origin;
    }

    /** Packed rows, from the array's start. */
    public static Storage of(Object values, int count, int columns) {
        return of(Objects.requireNonNull(Element.of(values)), values, count, columns);
    }

    /** The same for any element. */
    public static Storage of(Element element, Object values, int count, int columns) {
        return new ArrayStorage(element, values, 0, count, columns, (long) columns * element.bytes());
    }

    @Override
    public Address address() {
        return new Address(values, origin, stride / element().bytes());
    }

    private int indexOf(long offset) {
        return origin
                + (int) (offset >>> Integer.numberOfTrailingZeros(element().bytes()));
    }

    @Override
    void copyRun(long offset, int length, Object into, int at, boolean widened) {
        if (widened) {
            element().widen(values, indexOf(offset), length, (double[]) into, at);
        } else {
            System.arraycopy(values, indexOf(offset), into, at, length);
        }
    }

    @Override
    boolean gatherColumns(int[] picks, int rows, double[] into, int at, int columnStride) {
        int step = indexOf(stride) - origin;
        if (values instanceof float[] floats && columns() == 3) {
            gatherVertices(floats, step, picks, rows, into, at, columnStride);
            return true;
        }
        for (int j = 0; j < columns() && !element().isNarrow(); j++) {
            gatherColumn(origin + j, step, picks, rows, into, at + j * columnStride);
        }
        return !element().isNarrow();
    }

    private void gatherVertices(float[] floats, int step, int[] picks, int rows, double[] into, int at, int apart) {
        for (int i = 0; i < rows; i++) {
            int start = origin + picks[i] * step;
            into[at + i] = floats[start];
            into[at + apart + i] = floats[start + 1];
            into[at + 2 * apart + i] = floats[start + 2];
        }
    }

    private void gatherColumn(int first, int step, int[] picks, int rows, double[] into, int at) {
        for (int i = 0; i < rows; i++) {
            int index = first + picks[i] * step;
            into[at + i] = values instanceof float[] floats ? floats[index] : ((double[]) values)[index];
        }
    }

    @Override
    boolean areEqual(long first, long other, long length) {
        int one = origin + (int) first, two = origin + (int) other, size = (int) length;
        if (isPacked() && values instanceof float[] floats) {
            return Arrays.equals(floats, one, one + size, floats, two, two + size);
        }
        if (isPacked() && values instanceof double[] doubles) {
            return Arrays.equals(doubles, one, one + size, doubles, two, two + size);
        }
        return super.areEqual(first, other, length);
    }

    @Override
    public Storage slice(long firstRow, long rows) {
        return new ArrayStorage(element(), values, indexOf(firstRow * stride), rows, columns(), stride);
    }

    @Override
    double firstOf(long row) {
        int index = indexOf(row * stride);
        if (values instanceof double[] doubles) {
            return doubles[index];
        }
        if (values instanceof float[] floats) {
            return floats[index];
        }
        return element()
                .get(
                        values instanceof short[] shorts
                                ? MemorySegment.ofArray(shorts)
                                : MemorySegment.ofArray((byte[]) values),
                        (long) index * element().bytes());
    }
}
