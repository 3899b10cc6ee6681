package io.enball.internal.rows;

import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Rows that are fields of records, in order or picked by a list.
 *
 * @param indices unsigned 32-bit numbers of records, which are checked as they are read; or null for all in order
 */
public record RecordRows(
        Field centers,
        @Nullable Field radii,
        long records,
        int dimension,
        @Nullable MemorySegment indices) implements Rows {
    /** The quickest form of these rows. */
    public Rows simplest() {
        return indices == null && centers.isDense(dimension) && (radii == null || radii.isDense(1))
                ? new SegmentRows(
                        centers.segment(), centers.single(), records, dimension, radii == null ? null : radii.segment())
                : this;
    }

    @Override
    public long count() {
        return indices == null ? records : indices.byteSize() / Integer.BYTES;
    }

    private long recordOf(long row) {
        if (indices == null) {
            return row;
        }
        long record = Integer.toUnsignedLong(indices.getAtIndex(JAVA_INT_UNALIGNED, row));
        if (record >= records) {
            throw new IllegalArgumentException(
                    "row " + row + ": the index " + (int) record + " is not from 0 to " + (records - 1));
        }
        return record;
    }

    @Override
    public void copyValues(long first, int length, double[] into, int at) {
        long row = first / dimension;
        for (int end = at + length, column = (int) (first - row * dimension); at < end; row++, column = 0) {
            int piece = Math.min(dimension - column, end - at);
            centers.copy(recordOf(row), column, piece, into, at);
            at += piece;
        }
    }

    @Override
    public boolean hasRadii() {
        return radii != null;
    }

    @Override
    public void copyRadii(long firstRow, int length, double[] into, int at) {
        if (radii == null) {
            Arrays.fill(into, at, at + length, 0);
            return;
        }
        for (int i = 0; i < length; i++) {
            radii.copy(recordOf(firstRow + i), 0, 1, into, at + i);
        }
    }

    @Override
    public boolean isShared() {
        return centers.segment().isAccessibleBy(SegmentRows.STRANGER)
                && (radii == null || radii.segment().isAccessibleBy(SegmentRows.STRANGER))
                && (indices == null || indices.isAccessibleBy(SegmentRows.STRANGER));
    }

    @Override
    public void checkReadable() {
        SegmentRows.checkMapping(centers.segment());
        if (radii != null) {
            SegmentRows.checkMapping(radii.segment());
        }
        if (indices != null) {
            SegmentRows.checkMapping(indices);
        }
    }

    @Override
    public RuntimeException explain(InternalError fault) {
        if (centers.segment().isMapped()
                || (radii != null && radii.segment().isMapped())
                || (indices != null && indices.isMapped())) {
            return SegmentRows.cutShort(fault);
        }
        throw fault;
    }
}
