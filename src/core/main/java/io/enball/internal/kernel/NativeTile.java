package io.enball.internal.kernel;

import io.enball.internal.rows.SegmentRows;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/**
 * A copy of some of a segment's rows in native memory. Unlike an array it is aligned, and floats stay floats. Only the
 * thread that made it may use it.
 */
final class NativeTile implements Stage {
    private static final int CAPACITY = RowLoops.GROUP * RowLoops.WIDEST_BLOCK;

    /** One for each thread, since only the garbage collector frees it. */
    private static final ThreadLocal<MemorySegment> BUFFER =
            ThreadLocal.withInitial(() -> Arena.ofAuto().allocate((long) CAPACITY * Double.BYTES, 64));

    private final MemorySegment buffer = BUFFER.get();
    private final MemorySegment source;
    private final boolean single;
    private final long valueBytes;

    NativeTile(SegmentRows rows) {
        source = rows.centers();
        single = rows.single();
        valueBytes = single ? Float.BYTES : Double.BYTES;
    }

    VectorLoops loops(int lanes) {
        return VectorLanes.loops(lanes, buffer, single);
    }

    @Override
    public int capacity() {
        return CAPACITY;
    }

    @Override
    public void copy(long first, int length, int at) {
        MemorySegment.copy(source, first * valueBytes, buffer, at * valueBytes, length * valueBytes);
    }
}
