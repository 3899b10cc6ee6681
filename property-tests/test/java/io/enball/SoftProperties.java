package io.enball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.bwaldvogel.liblinear.FeatureNode;
import de.bwaldvogel.liblinear.Linear;
import de.bwaldvogel.liblinear.Parameter;
import de.bwaldvogel.liblinear.SolverType;
import io.enball.internal.ball.finish.WorkingSet;
import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.run.Workers;
import io.enball.internal.engine.scan.Batch;
import io.enball.internal.engine.warmup.LoopChoice;
import io.enball.internal.jobs.soft.SoftObjective;
import io.enball.internal.jobs.soft.Window;
import io.enball.io.internal.generate.Instance;
import io.enball.io.internal.generate.Kind;
import io.enball.io.internal.result.SoftClaim;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** The soft ball's promise. */
@AddLifecycleHook(Seeding.class)
@StatisticsReport(onFailureOnly = true)
class SoftProperties {
    private static final List<Shape> POINTS =
            Arrays.stream(Shape.values()).filter(shape -> !shape.hasRadii()).toList();

    private static double anyShare(SplittableRandom random, int count) {
        return switch (random.nextInt(5)) {
            case 0 -> Vectors.logUniform(random, 1e-4, 0.5);
            case 1 -> 1 - Vectors.logUniform(random, 1e-9, 0.5);
            case 2 -> count == 1 ? 0.5 : (double) random.nextInt(1, count) / count;
            default -> random.nextDouble(0.001, 0.999);
        };
    }

    private static SoftBall checked(BallSet points, double share, Solver.Builder settings) {
        SoftBall ball = settings.build().solveSoft(points, share);
        assertThat(SoftClaim.of(ball, share, 1e-12).fault(points))
                .as("%s at %s", ball, share)
                .isEmpty();
        return ball;
    }

    private static void assertOptimal(Problem problem, double share) {
        double size = Arrays.stream(problem.centers)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElseThrow();
        try (Arena arena = Arena.ofConfined()) {
            SoftBall ball = checked(problem.toBalls(arena), share, Solver.builder());
            // A subnormal F has too few digits.
            if (ball.objective() >= Double.MIN_NORMAL) {
                assertThat(ball.status())
                        .as("%s at %s: %s", problem, share, ball)
                        .isEqualTo(Status.OPTIMAL);
            }
        } catch (IllegalArgumentException tooLarge) {
            assertThat(tooLarge).hasMessageContaining("cannot be represented");
            assertThat(size).isGreaterThan(1e150);
        }
    }

    @Property(tries = 3000)
    void theCampaignsSmallSetsAreSolved(@ForAll long seed) {
        Problem problem = Problem.among(POINTS, seed, 1, 400, 40);
        assertOptimal(problem, anyShare(new SplittableRandom(seed).split(), problem.count()));
    }

    @Property(tries = 30)
    void soAreItsLargeOnes(@ForAll long seed) {
        Problem problem = Problem.among(POINTS, seed, 1000, 40_000, 30);
        assertOptimal(problem, anyShare(new SplittableRandom(seed).split(), problem.count()));
    }

