package io.enball.io.internal.buffer;

import io.enball.BallSet;
import io.enball.ValueType;
import io.enball.internal.engine.rows.Element;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** Row-major values, in native byte order. */
public record Matrix(MemorySegment values, Element element, long rows, int columns) {
    static final int CACHE_LINE = 64;

    public static Matrix allocate(Element element, long rows, int columns, Arena arena) {
        return new Matrix(arena.allocate(rows * columns * element.bytes(), CACHE_LINE), element, rows, columns);
    }

    public double get(long row, int column) {
        return element.get(values, (row * columns + column) * element.bytes());
    }

    public void set(long row, int column, double value) {
        element.set(values, (row * columns + column) * element.bytes(), value);
    }

    /** A view of the rows [from, to). */
    public Matrix slice(long from, long to) {
        long rowBytes = (long) columns * element.bytes();
        return new Matrix(values.asSlice(from * rowBytes, (to - from) * rowBytes), element, to - from, columns);
    }

    public BallSet asPoints() {
        return BallSet.of(values, columns, ValueType.valueOf(element.name()));
    }
}
