package io.enball.internal.engine.rows;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/** Rows in a memory segment of any kind and alignment, in native byte order. */
public final class SegmentStorage extends StridedStorage {
    /** Never started: it only stands for "some other thread". */
    private static final Thread STRANGER = new Thread(null, null, "enball-stranger", 0, false);
    /** A gap of up to a cache line comes from memory with its rows anyway. */
    private static final int LONGEST_GAP = 64;

    private final MemorySegment segment;

    /** A vector load from a truncated mapping aborts the JVM, where a copy gives an error. So only copies read one. */
    private SegmentStorage(Element element, MemorySegment segment, long count, int columns, long stride) {
        super(
                element,
                segment.isNative() && !segment.isMapped() && stride % element.bytes() == 0
                        ? Backing.NATIVE
                        : Backing.ELSEWHERE,
                count,
                columns,
                stride);
        this.segment = segment;
    }

    /** Packed rows that fill the segment. */
    public static Storage of(Element element, MemorySegment segment, int columns) {
        return of(element, segment, columns, (long) columns * element.bytes());
    }

    /** The first values of each record of {@code stride} bytes. The last record may end with them. */
    public static Storage of(Element element, MemorySegment segment, int columns, long stride) {

        long width = element.bytes(), bytes = columns * width;
        if (stride < bytes) {
            throw new IllegalArgumentException(
                    "the stride of " + stride + " bytes is less than the " + bytes + " that a row's values take");
        }
        long whole = segment.byteSize() / stride, rest = segment.byteSize() % stride;
        if (rest > 0 && rest < bytes) {
            throw new IllegalArgumentException("row " + whole + ", column " + rest / width + ": the segment's "
                    + segment.byteSize() + " bytes end inside a row of " + bytes);
        }
        long count = rest > 0 ? whole + 1 : whole;
        Object array = segment.heapBase().orElse(null);
        return array != null && element.isHeldBy(array) && segment.address() % width == 0 && stride % width == 0
                ? new ArrayStorage(element, array, (int) (segment.address() / width), count, columns, stride)
                : new SegmentStorage(element, segment, count, columns, stride);
    }

    @Override
    public Address address() {
        return new Address(segment, 0, stride / element().bytes());
    }

    @Override
    void copyRun(long offset, int length, Object into, int at, boolean widened) {
        if (!widened) {
            element().copy(segment, offset, length, into, at);
        } else if (length >= Rows.SHORTEST_LONG_ROW || isPacked()) {
            element().widen(segment, offset, length, (double[]) into, at);
        } else {
            for (int j = 0; j < length; j++) {
                ((double[]) into)[at + j] =
                        element().get(segment, offset + (long) j * element().bytes());
            }
        }
    }

    @Override
    boolean gatherColumns(int[] picks, int rows, double[] into, int at, int columnStride) {
        if (element() == Element.FLOAT32 && columns() == 3) {
            gatherVertices(picks, rows, into, at, columnStride);
            return true;
        }
        for (int j = 0; j < columns(); j++) {
            gatherColumn((long) j * element().bytes(), picks, rows, into, at + j * columnStride);
        }
        return true;
    }

    private void gatherVertices(int[] picks, int rows, double[] into, int at, int apart) {
        MemorySegment records = segment;
        for (int i = 0; i < rows; i++) {
            long start = picks[i] * stride;
            into[at + i] = records.get(ValueLayout.JAVA_FLOAT_UNALIGNED, start);
            into[at + apart + i] = records.get(ValueLayout.JAVA_FLOAT_UNALIGNED, start + 4);
            into[at + 2 * apart + i] = records.get(ValueLayout.JAVA_FLOAT_UNALIGNED, start + 8);
        }
    }

    private void gatherColumn(long offset, int[] picks, int rows, double[] into, int at) {
        for (int i = 0; i < rows; i++) {
            into[at + i] = element().get(segment, offset + picks[i] * stride);
        }
    }

    @Override
    public Storage slice(long firstRow, long rows) {
        long bytes = (rows - 1) * stride + (long) columns() * element().bytes();
        return new SegmentStorage(element(), segment.asSlice(firstRow * stride, bytes), rows, columns(), stride);
    }

    @Override
    public Storage withGaps() {
        long bytes = element().bytes();
        return stride % bytes == 0 && stride - columns() * bytes <= LONGEST_GAP
                ? new SegmentStorage(element(), segment, count(), (int) (stride / bytes), stride)
                : this;
    }

    @Override
    boolean areEqual(long first, long other, long length) {
        if (backing() != Backing.NATIVE || !isPacked()) {
            return super.areEqual(first, other, length);
        }
        long bytes = element().bytes(), one = first * bytes, two = other * bytes;
        return MemorySegment.mismatch(segment, one, one + length * bytes, segment, two, two + length * bytes) < 0;
    }

    @Override
    boolean isShared() {
        return isShared(segment);
    }

    static boolean isShared(MemorySegment segment) {
        return segment.isAccessibleBy(STRANGER);
    }

    @Override
    boolean isMapped() {
        return segment.isMapped();
    }

    @Override
    void checkReadable() {
        checkMapping(segment);
    }

    /**
     * A read past the end of a truncated file yields garbage, and the JVM raises its InternalError only at the thread's
     * next call into the VM. This touches the last page, then makes such a call.
     */
    static void checkMapping(MemorySegment segment) {
        if (segment.isMapped()) {
            MemorySegment last = segment.asSlice(segment.byteSize() - 1);
            MemorySegment.copy(last, JAVA_BYTE, 0, new byte[1], 0, 1);
            last.load();
        }
    }

    @Override
    double firstOf(long row) {
        return element().get(segment, row * stride);
    }
}