    @Property(tries = 30)
    void tiesRepeatsAndFarOutliersAreSolved(@ForAll long seed, @ForAll boolean onASphere, @ForAll boolean farOutliers) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = random.nextInt(1, 6);
        double[][] distinct = Stream.generate(() -> onASphere ? Vectors.unit(random, n) : Vectors.gaussian(random, n))
                .limit(onASphere ? 5000 : 7)
                .toArray(double[][]::new);
        double[][] rows = Stream.generate(() -> farOutliers && random.nextInt(500) == 0
                        ? Vectors.times(1e12, Vectors.gaussian(random, n))
                        : distinct[random.nextInt(distinct.length)])
                .limit(20_000)
                .toArray(double[][]::new);
        assertThat(checked(BallSet.copyOf(rows, Arena.ofAuto()), anyShare(random, rows.length), Solver.builder())
                        .status())
                .isEqualTo(Status.OPTIMAL);
    }

    /** A stage of smoothing can run out of sweeps on these. If its weights were trusted, the pivots would need thousands of steps. */
    @Property(tries = 3)
    void rowsInAThinShellNeedFewPivots(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = 100;
        double[][] rows = Stream.generate(() -> Vectors.times(1 - 1e-3 * random.nextDouble(), Vectors.unit(random, n)))
                .limit(10_000)
                .toArray(double[][]::new);
        SoftBall ball = checked(BallSet.of(rows), 0.05, Solver.builder());
        assertThat(ball.status()).isEqualTo(Status.OPTIMAL);
        assertThat(ball.statistics().finishSteps()).isLessThan(10L * n);
    }

    @Property
    void agreesWithBruteForceOnTinySets(@ForAll long seed, @ForAll @IntRange(min = 1, max = 2) int n) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] rows = Stream.generate(
                        () -> random.ints(n, -4, 5).asDoubleStream().toArray())
                .limit(random.nextInt(2, 9))
                .toArray(double[][]::new);
        double share = anyShare(random, rows.length), k = Math.max(1, share * rows.length);
        double least = minimum(x -> n == 1 ? objective(rows, k, x) : minimum(y -> objective(rows, k, x, y)));
        assertThat(Enball.solveSoft(BallSet.copyOf(rows, Arena.ofAuto()), share).objective())
                .isCloseTo(least, within(1e-9));
    }

    private static double objective(double[][] rows, double k, double... x) {
        double[] squared = Arrays.stream(rows)
                .mapToDouble(row -> Math.pow(Vectors.norm(Vectors.plus(row, -1, x)), 2))
                .sorted()
                .toArray();
        return IntStream.range(0, rows.length)
                        .mapToDouble(rank -> Math.clamp(k - rank, 0, 1) * squared[rows.length - 1 - rank])
                        .sum()
                / k;
    }

    /** Of a convex function, by ternary search. */
    private static double minimum(DoubleUnaryOperator f) {
        double low = -4, high = 4;
        while (high - low > 1e-13) {
            double left = low + 0.49 * (high - low), right = high - 0.49 * (high - low);
            if (f.applyAsDouble(left) < f.applyAsDouble(right)) {
                high = right;
            } else {
                low = left;
            }
        }
        return f.applyAsDouble(low);
    }

    @Property
    void theObjectiveNeverRisesWithTheShareAndStartsAtTheOrdinaryBall(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        BallSet points = Problem.of(
                        POINTS.get(random.nextInt(POINTS.size())),
                        random,
                        random.nextInt(2, 200),
                        random.nextInt(1, 10))
                .toBalls(Arena.ofAuto());
        EnclosingBall ordinary = Enball.solve(points);
        SoftBall before = Enball.solveSoft(points, random.nextDouble(0.01, 0.999) / points.count());
        assertThat(before.radius()).isCloseTo(ordinary.radius(), within(2 * ExactPromise.allowedGap(ordinary)));
        assertThat(before.outside()).isEmpty();
        for (double share : random.doubles(4, 1.0 / points.count(), 1).sorted().toArray()) {
            SoftBall ball = Enball.solveSoft(points, share);
            assertThat(ball.lowerBound()).isLessThanOrEqualTo(before.objective());
            before = ball;
        }
    }

    @Property(tries = 100)
    void itsBoundsAreValidWhereverItIsStopped(@ForAll long seed, @ForAll @IntRange(min = 1, max = 20) int iterations) {
        AtomicInteger left = new AtomicInteger(iterations);
        checked(
                new Instance(Kind.GAUSSIAN, 3000, 8, seed).toBalls(Arena.ofAuto()),
                0.1,
                Solver.builder().listener(unused -> left.decrementAndGet() > 0));
        assertThat(left.get()).isNotNegative();
    }

    @Example
    void repeatsOnAnyThreadsAndKernel() {
        BallSet points = new Instance(Kind.GAUSSIAN, 100_000, 20, 1).toBalls(Arena.ofAuto());
        try (ForkJoinPool one = new ForkJoinPool(1);
                ForkJoinPool three = new ForkJoinPool(3)) {
            assertThat(checked(points, 0.05, Solver.builder().pool(three).kernels(LoopChoice.VECTOR)))
                    .usingRecursiveComparison()
                    .ignoringFields("statistics")
                    .isEqualTo(Solver.builder()
                            .pool(one)
                            .kernels(LoopChoice.SCALAR)
                            .build()
                            .solveSoft(points, 0.05));
        }
    }

    /** The bound that {@link SoftObjective} derives. */
    @Property
    void truncationMovesTheHessianByAtMostEpsilon3(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int m = random.nextInt(20, 200), n = random.nextInt(1, 5);
        double mu = Vectors.logUniform(random, 1e-3, 1e-1),
                epsilon3 = Vectors.logUniform(random, 1e-2, 1),
                k = random.nextDouble(2, m - 2);
        double[] values = Stream.generate(() -> Vectors.withLength(
                        Vectors.unit(random, n),
                        Math.sqrt(1 + 10 * mu * random.nextDouble(-1, 1) * (random.nextInt(8) == 0 ? 0.1 : 1))))
                .limit(m)
                .flatMapToDouble(Arrays::stream)
                .toArray();
        long[] ids = LongStream.range(0, m).toArray();
        WorkingSet set = new WorkingSet(
                new Batch(ids, Rows.of(values, null, m, n), ids),
                new double[m],
                1,
                new Kernels(LoopChoice.best()),
                new Workers(null));
        SoftObjective f = new SoftObjective(
                new Window(set, IntStream.generate(() -> 1).limit(set.size()).toArray(), 1 / k, 1, new double[n]),
                set.frame().enter(new double[n]),
                1);
        f.smooth(mu / 3, 0);
        double[][] exact = SmoothCase.hessian(f);
        f.smooth(mu / 3, epsilon3);
        double error = new SingularValueDecomposition(MatrixUtils.createRealMatrix(exact)
                        .subtract(MatrixUtils.createRealMatrix(SmoothCase.hessian(f))))
                .getNorm();
        assertThat(error).isLessThanOrEqualTo(epsilon3);
        Statistics.collect(f.activeCount() < m && error > epsilon3 / 1000);
        Statistics.coverage(coverage -> coverage.check(true).percentage(percent -> percent > 50));
    }

    /** On unit rows, D is 1 - |cbar|^2, and LIBLINEAR's w is cbar times the sum of its multipliers, which is k. */
    @Example
    void agreesWithLiblinearOnUnitRows() {
        int m = 3000, n = 40;
        SplittableRandom random = new SplittableRandom(1);
        double[][] rows = Stream.generate(() -> Vectors.withLength(
                        Arrays.stream(Vectors.gaussian(random, n))
                                .map(value -> value + 0.5)
                                .toArray(),
                        1))
                .limit(m)
                .toArray(double[][]::new);
        de.bwaldvogel.liblinear.Problem problem = new de.bwaldvogel.liblinear.Problem();
        problem.l = m;
        problem.n = n;
        problem.bias = -1;
        problem.y = new double[m];
        problem.x = Arrays.stream(rows)
                .map(row -> IntStream.range(0, n)
                        .mapToObj(j -> new FeatureNode(j + 1, row[j]))
                        .toArray(FeatureNode[]::new))
                .toArray(FeatureNode[][]::new);
        Parameter parameter = new Parameter(SolverType.ONECLASS_SVM, 1, 1e-9, 100_000);
        parameter.setNu(0.05);
        Linear.disableDebugOutput();
        double mean = Vectors.norm(Linear.train(problem, parameter).getFeatureWeights()) / (0.05 * m);
        assertThat(Enball.solveSoft(BallSet.copyOf(rows, Arena.ofAuto()), 0.05).objective())
                .isCloseTo(1 - mean * mean, within(1e-9));
    }
}
