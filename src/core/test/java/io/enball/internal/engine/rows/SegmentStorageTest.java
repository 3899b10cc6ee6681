package io.enball.internal.engine.rows;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class SegmentStorageTest {
    @Test
    void everyRangeOfFloatsIsWidenedExactlyAndInItsPlace() {
        float[] floats = {0.1f, -0f, Float.MIN_VALUE, Float.NaN, -3, Float.NEGATIVE_INFINITY, Float.MAX_VALUE, 7};
        Rows rows = new Rows(
                SegmentStorage.of(Element.FLOAT32, MemorySegment.ofArray(floats).asReadOnly(), 1), null);
        for (int first = 0; first < floats.length; first++) {
            for (int length = 0; first + length <= floats.length; length++) {
                double[] expected = new double[length + 2];
                Arrays.fill(expected, 9);
                double[] actual = expected.clone();
                for (int j = 0; j < length; j++) {
                    expected[1 + j] = floats[first + j];
                }
                rows.copyValues(first, length, actual, 1);
                assertThat(Arrays.toString(actual)).isEqualTo(Arrays.toString(expected));
            }
        }
    }
}
