package io.enball;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AssignmentTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aRowGoesToTheNearestCentreThatHoldsItAndNoBallIsLoose(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] rows = IntStream.range(0, 500)
                .mapToObj(i -> random.doubles(2).toArray())
                .toArray(double[][]::new);
        Cover cover = Solver.builder().effort(0.02).build().cover(BallSet.of(rows), 30);
        int[] owners = cover.assignment();
        for (int b = 0; b < cover.count(); b++) {
            int own = b;
            double[] center = cover.centers()[b];
            double radius = cover.radii()[b];
            for (int i = 0; i < rows.length; i++) {
                double distance = distance(rows[i], center);
                assertThat(distance > radius * (1 - 1e-12)
                                || distance * (1 + 1e-12) >= distance(rows[i], cover.centers()[owners[i]]))
                        .as("row %d, ball %d", i, b)
                        .isTrue();
            }
            double[][] held = IntStream.range(0, rows.length)
                    .filter(i -> owners[i] == own)
                    .mapToObj(i -> rows[i])
                    .toArray(double[][]::new);
            assertThat(radius)
                    .isBetween(
                            Enball.solve(held).lowerBound(), Enball.solve(held).radius() * (1 + 1e-11));
        }
    }

    private static double distance(double[] one, double[] other) {
        return Math.hypot(one[0] - other[0], one[1] - other[1]);
    }
}
