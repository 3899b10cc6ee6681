package io.enball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.enball.internal.ball.auto.Tuning;
import io.enball.internal.engine.warmup.LoopChoice;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** The promise, on every kind of degenerate input. */
@AddLifecycleHook(Seeding.class)
class SolverProperties {
    @Provide
    Arbitrary<Problem> degenerate() {
        return Seeding.cases(random -> Problem.any(random.nextLong(), 1, 400, 24));
    }

    @Provide
    Arbitrary<Problem> plain() {
        return Seeding.cases(random -> Problem.plain(random, random.nextInt(1, 400), random.nextInt(1, 20)));
    }

    @Provide
    Arbitrary<Problem> tiny() {
        return Seeding.cases(random -> Problem.of(
                random.nextBoolean() ? Shape.CLOUD : Shape.RANDOM_BALLS,
                random,
                random.nextInt(1, 9),
                random.nextInt(1, 5)));
    }

    @Example
    void theVectorKernelsAreInUse() {
        assertThat(LoopChoice.best()).isEqualTo(LoopChoice.SWITCHING);
    }

    /** In these, R passes L(w) on the way, so that the support's residuals balance below 0. */
    @Example
    void nearlyTangentBalls() {
        for (long seed : new long[] {-8930660035292687103L, -285063342684190001L, 6087122775697603510L}) {
            Problem problem =
                    Problem.among(List.copyOf(EnumSet.range(Shape.CLOUD, Shape.TINY_AND_HUGE_RADII)), seed, 1, 400, 40);
            ExactPromise.assertOptimal(problem, problem.solveArrays());
        }
    }

    @Property(tries = 1500)
    void enclosesProvesAndIsExact(@ForAll("degenerate") Problem problem, @ForAll LoopChoice kernels) {
        ExactPromise.assertOptimal(problem, problem.solveBy(Solver.builder().kernels(kernels)));
    }

    @Property(tries = 500)
    void soDoesTheEntryForArrays(@ForAll("degenerate") Problem problem) {
        ExactPromise.assertOptimal(problem, problem.solveArrays());
    }

    @Property
    void soDoesAFinishThatStartsFromAlgorithm2(@ForAll("degenerate") Problem problem, @ForAll LoopChoice kernels) {
        ExactPromise.assertOptimal(
                problem, problem.solveBy(Solver.builder().kernels(kernels).tuning(new Tuning(1, 4096, 128, false))));
    }

    @Property
    void aSupportTooLargeToFactorConverges(@ForAll long seed, @ForAll LoopChoice kernels, @ForAll boolean smooth) {
        SplittableRandom random = new SplittableRandom(seed);
        Shape shape = List.of(Shape.COSPHERICAL, Shape.SIMPLEX, Shape.ALL_TANGENT, Shape.CUBE_CORNERS, Shape.THIN_SHELL)
                .get(random.nextInt(5));
        Problem problem = Problem.of(shape, random, random.nextInt(30, 120), random.nextInt(40, 80));
        EnclosingBall ball = problem.solveBy(
                Solver.builder().kernels(kernels).tuning(new Tuning(smooth ? 1 : Integer.MAX_VALUE, 8, 128, false)));
        ExactPromise.assertOptimal(problem, ball);
        assertThat(ball.statistics().cgSteps()).isPositive();
    }

    @Property(tries = 500)
    void everyMethodEndsWithValidBoundsWhereverItIsStopped(
            @ForAll("degenerate") Problem problem,
            @ForAll Method method,
            @ForAll LoopChoice kernels,
            @ForAll @IntRange(min = 1, max = 300) int iterations) {
        AtomicInteger left = new AtomicInteger(iterations);
        EnclosingBall ball = problem.solveBy(
                Solver.builder().method(method).kernels(kernels).listener(unused -> left.decrementAndGet() > 0));
        ExactPromise.assertEncloses(problem, ball);
        ExactPromise.assertProves(problem, ball);
        assertThat(left.get()).isNotNegative();
    }

