package io.enball.internal.foreign;

import io.enball.BallSet;
import io.enball.ValueType;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** A call's named fields. They cross from Python as one text, with a name, an equals sign and a value on each line. */
final class Question {
    private final Map<String, String> fields = new HashMap<>();

    Question(String text) {
        for (int from = 0, end; from < text.length(); from = end + 1) {
            end = text.indexOf('\n', from);
            int equals = text.indexOf('=', from);
            fields.put(text.substring(from, equals), text.substring(equals + 1, end));
        }
    }

    boolean has(String name) {
        return fields.containsKey(name);
    }

    String text(String name) {
        return Objects.requireNonNull(fields.get(name), name);
    }

    long integer(String name) {
        return Long.parseLong(text(name));
    }

    /** A count beyond an int asks for as many as there can be. */
    int count(String name) {
        return Math.clamp((long) number(name), Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    double number(String name) {
        return Double.parseDouble(text(name).replace("inf", "Infinity").replace("nan", "NaN"));
    }

    /** An array is given by its address and size, and so no Java object keeps it alive. The caller does, until the call has ended. */
    @SuppressWarnings("restricted")
    MemorySegment array(String name) {
        return MemorySegment.ofAddress(integer(name)).reinterpret(integer(name + ".bytes"));
    }

    BallSet points(String name) {
        return BallSet.of(
                array(name),
                count(name + ".columns"),
                ValueType.valueOf(text(name + ".type").toUpperCase(Locale.ROOT)));
    }

    BallSet rows() {
        BallSet points = points("points");
        return !has("radii")
                ? points
                : text("radii.type").equals("float32")
                        ? points.withFloatRadii(array("radii"), Float.BYTES)
                        : points.withDoubleRadii(array("radii"), Double.BYTES);
    }

    long[] longs(String name) {
        return has(name) ? array(name).toArray(ValueLayout.JAVA_LONG_UNALIGNED) : new long[0];
    }

    int[] ints(String name) {
        return array(name).toArray(ValueLayout.JAVA_INT_UNALIGNED);
    }

    double[] doubles(String name) {
        return array(name).toArray(ValueLayout.JAVA_DOUBLE_UNALIGNED);
    }
}
