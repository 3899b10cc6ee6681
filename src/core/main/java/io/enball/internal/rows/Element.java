package io.enball.internal.rows;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** The type of the stored values. Each widens to a double exactly. A new one also needs an entry in storages.ftl. */
public enum Element {
    FLOAT64(Double.BYTES),
    FLOAT32(Float.BYTES);

    private static final int PIECE = 1024;

    private final int bytes;

    /** Where each thread's values wait to be widened, by a loop that C2 vectorises. */
    @SuppressWarnings({"ImmutableEnumChecker", "ThreadLocalUsage"
    }) // Scratch, of which each constant needs its own kind.
    private final ThreadLocal<@Nullable Object> pieces = new ThreadLocal<>();

    Element(int bytes) {
        this.bytes = bytes;
    }

    public int bytes() {
        return bytes;
    }

    /** The element of an array, or null if it is none. */
    static @Nullable Element of(Object array) {
        return array instanceof double[] ? FLOAT64 : array instanceof float[] ? FLOAT32 : null;
    }

    public Object newArray(int length) {
        return this == FLOAT32 ? new float[length] : new double[length];
    }

    int lengthOf(Object array) {
        return this == FLOAT32 ? ((float[]) array).length : ((double[]) array).length;
    }

    /** Reads the value at a byte offset. */
    public double get(MemorySegment segment, long offset) {
        return this == FLOAT32 ? segment.get(JAVA_FLOAT_UNALIGNED, offset) : segment.get(JAVA_DOUBLE_UNALIGNED, offset);
    }

    /** Writes the nearest value at a byte offset. */
    public void set(MemorySegment segment, long offset, double value) {
        if (this == FLOAT32) {
            segment.set(JAVA_FLOAT_UNALIGNED, offset, (float) value);
        } else {
            segment.set(JAVA_DOUBLE_UNALIGNED, offset, value);
        }
    }

    /** Copies into an array of this element. */
    void copy(MemorySegment from, long offset, int length, Object into, int at) {
        if (this == FLOAT32) {
            MemorySegment.copy(from, JAVA_FLOAT_UNALIGNED, offset, into, at, length);
        } else {
            MemorySegment.copy(from, JAVA_DOUBLE_UNALIGNED, offset, into, at, length);
        }
    }

    /** Copies from an array of this element. */
    public void widen(Object array, int from, int length, double[] into, int at) {
        if (array instanceof float[] floats) {
            for (int j = 0; j < length; j++) {
                into[at + j] = floats[from + j];
            }
        } else if (length == 2 || length == 3) {
            // In the plane and in space, a loop's set-up costs more than the copy.
            double[] doubles = (double[]) array;
            into[at] = doubles[from];
            into[at + 1] = doubles[from + 1];
            into[at + length - 1] = doubles[from + length - 1];
        } else {
            System.arraycopy(array, from, into, at, length);
        }
    }

    /** Copies in bulk. Reading one value at a time is many times slower once the JVM has seen several kinds of segment. */
    void widen(MemorySegment from, long offset, int length, double[] into, int at) {
        if (this == FLOAT64) {
            copy(from, offset, length, into, at);
            return;
        }
        Object stored = pieces.get();
        if (stored == null) {
            stored = newArray(PIECE);
            pieces.set(stored);
        }
        for (int done = 0; done < length; done += PIECE) {
            int size = Math.min(PIECE, length - done);
            copy(from, offset + (long) done * bytes, size, stored, 0);
            widen(stored, 0, size, into, at + done);
        }
    }

    /** The name that users see. */
    public String label() {
        return "float" + bytes * Byte.SIZE;
    }
}
