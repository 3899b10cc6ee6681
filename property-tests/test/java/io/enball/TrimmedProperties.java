package io.enball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.run.Workers;
import io.enball.internal.engine.warmup.LoopChoice;
import io.enball.internal.jobs.rank.HeldRows;
import io.enball.internal.jobs.rank.LocalRanks;
import io.enball.internal.jobs.rank.Sampling;
import io.enball.io.internal.result.Earth;
import io.enball.io.internal.result.Euclidean;
import io.enball.io.internal.result.TrimmedClaim;
import java.lang.foreign.Arena;
import java.time.Duration;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** The trimmed ball. */
@AddLifecycleHook(Seeding.class)
class TrimmedProperties {
    private static final Solver SOLVER = Solver.builder().build();

    private static TrimmedBall checked(Solver solver, BallSet rows, long k) {
        TrimmedBall ball = solver.solveTrimmed(rows, k);
        assertThat(TrimmedClaim.of(ball, k, Euclidean.SPACE, 1e-12).fault(rows))
                .as("%s of %s, k = %d", ball, rows, k)
                .isEmpty();
        return ball;
    }

    /** Skewed, so that the best ball is not simply the middle one. */
    private static double[][] cloud(SplittableRandom random, int m, int n) {
        return Stream.generate(() -> IntStream.range(0, n)
                        .mapToDouble(j -> j == 0 ? random.nextExponential() : random.nextGaussian())
                        .toArray())
                .limit(m)
                .toArray(double[][]::new);
    }

    private static double byTryingEveryChoice(BallSet rows, int k) {
        int m = (int) rows.count();
        return IntStream.range(0, 1 << m)
                .filter(mask -> Integer.bitCount(mask) == k)
                .mapToDouble(mask -> Enball.solve(rows.select(IntStream.range(0, m)
                                .filter(row -> ((mask >> row) & 1) == 0)
                                .toArray()))
                        .radius())
                .min()
                .orElseThrow();
    }

    @Property(tries = 300)
    void aSmallKIsSolvedExactly(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int m = random.nextInt(2, 14), k = random.nextInt(Math.min(9, m));
        double[][] centers = cloud(random, m, random.nextInt(1, 4));
        if (random.nextInt(3) == 0) {
            Arrays.stream(centers).forEach(center -> Arrays.setAll(center, j -> Math.rint(center[j])));
        }
        BallSet rows = random.nextBoolean()
                ? BallSet.of(centers)
                : BallSet.of(centers).withRadii(random.doubles(m).toArray());
        TrimmedBall ball = checked(SOLVER, rows, k);
        assertThat(ball.status()).isEqualTo(Status.OPTIMAL);
        assertThat(ball.radius()).isCloseTo(byTryingEveryChoice(rows, k), within(1e-11));
    }

    @Property(tries = 20)
    void itIsProvedOnAnyNumberOfRows(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        BallSet rows = BallSet.of(cloud(random, (int) Vectors.logUniform(random, 100, 100_000), random.nextInt(1, 4)));
        assertThat(checked(SOLVER, rows, random.nextInt(1, 9)).status()).isEqualTo(Status.OPTIMAL);
    }

    /** Zero columns keep the exact search away, and change no distance. */
    @Property(tries = 1)
    void theSearchAloneComesNearTheOptimum(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        DoubleSummaryStatistics excess = DoubleStream.generate(() -> {
                    int k = random.nextInt(5, 13);
                    double[][] plane = cloud(random, random.nextInt(20, 201), 2);
                    TrimmedBall exact = SOLVER.solveTrimmed(BallSet.of(plane), k);
                    assertThat(exact.status()).isEqualTo(Status.OPTIMAL);
                    return checked(
                                                    SOLVER,
                                                    BallSet.of(Arrays.stream(plane)
                                                            .map(row -> Arrays.copyOf(row, 16))
                                                            .toArray(double[][]::new)),
                                                    k)
                                            .radius()
                                    / exact.radius()
                            - 1;
                })
                .limit(100)
                .summaryStatistics();
        assertThat(excess.getAverage()).isLessThan(0.005);
        assertThat(excess.getMax()).isLessThan(0.05);
    }

