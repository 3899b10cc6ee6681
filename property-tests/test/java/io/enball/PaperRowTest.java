package io.enball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.enball.io.internal.generate.Instance;
import io.enball.io.internal.generate.Kind;
import io.enball.io.internal.result.BallClaim;
import java.lang.foreign.Arena;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The row (16000, 100) of the paper's Table 2. */
class PaperRowTest {
    private static final BallSet BALLS = new Instance(Kind.PAPER, 16_000, 100, 0).toBalls(Arena.global());

    @ParameterizedTest
    @EnumSource(names = {"INEXACT_NEWTON", "NEWTON", "LBFGS"})
    void eachMethodGivesThePublishedObjective(Method method) {
        EnclosingBall ball = Solver.builder()
                .method(method)
                .smoothing(Smoothing.published())
                .build()
                .solve(BALLS);
        assertThat(ball.statistics().finished()).isTrue();
        assertThat(ball.radius()).isCloseTo(404.09180661, within(5e-7));
        assertThat(BallClaim.of(ball, 1e-12).fault(BALLS)).isEmpty();
    }

    @Test
    void theDefaultMethodGivesTheOptimum() {
        assertThat(Enball.solve(BALLS).radius()).isCloseTo(404.091805705168, within(404e-12));
    }
}
