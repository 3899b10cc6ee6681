package io.enball.io.internal.buffer;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.charset.StandardCharsets;

/** A label for each row, off the heap. Only a few are ever looked up, so they are kept with no index. */
public final class Labels {
    /** No UTF-8 text holds this byte. */
    private static final byte[] END = {(byte) 0xFF};

    private final MemorySegment bytes;

    public Labels(Spool spool, Arena arena) {
        bytes = spool.moveTo(arena);
    }

    public static void append(String label, Spool spool) {
        byte[] encoded = label.getBytes(StandardCharsets.UTF_8);
        spool.add(encoded, encoded.length);
        spool.add(END, 1);
    }

    /** The labels of rows given in ascending order. */
    public String[] of(long[] rows) {
        String[] labels = new String[rows.length];
        int found = 0;
        for (long at = 0, start = 0, row = 0; found < rows.length; at++) {
            if (bytes.get(ValueLayout.JAVA_BYTE, at) == END[0]) {
                if (row++ == rows[found]) {
                    byte[] label = bytes.asSlice(start, at - start).toArray(ValueLayout.JAVA_BYTE);
                    labels[found++] = new String(label, StandardCharsets.UTF_8);
                }
                start = at + 1;
            }
        }
        return labels;
    }
}
