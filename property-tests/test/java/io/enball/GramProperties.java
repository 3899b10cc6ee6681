package io.enball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.enball.internal.ball.auto.Tuning;
import io.enball.internal.ball.finish.DirectSolver;
import io.enball.internal.ball.gram.GramSolver;
import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.rows.Work;
import io.enball.internal.engine.run.Monitor;
import io.enball.internal.engine.warmup.LoopChoice;
import io.enball.io.internal.result.BallClaim;
import io.enball.io.internal.result.Euclidean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** The finish on inner products, on what float32 cannot see, and what is built on it. */
@AddLifecycleHook(Seeding.class)
class GramProperties {
    enum Trouble {
        NONE,
        NEARLY_DEPENDENT,
        NEAR_COPIES,
        FAR_OFFSET,
        HUGE,
        TINY,
        ONE_LARGE_BALL;

        double[][] rows(SplittableRandom random, int m, int n) {
            double[][] rows = new double[m][n];
            double thin = Vectors.logUniform(random, 1e-10, 1e-3);
            for (int i = 0; i < m; i++) {
                for (int j = 0; j < n; j++) {
                    double value = random.nextGaussian();
                    rows[i][j] = switch (this) {
                        case NONE, ONE_LARGE_BALL -> value;
                        case NEARLY_DEPENDENT -> j < 3 ? value : rows[i][j % 3] + thin * value;
                        case NEAR_COPIES -> i < 5 ? value : rows[i % 5][j] + thin * value;
                        case FAR_OFFSET -> 1e9 + value;
                        case HUGE -> 1e100 * value;
                        case TINY -> 1e-100 * value;
                    };
                }
            }
            return rows;
        }
    }

    @Property(tries = 7)
    void itAgreesWithThePivotsOrHandsOverToThem(@ForAll Trouble trouble) {
        SplittableRandom random = new SplittableRandom(1);
        Solver pivots =
                Solver.builder().tuning(Tuning.DEFAULT.withoutProducts()).build();
        int sets = 60, handed = 0;
        for (int set = 0; set < sets; set++) {
            int m = (int) Vectors.logUniform(random, 2, 400), n = (int) Vectors.logUniform(random, 8, 300);
            BallSet rows = BallSet.of(trouble.rows(random, m, n));
            if (trouble == Trouble.ONE_LARGE_BALL) {
                double[] radii = random.doubles(m).toArray();
                radii[0] = Enball.score(rows.withRadii(radii), rows.center(0), 0)[m - 1] * random.nextDouble(0.8, 1.3);
                rows = rows.withRadii(radii);
            } else if (trouble == Trouble.NONE && set % 2 == 0) {
                rows = rows.withRadii(random.doubles(m).toArray());
            }
            EnclosingBall ball = Enball.solve(rows);
            assertThat(ball.status()).isEqualTo(Status.OPTIMAL);
            assertThat(BallClaim.of(ball, 1e-12).fault(rows)).isEmpty();
            assertThat(ball.lowerBound()).isLessThanOrEqualTo(pivots.solve(rows).radius());
            assertThat(Enball.solveEach(rows, new long[] {0, m}).get(0)).isEqualTo(ball);
            Kernels kernels = new Kernels(LoopChoice.SCALAR);
            handed += GramSolver.of(n, kernels).solve(rows.rows(), 0, m, 1e-12, new Monitor(Monitor.NO_LIMIT, null))
                    ? 0
                    : 1;
        }
        // Float32 cannot tell near copies apart, and the pivots must then be reached.
        assertThat(handed)
                .as("%s", trouble)
                .isBetween(
                        trouble == Trouble.NEAR_COPIES ? 1 : 0, trouble == Trouble.NEAR_COPIES ? sets / 2 : sets / 10);
    }

    @Example
    void aLooseToleranceTakesOnePass() {
        for (int[] shape : new int[][] {{256, 768}, {6000, 768}, {1500, 2048}}) {
            double[][] rows = Trouble.NONE.rows(new SplittableRandom(1), shape[0], shape[1]);
            EnclosingBall ball = Solver.builder().tolerance(0.05).build().solve(rows);
            assertThat(ball.status()).isEqualTo(Status.OPTIMAL);
            assertThat(ball.statistics().passes()).isEqualTo(1);
            assertThat(BallClaim.of(ball, 0.05).fault(BallSet.of(rows))).isEmpty();
        }
    }

    @Example
    void aGroupAllocatesOnlyItsAnswer() {
        int groups = 2000, m = 40, n = 16;
        BallSet rows = BallSet.of(
                new SplittableRandom(1).doubles((long) groups * m * n).toArray(), n);
        long[] starts = LongStream.rangeClosed(0, groups).map(g -> g * m).toArray();
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (ForkJoinPool one = new ForkJoinPool(1)) {
            Solver solver =
                    Solver.builder().pool(one).kernels(LoopChoice.SCALAR).build();
            long stored = 8L * n + 16L * (n + 1) + 24, least = Long.MAX_VALUE;
            // The compiler removes a few small objects, once it has come to them.
            for (int round = 0; round < 200 && least > stored + 64; round++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                solver.solveEach(rows, starts);
                least = (threads.getCurrentThreadAllocatedBytes() - before) / groups;
            }
            assertThat(least).isLessThanOrEqualTo(stored + 64);
        }
    }