    @Property(tries = 150)
    void grossStraysNeverMakeItLargerThanTheCleanRowsBall(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int m = (int) Vectors.logUniform(random, 7, 30_000),
                n = random.nextInt(4) == 0 ? random.nextInt(4, 40) : random.nextInt(1, 4),
                k = (int) Vectors.logUniform(random, 1, (m - 1) / 3.0);
        double scale = random.nextInt(5) == 0 ? Vectors.logUniform(random, 1e-250, 1e250) : 1;
        double[][] rows = cloud(random, m, n);
        Arrays.stream(rows).forEach(row -> Arrays.setAll(row, j -> scale * row[j]));
        double[] radii = random.doubles(m, 0, scale).toArray();
        boolean balls = random.nextInt(3) == 0, cluster = random.nextBoolean();
        int[] strays = random.ints(0, m)
                .distinct()
                .limit(random.nextBoolean() ? k : random.nextInt(k + 1))
                .sorted()
                .toArray();
        BallSet all = balls ? BallSet.of(rows).withRadii(radii) : BallSet.of(rows);
        EnclosingBall clean = Enball.solve(all.select(IntStream.range(0, m)
                .filter(row -> Arrays.binarySearch(strays, row) < 0)
                .toArray()));
        double far = random.nextBoolean()
                ? 101 * clean.radius()
                : Math.exp(random.nextDouble(Math.log(101 * clean.radius()), Math.log(1e300)));
        double[] direction = Vectors.unit(random, n);
        for (int stray : strays) {
            double[] toward = cluster ? direction : Vectors.unit(random, n);
            Arrays.setAll(rows[stray], j -> clean.center()[j] + far * toward[j]);
        }
        assertThat(checked(SOLVER, all, k).radius()).isLessThanOrEqualTo(clean.radius() * (1 + 1e-11));
    }

    @Property(tries = 150)
    void norDoTheyOnTheEarth(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int m = (int) Vectors.logUniform(random, 7, 6000), k = (int) Vectors.logUniform(random, 1, (m - 1) / 3.0);
        double[] town = {random.nextDouble(-90, 90), random.nextDouble(-180, 180)};
        double size = Vectors.logUniform(random, 1e-6, 1e-2),
                far = random.nextBoolean() ? Math.PI : random.nextDouble(150 * size, 3);
        double[][] places = IntStream.range(0, m)
                .mapToObj(row -> Earth.travel(town, random.nextDouble(7), row < k ? far : size * random.nextDouble()))
                .map(place -> new double[] {place[0], Math.IEEEremainder(place[1], 360)})
                .toArray(double[][]::new);
        BallSet all = random.nextBoolean()
                ? BallSet.of(places)
                : BallSet.of(places)
                        .withRadii(random.doubles(m, 0, size * Earth.RADIUS / 3).toArray());
        TrimmedBall circle = SOLVER.onEarth().solveTrimmed(all, k);
        assertThat(TrimmedClaim.of(circle, k, Earth.SURFACE, 1e-12).fault(all)).isEmpty();
        assertThat(circle.radius())
                .isLessThan(SOLVER.onEarth()
                                .solve(all.select(IntStream.range(k, m).toArray()))
                                .radius()
                        + 1e-3);
    }

    @Property(tries = 400)
    void theCampaignsSetsGetATrueAnswer(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        BallSet rows = Problem.any(seed, 1, 300, 12).toBalls(Arena.ofAuto());
        checked(SOLVER, rows, random.nextLong(rows.count()));
    }

