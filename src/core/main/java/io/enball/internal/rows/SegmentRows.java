package io.enball.internal.rows;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Rows in a memory segment of any kind and alignment, in native byte order.
 *
 * @param single whether the centres are float32
 * @param radii one float64 or one float32 a row, as its size tells
 */
public record SegmentRows(
        MemorySegment centers,
        boolean single,
        long count,
        int dimension,
        @Nullable MemorySegment radii) implements Rows {
    /** Never started: it only stands for "some other thread". */
    static final Thread STRANGER = new Thread(null, null, "enball-probe", 0, false);

    /** Where the first of two floats lies in the bits of a double. */
    private static final int FIRST_SHIFT = ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN ? 0 : Float.SIZE;

    @Override
    public void copyValues(long first, int length, double[] into, int at) {
        copy(centers, single, first, length, into, at);
    }

    @Override
    public boolean repeats(long firstRow, int rows) {
        if (!isNative() || radii != null) {
            return Rows.super.repeats(firstRow, rows);
        }
        long rowBytes = centers.byteSize() / count, from = firstRow * rowBytes, to = from + rows * rowBytes;
        return MemorySegment.mismatch(centers, from, to - rowBytes, centers, from + rowBytes, to) < 0;
    }

    @Override
    public boolean same(long row, long other) {
        long rowBytes = (long) dimension * (single ? Float.BYTES : Double.BYTES);
        return isNative()
                ? MemorySegment.mismatch(
                                centers,
                                row * rowBytes,
                                (row + 1) * rowBytes,
                                centers,
                                other * rowBytes,
                                (other + 1) * rowBytes)
                        < 0
                : Rows.super.same(row, other);
    }

    SegmentRows slice(long firstRow, long rows) {
        long rowBytes = centers.byteSize() / count, radiusBytes = radii == null ? 0 : radii.byteSize() / count;
        return new SegmentRows(
                centers.asSlice(firstRow * rowBytes, rows * rowBytes),
                single,
                rows,
                dimension,
                radii == null ? null : radii.asSlice(firstRow * radiusBytes, rows * radiusBytes));
    }

    /** Float32 centres only. */
    public void copyFloats(long first, int length, float[] into, int at) {
        MemorySegment.copy(centers, JAVA_FLOAT_UNALIGNED, first * Float.BYTES, into, at, length);
    }

    /** Whether the centres are off the heap and in no file. */
    public boolean isNative() {
        return centers.isNative() && !centers.isMapped();
    }

    @Override
    public boolean hasRadii() {
        return radii != null;
    }

    @Override
    public void copyRadii(long firstRow, int length, double[] into, int at) {
        if (radii == null) {
            Arrays.fill(into, at, at + length, 0);
        } else {
            copy(radii, radii.byteSize() == count * Float.BYTES, firstRow, length, into, at);
        }
    }

    private static void copy(MemorySegment from, boolean single, long first, int length, double[] into, int at) {
        copyAt(from, single, first * (single ? Float.BYTES : Double.BYTES), length, into, at);
    }

    /** Copies the values that begin at a byte offset. */
    static void copyAt(MemorySegment from, boolean single, long offset, int length, double[] into, int at) {
        if (single) {
            widen(from, offset, length, into, at);
        } else {
            MemorySegment.copy(from, JAVA_DOUBLE_UNALIGNED, offset, into, at, length);
        }
    }

    /**
     * Copies pairs of floats in bulk, as the bits of doubles, and spreads them out from the end. Reading one value at a
     * time is many times slower once the JVM has seen several kinds of segment.
     */
    private static void widen(MemorySegment floats, long offset, int length, double[] into, int at) {
        int pairs = length / 2;
        MemorySegment.copy(floats, JAVA_DOUBLE_UNALIGNED, offset, into, at, pairs);
        if (length % 2 == 1) {
            // The last value is the second of a pair. A read of one value costs a cold JVM tens of milliseconds.
            into[at + length - 1] = length == 1
                    ? only(floats, offset)
                    : second(floats, offset + (length - 2L) * Float.BYTES, into, at + length - 1);
        }
        for (int pair = pairs - 1; pair >= 0; pair--) {
            long bits = Double.doubleToRawLongBits(into[at + pair]);
            into[at + 2 * pair] = Float.intBitsToFloat((int) (bits >>> FIRST_SHIFT));
            into[at + 2 * pair + 1] = Float.intBitsToFloat((int) (bits >>> (Float.SIZE - FIRST_SHIFT)));
        }
    }

    @Override
    public boolean isShared() {
        return centers.isAccessibleBy(STRANGER) && (radii == null || radii.isAccessibleBy(STRANGER));
    }

    @Override
    public RuntimeException explain(InternalError fault) {
        if (!centers.isMapped() && (radii == null || !radii.isMapped())) {
            throw fault;
        }
        return cutShort(fault);
    }

    @Override
    public void checkReadable() {
        checkMapping(centers);
        if (radii != null) {
            checkMapping(radii);
        }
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

    static RuntimeException cutShort(InternalError fault) {
        return new IllegalStateException("the mapped file was cut short, or could not be read", fault);
    }

    private static float only(MemorySegment floats, long offset) {
        float[] one = new float[1];
        MemorySegment.copy(floats, JAVA_FLOAT_UNALIGNED, offset, one, 0, 1);
        return one[0];
    }

    private static float second(MemorySegment floats, long offset, double[] scratch, int at) {
        MemorySegment.copy(floats, JAVA_DOUBLE_UNALIGNED, offset, scratch, at, 1);
        return Float.intBitsToFloat((int) (Double.doubleToRawLongBits(scratch[at]) >>> (Float.SIZE - FIRST_SHIFT)));
    }
}