    @Property(tries = 40)
    void eachLabelGetsTheBallOfItsRowsAndAFloatBallThatHoldsThem(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int m = random.nextInt(1, 300), n = (int) Vectors.logUniform(random, 1, 60), count = random.nextInt(1, 30);
        BallSet rows = BallSet.of(
                Holding.rounded(random.doubles((long) m * n, 1000, 1001).toArray()), n);
        int[] labels = random.ints(m, 0, count).toArray();
        EnclosingBalls cells = Solver.builder().build().solveByLabel(rows, labels, count);
        assertThat(cells.status()).isEqualTo(Status.OPTIMAL);
        for (int cell = 0; cell < count; cell++) {
            int label = cell;
            int[] own =
                    IntStream.range(0, m).filter(row -> labels[row] == label).toArray();
            assertThat(cells.isEmpty(cell)).isEqualTo(own.length == 0);
            if (own.length > 0) {
                EnclosingBall alone = Enball.solve(rows.select(own));
                assertThat(cells.get(cell).center()).isEqualTo(alone.center());
                assertThat(cells.get(cell).support())
                        .isEqualTo(Arrays.stream(alone.support())
                                .map(p -> own[(int) p])
                                .toArray());
                float[] packed = new float[n + 3];
                cells.toFloats(cell, packed, 2);
                assertThat(Arrays.copyOfRange(packed, 2, n + 3)).isEqualTo(alone.toFloats());
                io.enball.io.internal.result.Ball rounded = new io.enball.io.internal.result.Ball(
                        Arrays.copyOfRange(Holding.widened(packed), 2, n + 2), packed[n + 2]);
                assertThat(Arrays.stream(own).allMatch(row -> Euclidean.SPACE.holds(rounded, rows, row)))
                        .isTrue();
            }
        }
    }

    @Example
    void theFirstBatchFollowsTheDirectionsThatTheRowsFill() {
        SplittableRandom random = new SplittableRandom(1);
        long[] work = new long[2];
        for (Trouble rows : List.of(Trouble.NONE, Trouble.NEARLY_DEPENDENT)) {
            Kernels kernels = new Kernels(LoopChoice.SCALAR);
            DirectSolver solver = GramSolver.of(1024, kernels);
            solver.start(BallSet.of(rows.rows(random, 200, 1024)).rows(), 0, 200, 1e-12);
            AtomicLong counted = new AtomicLong();
            Work.countInto(counted);
            solver.step(new Monitor(Monitor.NO_LIMIT, null));
            Work.countInto(null);
            work[rows == Trouble.NONE ? 0 : 1] = counted.get();
        }
        assertThat(work[1]).isLessThan(work[0] / 4);
    }

    @Example
    void aBallOnTheEarthScoresInMetres() {
        BallSet places = BallSet.of(new double[] {0, 0, 0, 1, 0, 2, 0, 50}, 2);
        TrimmedBall circle = Solver.builder().build().onEarth().solveTrimmed(places, 1);
        double degree = Math.toRadians(1) * 6_371_008.8;
        assertThat(circle.score(places)).containsExactly(new double[] {0, -degree, 0, 48 * degree}, within(1e-2));
    }

    @Example
    void faultsAreNamed() {
        Solver solver = Solver.builder().build();
        assertThatThrownBy(() -> solver.solveByLabel(BallSet.of(new double[3], 1), new int[] {0, 1, 2}, 2))
                .hasMessage("row 2: the label 2 is not from 0 to 1");
        assertThatThrownBy(() ->
                        solver.solveByLabel(BallSet.of(new double[] {Double.NaN, 0, 0}, 1), new int[] {1, 0, 0}, 2))
                .hasMessageStartingWith("group 1, row 0, column 0");
        assertThatThrownBy(() -> solver.solveByLabel(
                        BallSet.of(new double[3], 1).select(new int[] {7, 0, 1}), new int[] {1, 0, 0}, 2))
                .hasMessageStartingWith("group 1, row 0: the index 7");
        assertThatThrownBy(() -> solver.solveByLabel(BallSet.of(new double[3], 1), new int[3], 2_000_000_000))
                .hasMessageContaining("more than the limit");
        assertThatThrownBy(() ->
                        solver.onEarth().solveByLabel(BallSet.of(new double[] {95, 0, 0, 0}, 2), new int[] {1, 0}, 2))
                .hasMessageStartingWith("group 1, row 0: the latitude");
        assertThatThrownBy(() -> solver.solve(new double[][] {{1e39}}).toFloats())
                .hasMessageContaining("no ball of floats");
    }
}
