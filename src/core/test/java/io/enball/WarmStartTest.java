package io.enball;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.Arena;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WarmStartTest {
    private final Solver solver = Solver.builder().build();

    @Test
    void aFewMoreRowsCostAboutOneRead() {
        Statistics statistics =
                solveAfterGrowing(Inputs.gaussian(40_400, 200, 1)).statistics();
        assertThat(statistics.reads()).isLessThan(1.1);
        assertThat(statistics.finishSteps()).as("the old weights are used").isLessThan(5);
    }

    @Test
    void aNewOutlierJoinsTheSupport() {
        double[][] points = Inputs.gaussian(40_400, 200, 1);
        Arrays.setAll(points[40_200], j -> 1.25 * points[40_200][j]);
        assertThat(solveAfterGrowing(points).support()).contains(40_200);
    }

    private EnclosingBall solveAfterGrowing(double[][] points) {
        try (Arena arena = Arena.ofShared()) {
            BallSet all = BallSet.copyOf(points, arena);
            EnclosingBall ball = solver.solve(all, Enball.solve(Arrays.copyOf(points, 40_000)));
            assertThat(ball.status()).isEqualTo(Status.OPTIMAL);
            Inputs.assertBrackets(ball, points, solver.solve(all));
            return ball;
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-300, 3, 1e12, 1e300})
    void anUnrelatedBallStillGivesTheAnswer(double place) {
        double[][] elsewhere = Inputs.gaussian(5000, 4, 9), points = Inputs.gaussian(700, 4, 1);
        Arrays.stream(elsewhere).forEach(point -> Arrays.setAll(point, j -> place * (1 + point[j] / 10)));
        EnclosingBall ball = solver.solve(BallSet.copyOf(points, Arena.global()), Enball.solve(elsewhere));
        assertThat(ball.status()).isEqualTo(Status.OPTIMAL);
        Inputs.assertBrackets(ball, points, Enball.solve(points));
    }

    @Test
    void earlierWeightsOnRowsThatAreNowInsideALargerBallAreDropped() {
        EnclosingBall earlier = Enball.solve(new double[][] {{0}, {2}});
        EnclosingBall ball =
                solver.solve(BallSet.copyOf(new double[3][1], new double[] {1, 2, 5}, Arena.global()), earlier);
        assertThat(ball.status()).isEqualTo(Status.OPTIMAL);
        assertThat(ball.support()).containsExactly(2);
    }
}
