package io.enball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.enball.Iteration.Phase;
import io.enball.internal.ball.auto.Tuning;
import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.Storage;
import java.lang.foreign.Arena;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class StoppingTest {
    private static final double[][] POINTS = Inputs.gaussian(8000, 60, 3);
    private static final BallSet BALLS = BallSet.copyOf(POINTS, Arena.global());
    private static final EnclosingBall OPTIMUM = Enball.solve(BALLS);

    static Stream<Arguments> phases() {
        Tuning smoothing = new Tuning(1, 4096, 128, false), unfactored = new Tuning(Integer.MAX_VALUE, 2, 128, false);
        return Stream.of(
                Arguments.of(Method.AUTO, Tuning.DEFAULT, Phase.SCAN),
                Arguments.of(Method.AUTO, Tuning.DEFAULT, Phase.FINISH),
                Arguments.of(Method.AUTO, smoothing, Phase.SMOOTH),
                Arguments.of(Method.AUTO, unfactored, Phase.FINISH),
                Arguments.of(Method.INEXACT_NEWTON, Tuning.DEFAULT, Phase.SCAN),
                Arguments.of(Method.INEXACT_NEWTON, Tuning.DEFAULT, Phase.SMOOTH),
                Arguments.of(Method.NEWTON, Tuning.DEFAULT, Phase.SMOOTH),
                Arguments.of(Method.LBFGS, Tuning.DEFAULT, Phase.SMOOTH));
    }

    @ParameterizedTest
    @MethodSource("phases")
    void cancellingAndInterruptingEndEveryPhaseWithinAPass(Method method, Tuning tuning, Phase phase) {
        for (boolean interrupt : new boolean[] {false, true}) {
            AtomicInteger passesThen = new AtomicInteger(-1);
            EnclosingBall ball = Solver.builder()
                    .method(method)
                    .tuning(tuning)
                    .listener(iteration -> {
                        if (iteration.phase() != phase) {
                            return true;
                        }
                        passesThen.compareAndSet(-1, iteration.passes());
                        if (interrupt) {
                            Thread.currentThread().interrupt();
                        }
                        return interrupt;
                    })
                    .build()
                    .solve(BALLS);
            assertThat(Thread.interrupted()).isEqualTo(interrupt);
            assertThat(ball.status()).isEqualTo(Status.CANCELLED);
            assertThat(ball.statistics().finished()).isFalse();
            assertThat(ball.statistics().passes()).isBetween(passesThen.get(), passesThen.get() + 1);
            Inputs.assertBrackets(ball, POINTS, OPTIMUM);
        }
    }

    @Test
    void aSmallSolveCanBeCancelledAtEveryStepAndAListenerChangesNoBit() {
        double[][] points = Inputs.gaussian(200, 3, 1);
        BallSet balls = BallSet.copyOf(points, Arena.global());
        EnclosingBall optimum = Enball.solve(balls);
        for (int allowed = 1; allowed <= optimum.statistics().finishSteps(); allowed++) {
            AtomicInteger left = new AtomicInteger(allowed);
            EnclosingBall ball = Solver.builder()
                    .listener(unused -> left.decrementAndGet() > 0)
                    .build()
                    .solve(balls);
            assertThat(ball.status()).isEqualTo(Status.CANCELLED);
            Inputs.assertBrackets(ball, points, optimum);
        }
        assertThat(Inputs.bits(Solver.builder().listener(unused -> true).build().solve(balls)))
                .isEqualTo(Inputs.bits(optimum));
    }

    @ParameterizedTest
    @EnumSource
    void aTimeLimitOfZeroStillGivesACertifiedBall(Method method) {
        EnclosingBall ball =
                Solver.builder().method(method).timeLimit(Duration.ZERO).build().solve(BALLS);
        assertThat(ball.status()).isEqualTo(Status.TIME_LIMIT);
        assertThat(ball.statistics().passes()).isEqualTo(1);
        Inputs.assertBrackets(ball, POINTS, OPTIMUM);
    }

    @ParameterizedTest
    @MethodSource("phases")
    void aListenersExceptionReachesTheCallerAndLeavesNoWorker(Method method, Tuning tuning, Phase phase) {
        SlowForHelpers rows = new SlowForHelpers();
        RuntimeException thrown = new UnsupportedOperationException();
        try (ForkJoinPool pool = new ForkJoinPool(3)) {
            Solver solver = Solver.builder()
                    .method(method)
                    .tuning(tuning)
                    .pool(pool)
                    .listener(iteration -> {
                        assertThat(rows.helpersReading).hasValue(0);
                        if (iteration.phase() == phase) {
                            throw thrown;
                        }
                        return true;
                    })
                    .build();
            assertThatThrownBy(() -> solver.solve(BallSet.of(rows))).isSameAs(thrown);
            assertThat(rows.helpersReading).hasValue(0);
            assertThat(rows.helped.getCount()).isZero();
        }
    }

    /** Holds up the first helper that reads, so that it is still at work when the caller has done all the rest. */
    private static final class SlowForHelpers extends Storage {
        final AtomicInteger helpersReading = new AtomicInteger();
        final CountDownLatch helped = new CountDownLatch(1);
        private final Thread caller = Thread.currentThread();

        SlowForHelpers() {
            super(Element.FLOAT64, Backing.ELSEWHERE, BALLS.count(), BALLS.dimension());
        }

        @Override
        public void copy(long first, int length, double[] into, int at) {
            if (Thread.currentThread().equals(caller)) {
                if (helped.getCount() > 0) {
                    LockSupport.parkNanos(100_000);
                }
            } else if (helped.getCount() > 0) {
                helpersReading.incrementAndGet();
                helped.countDown();
                for (int wait = 0; wait < 30; wait++) {
                    LockSupport.parkNanos(10_000_000);
                }
                helpersReading.decrementAndGet();
            }
            BALLS.rows().copyValues(first, length, into, at);
        }

        @Override
        public void copyAsStored(long first, int length, Object into, int at) {
            copy(first, length, (double[]) into, at);
        }

        @Override
        public Storage slice(long firstRow, long rows) {
            throw new AssertionError("a solve of one set takes no slice");
        }
    }

    @Test
    void aToleranceUnderTheRoundingMarginEndsAsApproximate() {
        double[][] symmetric = {{-1, 0}, {1, 0}, {0, 0.5}};
        EnclosingBall ball = Solver.builder().tolerance(1e-20).build().solve(BallSet.copyOf(symmetric, Arena.global()));
        assertThat(ball.status()).isEqualTo(Status.APPROXIMATE);
        assertThat(ball.radius() - ball.lowerBound()).isLessThan(1e-14);
    }

    @Test
    void aNewtonStepReadsTheDataOnce() {
        Statistics statistics = Solver.builder()
                .method(Method.INEXACT_NEWTON)
                .build()
                .solve(BALLS)
                .statistics();
        assertThat(statistics.finished()).isTrue();
        // Besides the steps: the check of the data, the start, and the certificate.
        assertThat((long) statistics.passes()).isEqualTo(statistics.smoothingSteps() + 3);
    }

    @Test
    void theCallersScheduleIsFollowed() {
        List<Double> mus = new ArrayList<>();
        Smoothing smoothing = Smoothing.published()
                .withSchedule(0.5, 0.05)
                .withGradientTolerance(unused -> 1e-3)
                .withTruncation(unused -> 0);
        EnclosingBall ball = Solver.builder()
                .method(Method.INEXACT_NEWTON)
                .smoothing(smoothing)
                .listener(iteration -> {
                    if (iteration.phase() == Phase.SMOOTH) {
                        assertThat(iteration.activeRows()).isEqualTo(POINTS.length);
                        mus.add(iteration.mu());
                    }
                    return true;
                })
                .build()
                .solve(BALLS);
        assertThat(mus.stream().distinct()).containsExactly(0.5, 0.05);
        assertThat(ball.status()).isEqualTo(Status.APPROXIMATE);
        assertThat(ball.statistics().finished()).isTrue();
    }
}
