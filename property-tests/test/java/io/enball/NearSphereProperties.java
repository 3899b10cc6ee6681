package io.enball;

import static org.assertj.core.api.Assertions.assertThat;

import io.enball.internal.ball.auto.Tuning;
import io.enball.internal.engine.warmup.LoopChoice;
import io.enball.io.internal.result.BallClaim;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** Rows almost on a sphere make a dense linear programme, which is the hardest input for the finish. */
@AddLifecycleHook(Seeding.class)
class NearSphereProperties {
    private static final Tuning ALWAYS_INTERIOR = new Tuning(Integer.MAX_VALUE, 4096, 1, false);

    private static Problem roundedToFloat32(Shape shape, long seed, int count, int dimension) {
        return Problem.of(shape, new SplittableRandom(seed), count, dimension)
                .map(center -> Arrays.stream(center).map(value -> (float) value).toArray(), radius -> radius);
    }

    /** The working set must keep several supports' worth of rows. Pivots alone take over ten times n steps. */
    @Example
    void takesFewScansAndFewSteps() {
        for (Shape shape : new Shape[] {Shape.COSPHERICAL, Shape.ALL_TANGENT}) {
            AtomicInteger scans = new AtomicInteger();
            EnclosingBall ball = roundedToFloat32(shape, 1, 3500, 520)
                    .solveBy(Solver.builder()
                            .listener(iteration ->
                                    scans.addAndGet(iteration.phase() == Iteration.Phase.SCAN ? 1 : 0) >= 0));
            assertThat(ball.status()).isEqualTo(Status.OPTIMAL);
            assertThat(scans.get()).isLessThan(15);
            assertThat(ball.statistics().finishSteps()).isLessThan(2 * 520);
        }
    }

    @Example
    void repeatsOnAnyNumberOfThreads() {
        Problem problem = roundedToFloat32(Shape.COSPHERICAL, 2, 2000, 200);
        try (Arena arena = Arena.ofShared();
                ForkJoinPool pool = new ForkJoinPool(3)) {
            assertThat(Solver.builder().pool(pool).build().solve(problem.toBalls(arena)))
                    .usingRecursiveComparison()
                    .ignoringFields("statistics")
                    .isEqualTo(problem.solveBy(Solver.builder()));
        }
    }

    @Property(tries = 800)
    void anInteriorGuessHarmsNoDegenerateSet(@ForAll long seed, @ForAll LoopChoice kernels) {
        Problem problem = Problem.any(seed, 20, 400, 24);
        ExactPromise.assertOptimal(
                problem, problem.solveBy(Solver.builder().kernels(kernels).tuning(ALWAYS_INTERIOR)));
    }

    @Example
    void theRoundsGoOnWhenTheSpreadWeightsChooseNoNewRow() {
        anInteriorGuessHarmsNoDegenerateSet(-12939, LoopChoice.SCALAR);
    }

    @Property(tries = 100)
    void itsBoundsAreValidWhereverItIsStopped(@ForAll long seed, @ForAll @IntRange(min = 1, max = 60) int iterations) {
        Problem problem = roundedToFloat32(Shape.COSPHERICAL, seed, 400, 20);
        AtomicInteger left = new AtomicInteger(iterations);
        EnclosingBall ball = problem.solveBy(
                Solver.builder().tuning(ALWAYS_INTERIOR).listener(unused -> left.decrementAndGet() > 0));
        ExactPromise.assertEncloses(problem, ball);
        ExactPromise.assertProves(problem, ball);
        assertThat(left.get()).isNotNegative();
    }

