package io.enball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Arrays;

/** Checks an answer in exact arithmetic, by comparing squares. */
final class ExactPromise {
    private ExactPromise() {}

    static void assertOptimal(Problem problem, EnclosingBall ball) {
        assertEncloses(problem, ball);
        assertProves(problem, ball);
        assertThat(ball.status()).as("%s", ball).isEqualTo(Status.OPTIMAL);
        assertGapIsAllowed(ball);
    }

    @SuppressWarnings("BigDecimalLiteralDouble") // The tolerance is that very double.
    static void assertGapIsAllowed(EnclosingBall ball) {
        BigDecimal radius = new BigDecimal(ball.radius());
        BigDecimal excess =
                radius.subtract(new BigDecimal(ball.lowerBound())).subtract(radius.multiply(new BigDecimal(1e-12)));
        if (excess.signum() > 0) {
            BigDecimal squaredUlps = Arrays.stream(ball.center())
                    .mapToObj(value -> new BigDecimal(Math.ulp(value)).pow(2))
                    .reduce(BigDecimal.ZERO, BigDecimal::add);
            assertThat(excess.pow(2).compareTo(squaredUlps))
                    .as("the gap of %s is within the promise", ball)
                    .isNotPositive();
        }
    }

    static double allowedGap(EnclosingBall ball) {
        return 1e-12 * ball.radius() + ulps(ball);
    }

    static double ulps(EnclosingBall ball) {
        return Arrays.stream(ball.center()).map(Math::ulp).reduce(0, Math::hypot);
    }

    static void assertEncloses(Problem problem, EnclosingBall ball) {
        BigDecimal[] center = exact(ball.center());
        for (int i = 0; i < problem.count(); i++) {
            BigDecimal room = new BigDecimal(ball.radius()).subtract(new BigDecimal(problem.radii[i]));
            BigDecimal squared = BigDecimal.ZERO;
            for (int j = 0; j < center.length; j++) {
                squared = squared.add(center[j]
                        .subtract(new BigDecimal(problem.centers[i][j]))
                        .pow(2));
            }
            assertThat(room.signum() >= 0 && squared.compareTo(room.pow(2)) <= 0)
                    .as("row %d is inside", i)
                    .isTrue();
            assertThat(ball.contains(problem.centers[i])).isTrue();
        }
    }

    /** With W the sum of the weights, W^2 times a weighted variance is W sum(w v^2) - sum(w v)^2. */
    static void assertProves(Problem problem, EnclosingBall ball) {
        long[] support = ball.support();
        BigDecimal[] weights = exact(ball.weights());
        assertThat(support).isSorted().doesNotHaveDuplicates().hasSameSizeAs(weights);
        assertThat(Arrays.stream(ball.weights()).min().orElseThrow()).isPositive();
        BigDecimal total = moment(weights, new double[support.length], 0);
        assertThat(total.doubleValue()).isCloseTo(1, within(1e-14));
        double[] radii =
                Arrays.stream(support).mapToDouble(i -> problem.radii[(int) i]).toArray();
        BigDecimal spread = moment(weights, radii, 1).pow(2).subtract(total.multiply(moment(weights, radii, 2)));
        for (int j = 0; j < problem.dimension(); j++) {
            int column = j;
            double[] values = Arrays.stream(support)
                    .mapToDouble(i -> problem.centers[(int) i][column])
                    .toArray();
            spread = spread.add(total.multiply(moment(weights, values, 2)))
                    .subtract(moment(weights, values, 1).pow(2));
        }
        BigDecimal excess = new BigDecimal(ball.lowerBound()).multiply(total).subtract(moment(weights, radii, 1));
        assertThat(excess.signum() <= 0 || excess.pow(2).compareTo(spread) <= 0)
                .as("the weights prove the lower bound")
                .isTrue();
    }

    private static BigDecimal moment(BigDecimal[] weights, double[] values, int power) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int p = 0; p < weights.length; p++) {
            sum = sum.add(weights[p].multiply(new BigDecimal(values[p]).pow(power)));
        }
        return sum;
    }

    private static BigDecimal[] exact(double[] values) {
        return Arrays.stream(values).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
    }
}