    @Property(tries = 25)
    void repeatsOnAnyNumberOfThreads(
            @ForAll long seed, @ForAll LoopChoice kernels, @ForAll @IntRange(min = 2, max = 8) int threads) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = (int) Vectors.logUniform(random, 3, 40);
        Problem problem = Problem.plain(random, 420_000 / n, n);
        try (Arena arena = Arena.ofShared();
                ForkJoinPool pool = new ForkJoinPool(threads)) {
            EnclosingBall shared =
                    Solver.builder().kernels(kernels).pool(pool).build().solve(problem.toBalls(arena));
            assertThat(shared.statistics().threads()).isGreaterThan(1);
            assertThat(shared)
                    .usingRecursiveComparison()
                    .ignoringFields("statistics")
                    .isEqualTo(problem.solveBy(Solver.builder().kernels(kernels)));
        }
    }

    @Property(tries = 1000)
    void agreesWithBruteForce(@ForAll("tiny") Problem problem, @ForAll LoopChoice kernels) {
        EnclosingBall ball = problem.solveBy(Solver.builder().kernels(kernels));
        assertThat(ball.radius()).isCloseTo(BruteForce.radius(problem), within(ExactPromise.allowedGap(ball)));
    }

    /** A map moves each row by a few roundings, and the radius by no more than the row that moves most. */
    @Property
    void isInvariantUnderTranslationRotationAndScaling(
            @ForAll("plain") Problem problem, @ForAll LoopChoice kernels, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = problem.dimension();
        double size =
                Arrays.stream(problem.centers).mapToDouble(Vectors::norm).max().orElseThrow();
        double distance = Vectors.logUniform(random, 1, 1e6), scale = Vectors.logUniform(random, 1e-200, 1e200);
        double[] away = Vectors.unit(random, n);
        assertSameRadius(
                problem,
                problem.map(center -> Vectors.plus(center, distance, away), r -> r),
                1,
                Math.ulp(size + distance),
                kernels);
        assertSameRadius(
                problem, problem.map(Vectors.rotation(random, n), r -> r), 1, 8 * (n + 4) * Math.ulp(size), kernels);
        assertSameRadius(
                problem,
                problem.map(center -> Vectors.times(scale, center), r -> r * scale),
                scale,
                Math.ulp(size),
                kernels);
    }

    @Property
    void isInvariantUnderReorderingAndRepeats(
            @ForAll("degenerate") Problem problem, @ForAll LoopChoice kernels, @ForAll long seed) {
        Random random = new Random(seed);
        List<Integer> rows =
                new ArrayList<>(IntStream.range(0, problem.count()).boxed().toList());
        random.ints(random.nextInt(3) * (long) problem.count(), 0, problem.count())
                .forEach(rows::add);
        Collections.shuffle(rows, random);
        assertSameRadius(
                problem, problem.rows(rows.stream().mapToInt(row -> row).toArray()), 1, 0, kernels);
    }

    private static void assertSameRadius(
            Problem original, Problem image, double scale, double moved, LoopChoice kernels) {
        EnclosingBall before = original.solveBy(Solver.builder().kernels(kernels)),
                after = image.solveBy(Solver.builder().kernels(kernels));
        double allowed = ExactPromise.allowedGap(before) + ExactPromise.allowedGap(after) / scale + moved;
        assertThat(after.radius() / scale).isCloseTo(before.radius(), within(allowed));
    }

    @Property
    void aWarmStartFromAnyBallIsRight(@ForAll("degenerate") Problem problem, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Problem other = Problem.plain(random, random.nextInt(1, 500), problem.dimension())
                .disturbed(random, "start");
        try (Arena arena = Arena.ofConfined()) {
            ExactPromise.assertOptimal(
                    problem, Solver.builder().build().solve(problem.toBalls(arena), other.solveArrays()));
        }
    }

    @Property(tries = 600)
    void aWarmStartFromFewerRowsIsRight(
            @ForAll("degenerate") Problem problem, @ForAll @IntRange(min = 50, max = 100) int percent) {
        EnclosingBall earlier = problem.rows(IntStream.range(0, Math.ceilDiv(problem.count() * percent, 100))
                        .toArray())
                .solveArrays();
        try (Arena arena = Arena.ofConfined()) {
            ExactPromise.assertOptimal(problem, Solver.builder().build().solve(problem.toBalls(arena), earlier));
        }
    }

    /** By Lemma 2.1 and convexity, f(x) is within mu (1 + ln m) + |gradient| |x - x*| of the optimum. */
    @Property(tries = 100)
    void theFourMethodsAgree(@ForAll long seed, @ForAll LoopChoice kernels) {
        SplittableRandom random = new SplittableRandom(seed);
        Problem problem = Problem.of(
                random.nextBoolean() ? Shape.CLOUD : Shape.RANDOM_BALLS,
                random,
                random.nextInt(2, 200),
                random.nextInt(1, 16));
        EnclosingBall optimum = problem.solveArrays();
        for (Method method : Method.values()) {
            EnclosingBall ball = problem.solveBy(Solver.builder().method(method).kernels(kernels));
            double apart = Vectors.norm(Vectors.plus(ball.center(), -1, optimum.center()));
            assertThat(ball.statistics().finished()).as("%s finished", method).isTrue();
            assertThat(ball.radius())
                    .isBetween(
                            optimum.lowerBound(),
                            optimum.radius() + 1e-6 * (1 + Math.log(problem.count())) + 2e-5 * apart);
            assertThat(ball.lowerBound()).isBetween(optimum.radius() * (1 - 1e-4), optimum.radius());
        }
    }

    /** As in images, most rows are dim and the farthest all lie on one side. Without the sample, these take three reads. */
    @Property(tries = 3)
    void lopsidedRowsTakeUnderTwoReads(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] rows = new double[20_000][100];
        for (double[] row : rows) {
            double brightness = Math.pow(random.nextDouble(), 3);
            Arrays.setAll(row, unused -> brightness * random.nextDouble());
        }
        EnclosingBall ball = Enball.solve(rows);
        assertThat(ball.status()).isEqualTo(Status.OPTIMAL);
        assertThat(Arrays.stream(rows).allMatch(ball::contains)).isTrue();
        assertThat(ball.statistics().reads()).isLessThan(2);
    }
}
