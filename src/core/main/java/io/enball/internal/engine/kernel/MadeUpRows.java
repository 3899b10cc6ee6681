package io.enball.internal.engine.kernel;

import io.enball.internal.engine.rows.ArrayStorage;
import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.NestedStorage;
import io.enball.internal.engine.rows.SegmentStorage;
import io.enball.internal.engine.rows.Storage;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.reflect.Array;
import java.util.Arrays;

/** Rows for the warm-up, in each storage that loops read. */
final class MadeUpRows {
    private MadeUpRows() {}

    static double[] values(int length) {
        double[] values = new double[length];
        for (int k = 0; k < length; k++) {
            values[k] = 1 + (k * 37 % 101) / 128.0;
        }
        return values;
    }

    /** Their values are all 0, which is as quick as any. */
    static Storage of(Element element, Storage.Backing backing, int count, int columns) {
        if (backing == Storage.Backing.NATIVE) {
            return Native.of(element, count, columns);
        }
        Object array = element.newArray(backing == Storage.Backing.ARRAY ? count * columns : columns);
        if (backing == Storage.Backing.ARRAY) {
            return ArrayStorage.of(element, array, count, columns);
        }
        Object[] arrays = (Object[]) Array.newInstance(array.getClass(), count);
        Arrays.fill(arrays, array);
        return new NestedStorage(element, arrays, 0, count);
    }

    /** Only the native loops' warm-up needs the machinery of segments. */
    private static final class Native {
        private static final MemorySegment ZEROS = Arena.global().allocate(1 << 18, 64);

        static {
            // Until other kinds of segment and of arena are in use, C2 assumes that there are none. The first would
            // then discard the loops.
            for (String kind : new String[] {
                "MappedMemorySegmentImpl",
                "HeapMemorySegmentImpl$OfByte",
                "ConfinedSession",
                "SharedSession",
                "ImplicitSession"
            }) {
                try {
                    Class.forName("jdk.internal.foreign.".concat(kind), true, null);
                } catch (ClassNotFoundException absent) {
                    // Another JDK, which at worst compiles them twice.
                }
            }
        }

        static Storage of(Element element, int count, int columns) {
            return SegmentStorage.of(element, ZEROS.asSlice(0, (long) count * columns * element.bytes()), columns);
        }
    }
}
