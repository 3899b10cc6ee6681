package io.enball.internal.rows;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import java.lang.foreign.MemorySegment;

/**
 * The same few values of each record in a segment, such as the positions in a vertex buffer.
 *
 * @param stride the bytes from one record to the next
 */
public record Field(MemorySegment segment, boolean single, long stride) {
    /** The number of records that have {@code length} values. The last may end with them. */
    public long count(int length) {
        long bytes = (long) length * width();
        if (stride < bytes) {
            throw new IllegalArgumentException(
                    "the stride of " + stride + " bytes is less than the " + bytes + " that a row's values take");
        }
        long whole = segment.byteSize() / stride, rest = segment.byteSize() % stride;
        if (rest > 0 && rest < bytes) {
            throw new IllegalArgumentException("row " + whole + ", column " + rest / width() + ": the segment's "
                    + segment.byteSize() + " bytes end inside a row of " + bytes);
        }
        return rest > 0 ? whole + 1 : whole;
    }

    /** Whether records of this many values have nothing between them. */
    public boolean isDense(int length) {
        return stride == (long) length * width();
    }

    private int width() {
        return single ? Float.BYTES : Double.BYTES;
    }

    void copy(long record, int column, int length, double[] into, int at) {
        long offset = record * stride + (long) column * width();
        if (length >= Rows.SHORTEST_LONG_ROW) {
            SegmentRows.copyAt(segment, single, offset, length, into, at);
            return;
        }
        for (int j = 0; j < length; j++) {
            into[at + j] = single
                    ? segment.get(JAVA_FLOAT_UNALIGNED, offset + (long) j * Float.BYTES)
                    : segment.get(JAVA_DOUBLE_UNALIGNED, offset + (long) j * Double.BYTES);
        }
    }
}
