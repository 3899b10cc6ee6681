package io.enball;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ordinary rows on which the dual problem is nearly flat. */
class StallTest {
    @ParameterizedTest
    @CsvSource({"10000, 1, 0", "10000, 1, 1", "10000, 1, 5", "30000, 1, 2", "100000, 2, 0"})
    void theRbfBallClosesItsGapInFewColumns(int count, int dimension, long seed) {
        double[] values = DoubleStream.generate(new SplittableRandom(seed)::nextGaussian)
                .limit((long) count * dimension)
                .toArray();
        RbfBall ball = Solver.builder().build().solveRbf(BallSet.of(values, dimension), Rbf.scaled(), 0.05);
        assertThat(ball.status()).isEqualTo(Status.OPTIMAL);
    }

    /** A stage of smoothing loses the path on these. The pivots would take thousands of steps to return. */
    @ParameterizedTest
    @CsvSource({"60000, 40, 1e-7, 0.05, 4", "60000, 40, 1e-7, 0.05, 8", "100000, 10, 1e-10, 0.1, 3"})
    void theSoftBallOfJitteredOneHotRowsTakesFewPivots(
            int count, int dimension, double jitter, double share, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] values = DoubleStream.generate(() -> jitter * random.nextGaussian())
                .limit((long) count * dimension)
                .toArray();
        for (int row = 0; row < count; row++) {
            values[row * dimension + random.nextInt(dimension)] += 1;
        }
        SoftBall ball = Enball.solveSoft(BallSet.of(values, dimension), share);
        assertThat(ball.status()).isEqualTo(Status.OPTIMAL);
        assertThat(ball.statistics().finishSteps()).isLessThan(1000);
    }
}