    @Property(tries = 6)
    void itRepeatsOnAnyThreadsAndStopsWithATrueAnswer(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        BallSet rows = BallSet.of(cloud(random, 150_000, random.nextInt(2, 12)));
        long k = random.nextInt(2000, 20_000);
        TrimmedBall ball = checked(SOLVER, rows, k);
        assertThat(ball.lowerBound()).isGreaterThan(0.4 * ball.radius());
        try (ForkJoinPool one = new ForkJoinPool(1)) {
            assertThat(Solver.builder()
                            .pool(one)
                            .kernels(LoopChoice.SCALAR)
                            .build()
                            .solveTrimmed(rows, k))
                    .usingRecursiveComparison()
                    .ignoringFields("statistics")
                    .isEqualTo(ball);
        }
        assertThat(checked(Solver.builder().timeLimit(Duration.ZERO).build(), rows, k)
                        .status())
                .isEqualTo(Status.TIME_LIMIT);
        assertThat(checked(Solver.builder().listener(iteration -> false).build(), rows, k)
                        .status())
                .isEqualTo(Status.CANCELLED);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SOLVER.solveTrimmed(rows, rows.count()))
                .withMessageContaining("leaves none");
    }

    @Property(tries = 20)
    void aValueThatIsNotFiniteIsNamedAndNotTrimmed(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] rows = cloud(random, 20_000, 2);
        int bad = random.nextInt(rows.length);
        rows[bad][1] = random.nextBoolean() ? Double.NaN : Double.POSITIVE_INFINITY;
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SOLVER.solveTrimmed(BallSet.of(rows), 5000))
                .withMessageContaining("row " + bad + ", column 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SOLVER.cover(BallSet.of(rows), 7))
                .withMessageContaining("row " + bad + ", column 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SOLVER.farthestFirst(BallSet.of(rows), 7))
                .withMessageContaining("row " + bad + ", column 1");
    }

    @Property(tries = 30)
    void aProofThatLacksAWitnessIsRefused(@ForAll long seed) {
        BallSet rows = BallSet.of(cloud(new SplittableRandom(seed), 40, 2));
        TrimmedClaim claim = TrimmedClaim.of(SOLVER.solveTrimmed(rows, 4), 4, Euclidean.SPACE, 1e-12);
        assertThat(new TrimmedClaim(
                                claim.terms(),
                                4,
                                claim.ball(),
                                claim.outside(),
                                claim.lowerBound(),
                                claim.witnesses().subList(0, 4))
                        .fault(rows))
                .get()
                .asString()
                .contains("can meet every witness");
    }

    @Property(tries = 300)
    void aFewCirclesAreTrimmedExactly(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int m = random.nextInt(2, 30), k = random.nextInt(1, Math.min(9, m));
        double size = Vectors.logUniform(random, 1e-8, 0.5);
        double[] town = {random.nextBoolean() ? -90 : random.nextDouble(-90, 90), 10};
        BallSet circles = BallSet.of(
                        Stream.generate(() -> Earth.travel(town, random.nextDouble(7), size * random.nextDouble()))
                                .limit(m)
                                .toArray(double[][]::new))
                .withRadii(random.doubles(m, 0, size * Earth.RADIUS * Vectors.logUniform(random, 1e-3, 1))
                        .toArray());
        TrimmedBall circle = SOLVER.onEarth().solveTrimmed(circles, k);
        assertThat(TrimmedClaim.of(circle, k, Earth.SURFACE, 1e-12).fault(circles))
                .isEmpty();
        assertThat(circle.status()).as("%s", circle).isEqualTo(Status.OPTIMAL);
    }

    @Property(tries = 6)
    void straysThatFillTheSampleAreStillLeftOut(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] rows = cloud(random, 20_000, random.nextInt(1, 5));
        double clean = Enball.solve(rows).radius(), far = Vectors.logUniform(random, 200 * clean, 1e300);
        HeldRows sample = Sampling.sample(
                LocalRanks.of(BallSet.of(rows).rows(), new Kernels(LoopChoice.SCALAR), new Workers(null)), 4096);
        IntStream.range(0, sample.size()).forEach(place -> rows[(int) sample.id(place)][0] += far);
        assertThat(checked(SOLVER, BallSet.of(rows), sample.size()).radius()).isLessThanOrEqualTo(clean * (1 + 1e-11));
    }
}
