package io.enball;

import io.enball.internal.engine.rows.Element;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/** The forms in which the same float32 values can be held. */
enum Holding {
    DOUBLE_ARRAY,
    DOUBLE_ARRAYS,
    DOUBLE_NATIVE,
    DOUBLE_RECORDS,
    FLOAT_ARRAY,
    FLOAT_ARRAYS,
    FLOAT_NATIVE,
    FLOAT_RECORDS,
    FLOAT_ARRAY_RECORDS,
    FLOAT_ODD_RECORDS,
    /** Staged, as a mapped file is. */
    FLOAT_STAGED_RECORDS,
    FLOAT_SELECTED;

    static final List<Holding> FLOATS = List.copyOf(EnumSet.range(FLOAT_ARRAY, FLOAT_SELECTED));

    BallSet of(float[] values, int n, Arena arena) {
        int count = values.length / n;
        IntFunction<float[]> row = i -> Arrays.copyOfRange(values, i * n, (i + 1) * n);
        return switch (this) {
            case DOUBLE_ARRAY -> BallSet.of(widened(values), n);
            case DOUBLE_ARRAYS ->
                BallSet.of(IntStream.range(0, count)
                        .mapToObj(row)
                        .map(Holding::widened)
                        .toArray(double[][]::new));
            case DOUBLE_NATIVE -> BallSet.ofDoubles(copy(MemorySegment.ofArray(widened(values)), arena), n);
            case DOUBLE_RECORDS -> records(Element.FLOAT64, values, n, 8, bytes -> arena.allocate(bytes));
            case FLOAT_ARRAY -> BallSet.of(values, n);
            case FLOAT_ARRAYS ->
                BallSet.of(IntStream.range(0, count).mapToObj(row).toArray(float[][]::new));
            case FLOAT_NATIVE -> BallSet.ofFloats(copy(MemorySegment.ofArray(values), arena), n);
            case FLOAT_RECORDS ->
                records(Element.FLOAT32, values, n, 4 + 4 * (count % 17), bytes -> arena.allocate(bytes));
            case FLOAT_ARRAY_RECORDS ->
                records(
                        Element.FLOAT32,
                        values,
                        n,
                        12,
                        bytes -> MemorySegment.ofArray(new float[(int) (bytes / 4) + 2])
                                .asSlice(8));
            case FLOAT_ODD_RECORDS -> records(Element.FLOAT32, values, n, 3, bytes -> arena.allocate(bytes));
            case FLOAT_STAGED_RECORDS ->
                records(
                        Element.FLOAT32,
                        values,
                        n,
                        4 * (count % 3),
                        bytes -> MemorySegment.ofArray(new byte[(int) bytes]));
            case FLOAT_SELECTED ->
                BallSet.of(values, n).select(IntStream.range(0, count).toArray());
        };
    }

    /** The gaps hold NaN, and the last record has none. */
    private static BallSet records(
            Element element, float[] values, int n, int gap, LongFunction<MemorySegment> memory) {
        long stride = (long) n * element.bytes() + gap, count = values.length / n;
        MemorySegment records = memory.apply(count * stride - gap).fill((byte) -1);
        for (int k = 0; k < values.length; k++) {
            long record = k / n;
            element.set(records, record * stride + (long) (k % n) * element.bytes(), values[k]);
        }
        return element == Element.FLOAT32
                ? BallSet.ofFloats(records, n, stride)
                : BallSet.ofDoubles(records, n, stride);
    }

    static double[] widened(float[] values) {
        return IntStream.range(0, values.length).mapToDouble(k -> values[k]).toArray();
    }

    static float[] rounded(double[] values) {
        float[] floats = new float[values.length];
        for (int k = 0; k < floats.length; k++) {
            floats[k] = (float) values[k];
        }
        return floats;
    }

    private static MemorySegment copy(MemorySegment values, Arena arena) {
        return arena.allocate(values.byteSize(), Double.BYTES).copyFrom(values);
    }
}
