package io.enball.internal.rows;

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
}
