package io.enball.io.internal.array;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import io.enball.internal.engine.rows.Element;
import io.enball.io.internal.output.Quoting;
import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;

/**
 * A NumPy element type.
 *
 * @param kind 'f' for floats, 'i' for signed integers, 'u' for unsigned ones and 'b' for booleans
 * @param swapped whether its byte order is not this machine's
 */
record NpyType(char kind, int bytes, boolean swapped) {
    static NpyType parse(String descr) {
        if (descr.matches("[<>|=]?O\\d*")) {
            throw new IllegalArgumentException(
                    "this is an object array, which holds pickled Python values; save it with astype(float)");
        }
        if (!descr.matches("[<>|=]?(f[248]|[iu][1248]|b1)")) {
            throw new IllegalArgumentException("the element type " + Quoting.quote(descr)
                    + " cannot be read; use float16, float32, float64 or an integer type");
        }
        char foreign = ByteOrder.nativeOrder().equals(ByteOrder.LITTLE_ENDIAN) ? '>' : '<';
        return new NpyType(
                descr.charAt(descr.length() - 2), descr.charAt(descr.length() - 1) - '0', descr.charAt(0) == foreign);
    }

    /** Whether the kernels can read it as it lies. */
    boolean isNative() {
        return bytes == 1 ? kind != 'b' : kind == 'f' && !swapped;
    }

    /** The smallest element that holds every value exactly. */
    Element element() {
        if (bytes == 1) {
            return kind == 'i' ? Element.INT8 : Element.UINT8;
        }
        return kind == 'f' && bytes == 2
                ? Element.FLOAT16
                : bytes <= (kind == 'f' ? 4 : 2) ? Element.FLOAT32 : Element.FLOAT64;
    }

    /** Whether an element is a 64-bit integer that float64 would round. */
    boolean isInexact(MemorySegment data, long index) {
        if (kind == 'f' || bytes < Long.BYTES) {
            return false;
        }
        long magnitude = kind == 'i' ? Math.abs(bits(data, index)) : bits(data, index);
        return Long.SIZE - Long.numberOfLeadingZeros(magnitude) - Long.numberOfTrailingZeros(magnitude)
                > Double.PRECISION;
    }

    double get(MemorySegment data, long index) {
        long bits = bits(data, index);
        return switch (kind) {
            case 'f' ->
                bytes == 8
                        ? Double.longBitsToDouble(bits)
                        : bytes == 4 ? Float.intBitsToFloat((int) bits) : Float.float16ToFloat((short) bits);
            case 'i' -> (double) bits;
            case 'b' -> bits == 0 ? 0 : 1;
            default ->
                bytes == 8 && bits < 0
                        ? 2.0 * (double) (bits >>> 1)
                        : (double) (bits & (-1L >>> (Long.SIZE - 8 * bytes)));
        };
    }

    /** With the sign extended. */
    private long bits(MemorySegment data, long index) {
        long bits = switch (bytes) {
            case 1 -> data.get(JAVA_BYTE, index);
            case 2 -> data.getAtIndex(JAVA_SHORT_UNALIGNED, index);
            case 4 -> data.getAtIndex(JAVA_INT_UNALIGNED, index);
            default -> data.getAtIndex(JAVA_LONG_UNALIGNED, index);
        };
        return swapped ? Long.reverseBytes(bits) >> (Long.SIZE - 8 * bytes) : bits;
    }
}
