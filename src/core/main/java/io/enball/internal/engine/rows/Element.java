package io.enball.internal.engine.rows;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.reflect.Array;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The type of the stored values. Each widens to a double exactly. A new one is a constant here and in ValueType, and an entry in
 * storages.ftl. Every switch here names all the constants, so the compiler points to what it needs.
 */
public enum Element {
    FLOAT64(Double.BYTES, double[].class),
    FLOAT32(Float.BYTES, float[].class),
    FLOAT16(Short.BYTES, short[].class),
    BFLOAT16(Short.BYTES, short[].class),
    INT8(Byte.BYTES, byte[].class),
    UINT8(Byte.BYTES, byte[].class);

    private static final int LONG_RUN = 64;

    private static final int PIECE = 1024;

    private final int bytes;
    private final Class<?> arrayType;

    /** Where each thread's values wait to be widened, by a loop that C2 vectorises. */
    @SuppressWarnings({"ImmutableEnumChecker", "ThreadLocalUsage"
    }) // Scratch, of which each constant needs its own kind.
    private final ThreadLocal<@Nullable Object> pieces = new ThreadLocal<>();

    Element(int bytes, Class<?> arrayType) {
        this.bytes = bytes;
        this.arrayType = arrayType;
    }

    /** Narrow values widen to float32 exactly. Only the screen reads them in place. */
    public boolean isNarrow() {
        return bytes < Float.BYTES;
    }

    boolean isHeldBy(Object array) {
        return array.getClass() == arrayType;
    }

    public int bytes() {
        return bytes;
    }

    /** The element of an array, or null if it is none. */
    static @Nullable Element of(Object array) {
        return array instanceof double[] ? FLOAT64 : array instanceof float[] ? FLOAT32 : null;
    }

    public Object newArray(int length) {
        return Array.newInstance(arrayType.componentType(), length);
    }

    /** Reads the value at a byte offset. */
    public double get(MemorySegment segment, long offset) {
        return switch (this) {
            case FLOAT64 -> segment.get(JAVA_DOUBLE_UNALIGNED, offset);
            case FLOAT32 -> segment.get(JAVA_FLOAT_UNALIGNED, offset);
            case FLOAT16 -> Float.float16ToFloat(segment.get(ValueLayout.JAVA_SHORT_UNALIGNED, offset));
            case BFLOAT16 -> Float.intBitsToFloat(segment.get(ValueLayout.JAVA_SHORT_UNALIGNED, offset) << 16);
            case INT8 -> segment.get(ValueLayout.JAVA_BYTE, offset);
            case UINT8 -> segment.get(ValueLayout.JAVA_BYTE, offset) & 0xff;
        };
    }

    /** Writes a value at a byte offset. One that the type cannot hold is rounded. */
    public void set(MemorySegment segment, long offset, double value) {
        switch (this) {
            case FLOAT64 -> segment.set(JAVA_DOUBLE_UNALIGNED, offset, value);
            case FLOAT32 -> segment.set(JAVA_FLOAT_UNALIGNED, offset, (float) value);
            case FLOAT16 -> segment.set(ValueLayout.JAVA_SHORT_UNALIGNED, offset, Float.floatToFloat16((float) value));
            case BFLOAT16 ->
                segment.set(ValueLayout.JAVA_SHORT_UNALIGNED, offset, (short)
                        (Float.floatToRawIntBits((float) value) >>> 16));
            case INT8, UINT8 -> segment.set(ValueLayout.JAVA_BYTE, offset, (byte) (int) value);
        }
    }

    /** Copies into an array of this element. */
    void copy(MemorySegment from, long offset, int length, Object into, int at) {
        switch (this) {
            case FLOAT64 -> MemorySegment.copy(from, JAVA_DOUBLE_UNALIGNED, offset, into, at, length);
            case FLOAT32 -> MemorySegment.copy(from, JAVA_FLOAT_UNALIGNED, offset, into, at, length);
            case FLOAT16, BFLOAT16 ->
                MemorySegment.copy(from, ValueLayout.JAVA_SHORT_UNALIGNED, offset, into, at, length);
            case INT8, UINT8 -> MemorySegment.copy(from, ValueLayout.JAVA_BYTE, offset, into, at, length);
        }
    }

    /** Copies from an array of this element. */
    public void widen(Object array, int from, int length, double[] into, int at) {
        if (array instanceof float[] floats && length >= LONG_RUN) {
            widenRun(floats, from, length, into, at);
        } else if (array instanceof float[] floats) {
            for (int j = 0; j < length; j++) {
                into[at + j] = floats[from + j];
            }
        } else if (!(array instanceof double[] doubles)) {
            widenNarrow(array, from, length, into, at);
        } else if (length == 2 || length == 3) {
            // In the plane and in space, a loop's set-up costs more than the copy.
            into[at] = doubles[from];
            into[at + 1] = doubles[from + 1];
            into[at + length - 1] = doubles[from + length - 1];
        } else {
            System.arraycopy(array, from, into, at, length);
        }
    }

    /** A loop of its own: C2 does not vectorise one that it has mostly seen end early. */
    private static void widenRun(float[] floats, int from, int length, double[] into, int at) {
        for (int j = 0; j < length; j++) {
            into[at + j] = floats[from + j];
        }
    }

    /** Copies from an array of a narrow element. */
    public void toFloats(Object array, int from, int length, float[] into, int at) {
        switch (this) {
            case FLOAT64, FLOAT32 -> throw new AssertionError(this);
            case FLOAT16 -> {
                short[] bits = (short[]) array;
                for (int j = 0; j < length; j++) {
                    into[at + j] = Float.float16ToFloat(bits[from + j]);
                }
            }
            case BFLOAT16 -> {
                short[] bits = (short[]) array;
                for (int j = 0; j < length; j++) {
                    into[at + j] = Float.intBitsToFloat(bits[from + j] << 16);
                }
            }
            case INT8 -> {
                byte[] bits = (byte[]) array;
                for (int j = 0; j < length; j++) {
                    into[at + j] = bits[from + j];
                }
            }
            case UINT8 -> {
                byte[] bits = (byte[]) array;
                for (int j = 0; j < length; j++) {
                    into[at + j] = bits[from + j] & 0xff;
                }
            }
        }
    }

    /** By way of floats, so that each type has one loop. */
    private void widenNarrow(Object array, int from, int length, double[] into, int at) {
        float[] floats = (float[]) FLOAT32.piece();
        for (int done = 0; done < length; done += PIECE) {
            int size = Math.min(PIECE, length - done);
            toFloats(array, from + done, size, floats, 0);
            FLOAT32.widen(floats, 0, size, into, at + done);
        }
    }

    private Object piece() {
        Object stored = pieces.get();
        if (stored == null) {
            stored = newArray(PIECE);
            pieces.set(stored);
        }
        return stored;
    }

    /** Copies in bulk. Reading one value at a time is many times slower once the JVM has seen several kinds of segment. */
    void widen(MemorySegment from, long offset, int length, double[] into, int at) {
        if (this == FLOAT64) {
            copy(from, offset, length, into, at);
            return;
        }
        Object stored = piece();
        for (int done = 0; done < length; done += PIECE) {
            int size = Math.min(PIECE, length - done);
            copy(from, offset + (long) done * bytes, size, stored, 0);
            widen(stored, 0, size, into, at + done);
        }
    }

    /** The name that users see. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
