package io.enball;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RepeatabilityTest {
    @ParameterizedTest
    @CsvSource({
        "AUTO, 400000, 3",
        "AUTO, 80000, 12",
        "AUTO, 3000, 700",
        "INEXACT_NEWTON, 30000, 40",
        "NEWTON, 20000, 30",
        "LBFGS, 20000, 30"
    })
    void anyNumberOfThreadsGivesTheSameBits(Method method, int count, int dimension) {
        try (Arena arena = Arena.ofShared()) {
            BallSet balls = BallSet.copyOf(
                    Inputs.gaussian(count, dimension, 5),
                    new SplittableRandom(1).doubles(count).toArray(),
                    arena);
            Set<String> answers = new HashSet<>();
            for (int threads : new int[] {1, 2, 3, 8}) {
                try (ForkJoinPool pool = new ForkJoinPool(threads)) {
                    EnclosingBall ball =
                            Solver.builder().method(method).pool(pool).build().solve(balls);
                    assertThat(ball.statistics().threads()).isBetween(Math.min(threads, 3), threads);
                    answers.add(Inputs.bits(ball));
                }
            }
            assertThat(answers).hasSize(1);
        }
    }

    @Test
    void withoutTheVectorModuleTheAnswerIsRightAndTheFlagIsLoggedOnce() throws Exception {
        assertThat(Inputs.runJvm(TwoSolves.class))
                .containsOnlyOnce("--add-modules jdk.incubator.vector")
                .contains("scalar OPTIMAL 5.000000000000");
    }

    static final class TwoSolves {
        public static void main(String[] arguments) {
            for (int round = 0; round < 2; round++) {
                EnclosingBall ball = Enball.solve(new double[][] {{0, 5}, {4, -3}, {-4, -3}});
                System.out.println(ball.statistics().kernel() + " " + ball.status() + " " + ball.radius());
            }
        }
    }

    @Test
    void manyThreadsShareOneSolverAndOneSet() throws Exception {
        try (Arena arena = Arena.ofShared();
                ExecutorService platform = Executors.newFixedThreadPool(6);
                ExecutorService virtual = Executors.newVirtualThreadPerTaskExecutor();
                ForkJoinPool pool = new ForkJoinPool(2)) {
            BallSet balls = BallSet.copyOf(Inputs.gaussian(20_000, 40, 2), arena);
            Solver solver = Solver.builder().pool(pool).build();
            String expected = Inputs.bits(solver.solve(balls));
            List<Future<String>> answers = new ArrayList<>();
            for (int round = 0; round < 12; round++) {
                for (ExecutorService executor : List.of(platform, virtual, pool)) {
                    answers.add(executor.submit(() -> Inputs.bits(solver.solve(balls))));
                }
            }
            for (Future<String> answer : answers) {
                assertThat(answer.get()).isEqualTo(expected);
            }
        }
    }

    @Test
    void aClosedPoolOnlySlowsASolve() {
        ForkJoinPool pool = new ForkJoinPool(2);
        pool.close();
        try (Arena arena = Arena.ofShared()) {
            BallSet balls = BallSet.copyOf(Inputs.gaussian(20_000, 40, 2), arena);
            assertThat(Inputs.bits(Solver.builder().pool(pool).build().solve(balls)))
                    .isEqualTo(Inputs.bits(Enball.solve(balls)));
        }
    }

    @Test
    void smallInputStaysOnTheCallingThread() {
        assertThat(Enball.solve(Inputs.gaussian(1000, 20, 1)).statistics().threads())
                .isEqualTo(1);
    }

    @Test
    void anAnswerScoresOnItsSolversPool() {
        BallSet rows = BallSet.of(Inputs.gaussian(20_000, 40, 1));
        AtomicInteger tasks = new AtomicInteger();
        try (ForkJoinPool pool = new ForkJoinPool(2) {
            @Override
            public void execute(ForkJoinTask<?> task) {
                tasks.incrementAndGet();
                super.execute(task);
            }
        }) {
            Solver solver = Solver.builder().pool(pool).build();
            Ball ball = solver.solve(rows);
            RbfBall rbf = solver.solveRbf(BallSet.of(Inputs.gaussian(50, 40, 2)), Rbf.scaled(), 0.1);
            tasks.set(0);
            assertThat(ball.score(rows)).hasSize(20_000);
            assertThat(tasks.getAndSet(0)).isPositive();
            assertThat(rbf.score(rows)).hasSize(20_000);
            assertThat(tasks.get()).isPositive();
        }
    }
}
