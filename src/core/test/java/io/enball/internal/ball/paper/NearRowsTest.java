package io.enball.internal.ball.paper;

import static org.assertj.core.api.Assertions.assertThat;

import io.enball.internal.engine.rows.Rows;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NearRowsTest {
    @Test
    void aRowComesBackOnceThePathCouldHaveCarriedItToTheLevel() {
        NearRows near = new NearRows(Rows.of(new double[2], null, 2, 1));
        near.record(new double[] {10, 4}, 0);
        near.moved(2);
        near.moved(3.9);
        near.choose(10, 10);
        assertThat(near.count()).isEqualTo(1);
        assertThat(near.largestLeftOut()).isBetween(9.9, 9.91);
        near.moved(0.1);
        near.choose(10, 10);
        assertThat(near.count()).isEqualTo(2);
    }

    @Test
    void theWatchedListNeverHidesARow() {
        int count = 5000;
        NearRows near = new NearRows(Rows.of(new double[count], null, count, 1));
        SplittableRandom random = new SplittableRandom(1);
        double[] reaches = random.doubles(count).toArray();
        near.record(reaches, 0);
        for (int step = 0; step < 200; step++) {
            double least = 1 - Math.pow(random.nextDouble(), 6);
            near.choose(least, 1);
            assertThat(Arrays.copyOf(near.picks(), near.count()))
                    .isEqualTo(IntStream.range(0, count)
                            .filter(i -> reaches[i] >= least)
                            .toArray());
            assertThat(near.largestLeftOut())
                    .isGreaterThanOrEqualTo(Arrays.stream(reaches)
                            .filter(reach -> reach < least)
                            .max()
                            .orElse(Double.NEGATIVE_INFINITY));
        }
    }
}