    /** Like centred embeddings. Conjugate gradients alone take several times as many steps. */
    @Example
    void unequalVariancesTakeFewProducts() {
        SplittableRandom random = new SplittableRandom(3);
        Problem problem = Problem.of(Shape.COSPHERICAL, random, 6000, 256)
                .map(unused -> skewedDirection(random, 256), radius -> radius);
        EnclosingBall ball = problem.solveBy(Solver.builder().tolerance(1e-6));
        assertThat(ball.status()).isEqualTo(Status.OPTIMAL);
        assertThat(ball.statistics().cgSteps()).isBetween(1L, 10L);
        assertThat(BallClaim.of(ball, 1e-6).fault(problem.toBalls(Arena.global())))
                .isEmpty();
    }

    /** Their first gap is as wide as that of lopsided rows. A sample would make the second round a dense programme. */
    @Example
    void manyRowsOfUnequalVariancesTakeFewPivots() {
        SplittableRandom random = new SplittableRandom(1);
        double[][] rows = new double[30_000][];
        Arrays.setAll(rows, unused -> skewedDirection(random, 128));
        EnclosingBall ball = Solver.builder().tolerance(1e-6).build().solve(BallSet.of(rows));
        assertThat(ball.status()).isEqualTo(Status.OPTIMAL);
        assertThat(ball.statistics().finishSteps()).isLessThan(40);
    }

    /** All the rows have an even covariance, and a small sample of them does not. */
    @Example
    void aMisleadingSampleIsNotFollowed() {
        SplittableRandom random = new SplittableRandom(3);
        Problem problem = Problem.of(Shape.COSPHERICAL, random, 25_000, 256)
                .map(unused -> harmonics(random.nextDouble(2 * Math.PI), 256), radius -> radius);
        EnclosingBall ball = problem.solveBy(Solver.builder());
        assertThat(ball.status()).isEqualTo(Status.OPTIMAL);
        assertThat(ball.statistics().cgSteps())
                .isBetween(1L, 6L * ball.statistics().smoothingSteps());
    }

    /** Pivots alone take over a thousand steps, and spread weights sixty reads. */
    @Example
    void manyRowsNeedNoSpreadWeights() {
        Problem problem = roundedToFloat32(Shape.COSPHERICAL, 4, 20_000, 80);
        EnclosingBall ball = problem.solveBy(Solver.builder());
        ExactPromise.assertOptimal(problem, ball);
        assertThat(ball.statistics().smoothingSteps()).isZero();
        assertThat(ball.statistics().finishSteps()).isLessThan(150);
    }

    @Example
    void rowsThatAllTieAreProvedByASample() {
        Problem problem = Problem.of(Shape.COSPHERICAL, new SplittableRandom(5), 8000, 150);
        EnclosingBall ball = problem.solveBy(Solver.builder());
        ExactPromise.assertOptimal(problem, ball);
        assertThat(ball.support().length).isBetween(500, 8 * 150);
        assertThat(ball.statistics().reads()).isLessThan(6);
    }

    private static double[] harmonics(double angle, int dimension) {
        double[] row = new double[dimension];
        Arrays.setAll(row, j -> (float) StrictMath.cos(((j >> 1) + 1) * angle - j % 2 * Math.PI / 2));
        return row;
    }

    private static double[] skewedDirection(SplittableRandom random, int dimension) {
        double[] row = new double[dimension];
        Arrays.setAll(row, j -> random.nextGaussian() / Math.sqrt(j + 1));
        double length = Math.sqrt(Arrays.stream(row).map(value -> value * value).sum());
        return Arrays.stream(row).map(value -> (float) (value / length)).toArray();
    }

    @Example
    void aLooseToleranceNeedsNoExactProof() {
        Problem problem = roundedToFloat32(Shape.COSPHERICAL, 3, 3000, 256);
        EnclosingBall ball = problem.solveBy(Solver.builder().tolerance(1e-6));
        assertThat(ball.status()).isEqualTo(Status.OPTIMAL);
        assertThat(ball.support().length).as("the weights are spread").isGreaterThan(2000);
        assertThat(BallClaim.of(ball, 1e-6).fault(problem.toBalls(Arena.global())))
                .isEmpty();
    }
}
