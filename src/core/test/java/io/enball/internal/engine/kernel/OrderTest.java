package io.enball.internal.engine.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class OrderTest {
    private static final double[] FEW = {
        Double.NEGATIVE_INFINITY, -Double.MIN_VALUE, 0, 1, Math.nextUp(1.0), Double.MAX_VALUE, Double.POSITIVE_INFINITY
    };

    @Test
    void selectionAgreesWithSortingAmongTiesAndInfinities() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 3000; trial++) {
            double tied = random.nextDouble(2);
            double[] values = random.doubles(1 + random.nextInt(60))
                    .map(value -> value < tied ? FEW[random.nextInt(FEW.length)] : value)
                    .toArray();
            int index = random.nextInt(values.length);
            double expected = Arrays.stream(values).sorted().toArray()[index];
            assertThat(Order.select(values, values.length, index)).isEqualTo(expected);
        }
    }
}
