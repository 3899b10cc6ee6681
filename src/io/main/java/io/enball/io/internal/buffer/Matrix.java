package io.enball.io.internal.buffer;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import io.enball.BallSet;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** Row-major float64, or float32 if {@code single}, in native byte order. */
public record Matrix(MemorySegment values, boolean single, long rows, int columns) {
    static final int CACHE_LINE = 64;

    public static Matrix allocate(boolean single, long rows, int columns, Arena arena) {
        return new Matrix(arena.allocate(rows * columns * (single ? 4 : 8), CACHE_LINE), single, rows, columns);
    }

    public double get(long row, int column) {
        long index = row * columns + column;
        return single
                ? values.getAtIndex(JAVA_FLOAT_UNALIGNED, index)
                : values.getAtIndex(JAVA_DOUBLE_UNALIGNED, index);
    }

    public void set(long row, int column, double value) {
        if (single) {
            values.setAtIndex(JAVA_FLOAT_UNALIGNED, row * columns + column, (float) value);
        } else {
            values.setAtIndex(JAVA_DOUBLE_UNALIGNED, row * columns + column, value);
        }
    }

    /** A view of the rows [from, to). */
    public Matrix slice(long from, long to) {
        long rowBytes = columns * (single ? 4L : 8L);
        return new Matrix(values.asSlice(from * rowBytes, (to - from) * rowBytes), single, to - from, columns);
    }

    public BallSet asPoints() {
        return single ? BallSet.ofFloats(values, columns) : BallSet.ofDoubles(values, columns);
    }
}
