package io.enball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class SmoothingTest {
    private static final double[][] POINTS = Inputs.gaussian(200, 5, 1);

    private static Solver.Builder newton(Smoothing smoothing) {
        return Solver.builder().method(Method.NEWTON).smoothing(smoothing);
    }

    @Test
    void aStartAtTheAnswerSavesSteps() {
        Smoothing last = Smoothing.published().withSchedule(1e-4);
        assertThat(newton(last.withStart(Enball.solve(POINTS).center()))
                        .build()
                        .solve(POINTS)
                        .statistics()
                        .smoothingSteps())
                .isLessThan(newton(last).build().solve(POINTS).statistics().smoothingSteps() / 2);
        assertThatThrownBy(() ->
                        newton(Smoothing.published().withStart(1, 2)).build().solve(POINTS))
                .hasMessageContaining("2 coordinates");
    }

    @Test
    void aStricterDecreaseTakesMoreSteps() {
        assertThat(newton(Smoothing.published().withSufficientDecrease(0.9))
                        .build()
                        .solve(POINTS)
                        .statistics()
                        .smoothingSteps())
                .isGreaterThan(2
                        * newton(Smoothing.published())
                                .build()
                                .solve(POINTS)
                                .statistics()
                                .smoothingSteps());
        assertThatThrownBy(() -> Smoothing.published().withSufficientDecrease(1))
                .hasMessageContaining("c_1");
    }

    @Test
    void picksReportNoMethodOfThePaper() {
        assertThat(newton(Smoothing.published())
                        .build()
                        .farthestFirst(BallSet.of(POINTS), 3, 0)
                        .statistics()
                        .method())
                .isEqualTo(Method.AUTO);
    }

    @Test
    void aSmoothingWithNoMethodIsRefused() {
        assertThatThrownBy(
                        () -> Solver.builder().smoothing(Smoothing.relative()).build())
                .hasMessageContaining("give a method");
    }
}
