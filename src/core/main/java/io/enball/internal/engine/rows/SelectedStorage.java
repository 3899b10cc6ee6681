package io.enball.internal.engine.rows;

import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** The rows that a list of unsigned 32-bit numbers picks from another storage. Each is checked as it is read. */
final class SelectedStorage extends Storage {
    private static final int MANY_VALUES = 64;

    private final Storage all;
    private final MemorySegment indices;
    private final int @Nullable [] array;
    private final long origin;

    /** Only keeps the loads of {@link #touch} from being dropped, so threads may race on it. */
    @SuppressWarnings("UnusedVariable")
    private double touched;

    private SelectedStorage(Storage all, MemorySegment indices, long origin, long count) {
        super(all.element(), Backing.ELSEWHERE, count, all.columns());
        this.all = all;
        this.indices = indices;
        this.origin = origin;
        array = indices.address() == 0 && indices.heapBase().orElse(null) instanceof int[] ints ? ints : null;
    }

    /** Unlike a constructor, this lets the caller's class be verified without loading this one. */
    static Storage of(Storage all, MemorySegment indices) {
        return new SelectedStorage(all, indices, 0, indices.byteSize() / Integer.BYTES);
    }

    private long pick(long row) {
        long backing = origin + row;
        int index = array == null ? indices.getAtIndex(JAVA_INT_UNALIGNED, backing) : array[(int) backing];
        if (Integer.toUnsignedLong(index) >= all.count()) {
            throw new BadInput(backing, "the index " + index + " is not from 0 to " + (all.count() - 1));
        }
        return Integer.toUnsignedLong(index);
    }

    @Override
    public void copy(long first, int length, double[] into, int at) {
        copyRows(first, length, into, at, true);
    }

    @Override
    public void copyAsStored(long first, int length, Object into, int at) {
        copyRows(first, length, into, at, false);
    }

    /** An index that is out of range leaves the rows to the slower way, which names it. */
    @Override
    public boolean copyColumns(long first, int rows, int[] scratch, double[] into, int at, int stride) {
        if (array == null) {
            MemorySegment.copy(indices, JAVA_INT_UNALIGNED, (origin + first) * Integer.BYTES, scratch, 0, rows);
        } else {
            System.arraycopy(array, (int) (origin + first), scratch, 0, rows);
        }
        int last = (int) Math.min(all.count() - 1, Integer.MAX_VALUE), signs = 0;
        for (int i = 0; i < rows; i++) {
            signs |= scratch[i] | (last - scratch[i]);
        }
        return signs >= 0 && all.gatherColumns(scratch, rows, into, at, stride);
    }

    private void copyRows(long first, int length, Object into, int at, boolean widened) {
        long row = first / columns();
        if (columns() < Rows.SHORTEST_LONG_ROW && length > MANY_VALUES && all instanceof StridedStorage strided) {
            touch(strided, row, row + length / columns());
        }
        for (int end = at + length, column = (int) (first - row * columns()); at < end; row++, column = 0) {
            int piece = Math.min(columns() - column, end - at);
            if (widened) {
                all.copy(pick(row) * columns() + column, piece, (double[]) into, at);
            } else {
                all.copyAsStored(pick(row) * columns() + column, piece, into, at);
            }
            at += piece;
        }
    }

    /** Each short row is a cache miss. In a loop this tight they overlap, as they cannot between the copies. */
    private void touch(StridedStorage rows, long from, long to) {
        double sum = 0;
        for (long row = from; row < to; row++) {
            sum += rows.firstOf(pick(row));
        }
        touched = sum;
    }

    @Override
    public Storage slice(long firstRow, long rows) {
        return new SelectedStorage(all, indices, origin + firstRow, rows);
    }

    @Override
    boolean isShared() {
        return all.isShared() && SegmentStorage.isShared(indices);
    }

    @Override
    boolean isMapped() {
        return all.isMapped() || indices.isMapped();
    }

    @Override
    void checkReadable() {
        all.checkReadable();
        SegmentStorage.checkMapping(indices);
    }
}
