package io.enball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("kernels")
class KnownBallsTest {
    private static void assertBall(EnclosingBall ball, double radius, double... center) {
        assertThat(ball.status()).isEqualTo(Status.OPTIMAL);
        assertThat(ball.statistics().kernel()).isEqualTo(System.getProperty("enball.expectedKernel", "vector"));
        assertThat(ball.radius()).isBetween(radius, radius * (1 + 1e-12));
        assertThat(ball.lowerBound()).isBetween(radius * (1 - 1e-12), radius);
        assertThat(ball.center()).containsExactly(center, within(1e-12 * radius));
    }

    @Test
    void onePointHasRadiusZero() {
        assertBall(Enball.solve(new double[][] {{1, -2, 3}}), 0, 1, -2, 3);
    }

    @Test
    void anObtuseTriangleRestsOnItsLongestSide() {
        EnclosingBall ball = Enball.solve(new double[][] {{0, 0}, {5, 1}, {10, 0}});
        assertBall(ball, 5, 5, 0);
        assertThat(ball.support()).containsExactly(0, 2);
        assertThat(ball.weights()).containsExactly(new double[] {0.5, 0.5}, within(1e-15));
        assertThat(ball.contains(5, 5)).isTrue();
        assertThat(ball.contains(5, 5.0001)).isFalse();
        assertThat(ball.contains(5, Double.NaN)).isFalse();
    }

    @Test
    void anAcuteTriangleHasItsCircumcircle() {
        assertBall(Enball.solve(new float[][] {{0, 5}, {4, -3}, {-4, -3}, {1, 1}}), 5, 0, 0);
    }

    @Test
    void twoBallsOfUnequalSize() {
        assertBall(Enball.solve(new double[][] {{0}, {10}}, new double[] {1, 3}), 7, 6);
        assertBall(Enball.solve(new float[][] {{0}, {10}}, new float[] {1, 3}), 7, 6);
    }

    @Test
    void aBallThatHoldsTheRestIsTheAnswer() {
        assertBall(Enball.solve(new double[][] {{1, 1}, {0, 0}, {3, 0}}, new double[] {1, 5, 2}), 5, 0, 0);
    }

    @Test
    void aSimplexRestsOnEveryVertex() {
        int n = 150;
        double[][] vertices = new double[n][n];
        double[] center = new double[n];
        for (int i = 0; i < n; i++) {
            vertices[i][i] = n;
            center[i] = 1;
        }
        EnclosingBall ball = Enball.solve(vertices);
        assertBall(ball, Math.sqrt(n * (n - 1.0)), center);
        assertThat(ball.support()).hasSize(n);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0x1p-1000, 0x1p-530, 0x1p520, 0x1p1020})
    void scalesWhoseSquaresAreOutOfRange(double scale) {
        assertBall(
                Enball.solve(new double[][] {{0, 5 * scale}, {4 * scale, -3 * scale}, {-4 * scale, -3 * scale}}),
                5 * scale,
                0,
                0);
    }

    @Test
    void anAnswerCannotBeChangedFromOutside() {
        EnclosingBall ball = Enball.solve(new double[][] {{0}, {2}});
        String before = Inputs.bits(ball);
        ball.center()[0] = 9;
        ball.support()[0] = 9;
        ball.weights()[0] = 9;
        assertThat(Inputs.bits(ball)).isEqualTo(before);
    }
}
