package io.enball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.run.Workers;
import io.enball.internal.engine.scan.RowPasses;
import io.enball.internal.engine.warmup.LoopChoice;
import io.enball.internal.jobs.cells.CellQuery;
import io.enball.internal.jobs.cells.CellReaches;
import io.enball.internal.jobs.cells.LocalCells;
import io.enball.io.internal.result.Ball;
import io.enball.io.internal.result.CoverClaim;
import io.enball.io.internal.result.Earth;
import io.enball.io.internal.result.Euclidean;
import java.lang.foreign.Arena;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** Covers, and farthest first. */
@AddLifecycleHook(Seeding.class)
class CoverProperties {
    private static final Solver QUICK = Solver.builder().effort(0.01).build();

    @Property(tries = 60)
    void picksGoOnFromAStartAsThePlainLoopDoes(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] rows = rows(random, random.nextInt(2, 2000), random.nextInt(1, 20));
        long[] all = plainLoop(rows, 120);
        int given = random.nextInt(1, all.length + 1);
        Picks more = QUICK.farthestFirst(BallSet.of(rows), 120, 0, Arrays.copyOf(all, given));
        assertThat(Arrays.copyOf(more.rows(), all.length - given))
                .isEqualTo(Arrays.copyOfRange(all, given, all.length));
        assertThat(more.status()).isEqualTo(Status.OPTIMAL);
    }

    private static long[] plainLoop(double[][] rows, int k) {
        double[] squared = new double[rows.length];
        Arrays.fill(squared, Double.POSITIVE_INFINITY);
        LongStream.Builder picks = LongStream.builder();
        for (int count = 0, pick = 0; count < k && squared[pick] > 0; count++) {
            picks.add(pick);
            double[] from = rows[pick];
            pick = 0;
            for (int row = 0; row < rows.length; row++) {
                double sum = 0;
                for (int j = 0; j < from.length; j++) {
                    sum += (rows[row][j] - from[j]) * (rows[row][j] - from[j]);
                }
                squared[row] = Math.min(squared[row], sum);
                pick = squared[row] > squared[pick] ? row : pick;
            }
        }
        return picks.build().toArray();
    }

    /** Gaussian, or on a lattice of tenths, whose ties fall differently in each order of adding; often with copies. */
    private static double[][] rows(SplittableRandom random, int m, int n) {
        boolean lattice = random.nextBoolean();
        double offset = random.nextInt(4) == 0 ? 1e6 : 0;
        double[][] distinct = Stream.generate(() -> DoubleStream.generate(
                                () -> offset + (lattice ? random.nextInt(6) * 0.1 : random.nextGaussian()))
                        .limit(n)
                        .toArray())
                .limit(m)
                .toArray(double[][]::new);
        return random.nextBoolean()
                ? distinct
                : random.ints(m, 0, 1 + m / 4).mapToObj(row -> distinct[row]).toArray(double[][]::new);
    }

    @Property(tries = 150)
    void thePicksAreThoseOfThePlainLoop(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = random.nextInt(12) == 0 ? 530 : (int) Vectors.logUniform(random, 1, 40),
                m = (int) Vectors.logUniform(random, 1, n > 40 ? 500 : 9000),
                k = random.nextInt(1, 200);
        double[][] rows = rows(random, m, n);
        long[] expected = plainLoop(rows, k);
        try (ForkJoinPool pool = new ForkJoinPool(random.nextInt(1, 4))) {
            Solver solver = Solver.builder()
                    .pool(pool)
                    .kernels(random.nextBoolean() ? LoopChoice.SCALAR : LoopChoice.SWITCHING)
                    .build();
            assertThat(solver.farthestFirst(BallSet.of(rows), k)).isEqualTo(expected);
            double scale = Math.scalb(1.0, random.nextBoolean() ? 900 : -900);
            BallSet scaled = BallSet.of(
                    Arrays.stream(rows)
                            .flatMapToDouble(Arrays::stream)
                            .map(value -> value * scale)
                            .toArray(),
                    n);
            Picks picks = solver.farthestFirst(scaled, k, 0);
            assertThat(picks.rows()).isEqualTo(expected);
            double radius = picks.distances()[random.nextInt(expected.length)];
            if (radius < Double.POSITIVE_INFINITY) {
                assertThat(solver.farthestFirst(scaled, k, radius).rows())
                        .hasSize((int) Arrays.stream(picks.distances())
                                .filter(distance -> distance > radius)
                                .count());
            }
        }
    }

    private static void assertVerifies(Cover cover, BallSet rows, int k, double within) {
        assertThat(CoverClaim.of(cover, k, within, Euclidean.SPACE, 1e-12).fault(rows))
                .as("%s of %s, k = %d", cover, rows, k)
                .isEmpty();
    }

    private static void assertTight(Cover cover, BallSet rows) {
        int[] assignment = cover.assignment();
        for (int ball = 0; ball < cover.count(); ball++) {
            int own = ball;
            EnclosingBall smallest = Enball.solve(rows.select(IntStream.range(0, assignment.length)
                    .filter(row -> assignment[row] == own)
                    .toArray()));
            assertThat(smallest.statistics().count()).isEqualTo(cover.sizes()[ball]);
            assertThat(cover.radii()[ball])
                    .isCloseTo(
                            smallest.radius(),
                            within(3e-12 * smallest.radius()
                                    + 2 * Euclidean.SPACE.negligibleGap(new Ball(smallest.center(), 0))));
        }
    }

    @Property(tries = 80)
    void aCoverHoldsEveryRowInTightBallsWithinTwiceItsBound(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int m = (int) Vectors.logUniform(random, 1, 30_000), k = (int) Vectors.logUniform(random, 1, 40);
        BallSet points = BallSet.of(rows(random, m, (int) Vectors.logUniform(random, 1, 14)));
        BallSet rows = random.nextInt(3) == 0
                ? points.withRadii(random.doubles(m, 0, 0.2).toArray())
                : points;
        Cover cover = QUICK.cover(rows, k);
        assertVerifies(cover, rows, k, 0);
        assertTight(cover, rows);
        assertThat(rows.hasRadii() || cover.radius() <= 2 * cover.lowerBound())
                .as("%s", cover)
                .isTrue();
        Cover fewest = QUICK.coverWithin(rows, 1.05 * cover.radius());
        assertVerifies(fewest, rows, 0, 1.05 * cover.radius());
        assertTight(fewest, rows);
        assertThat(fewest.leastCount()).isLessThanOrEqualTo(cover.count());
    }

    @Property(tries = 30)
    void aScanWithAFloorLeavesOutOnlyRowsUnderIt(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int m = 40_000, n = random.nextInt(1, 4), k = random.nextInt(6, 40);
        double offset = random.nextBoolean() ? 0 : 1e9, floor = random.nextDouble(0.8, 1.2) / Math.pow(k, 1.0 / n);
        double[] values = random.doubles((long) m * n, offset, offset + 1).toArray(),
                anchors = Arrays.copyOf(values, k * n);
        LocalCells source = new LocalCells(
                new RowPasses(Rows.of(values, null, m, n), new Kernels(LoopChoice.SCALAR), new Workers(null)), 0);
        CellReaches some = source.cells(new CellQuery(anchors, anchors, m, floor), () -> false),
                all = source.cells(new CellQuery(anchors, anchors, m, 0), () -> false);
        assertThat(some.total()).isLessThan(m);
        assertThat(all.total()).isEqualTo(m);
        for (int cell = 0; cell < k; cell++) {
            assertThat(some.rows(IntStream.of(cell), floor, n).values())
                    .isEqualTo(all.rows(IntStream.of(cell), floor, n).values());
        }
    }

    @Property(tries = 4)
    void aCoverOfRowsTooManyToHoldCountsThemAll(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int m = 100_000, k = 12;
        BallSet points = BallSet.of(random.doubles(2L * m).toArray(), 2);
        Cover cover = Solver.builder().build().cover(points, k);
        assertThat(Arrays.stream(cover.sizes()).sum()).isEqualTo(m);
        assertThat(CoverClaim.of(cover, k, 0, Euclidean.SPACE, 1e-12).fault(points))
                .isEmpty();
    }

    @Property(tries = 4)
    void aFloorLeavesOutNoBall(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int m = 40_000;
        double[] values = random.doubles(2L * m).toArray(), anchors = Arrays.copyOf(values, 24);
        Rows balls = Rows.of(values, random.doubles(m).toArray(), m, 2);
        LocalCells source = new LocalCells(new RowPasses(balls, new Kernels(LoopChoice.SCALAR), new Workers(null)), 0);
        CellReaches cells = source.cells(new CellQuery(anchors, anchors, 1, 0.3), () -> false);
        assertThat(cells.total()).isEqualTo(m);
    }

    @Property(tries = 300)
    void theCampaignsSetsGetATrueCover(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        BallSet rows = Problem.any(seed, 1, 300, 12).toBalls(Arena.ofAuto());
        int k = random.nextInt(1, 12);
        Cover cover = QUICK.cover(rows, k);
        assertVerifies(cover, rows, k, 0);
        assertVerifies(QUICK.coverWithin(rows, cover.radius()), rows, 0, cover.radius());
    }

    /** The optimum of rings that nearly touch is known, and the greedy picks miss it.  */
    @Example
    void theSearchFindsAPlantedCover() {
        Solver solver = Solver.builder().build();
        List<BallSet> sets =
                IntStream.range(0, 7).mapToObj(CoverProperties::sixteenRings).toList();
        assertThat(sets)
                .filteredOn(rows -> solver.cover(rows, 16).radius() < 1.01)
                .hasSize(sets.size());
        assertThat(sets)
                .filteredOn(rows -> solver.coverWithin(rows, 1.05).count() <= 16)
                .hasSize(sets.size());
    }

    private static BallSet sixteenRings(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return BallSet.of(IntStream.range(0, 16 * 20)
                .mapToObj(row -> {
                    double turn = random.nextDouble(2 * Math.PI);
                    return new double[] {2.05 * (row % 4) + Math.cos(turn), 2.05 * ((row >> 2) % 4) + Math.sin(turn)};
                })
                .toArray(double[][]::new));
    }

    @Property(tries = 60)
    void aCoverOfTheEarthIsTrue(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int m = random.nextInt(3, 300), k = random.nextInt(2, 20);
        double size = Vectors.logUniform(random, 1e-4, 1.2);
        BallSet places =
                BallSet.of(random.doubles(2L * m, -75 * size, 75 * size).toArray(), 2);
        BallSet rows = random.nextBoolean()
                ? places
                : places.withRadii(random.doubles(m, 0, 3e5 * size).toArray());
        Cover cover = QUICK.onEarth().cover(rows, k);
        assertThat(CoverClaim.of(cover, k, 0, Earth.SURFACE, 1e-12).fault(rows)).isEmpty();
        double radius = Math.min(9e6, cover.radius());
        assertThat(CoverClaim.of(QUICK.onEarth().coverWithin(rows, radius), 0, radius, Earth.SURFACE, 1e-12)
                        .fault(rows))
                .isEmpty();
    }

    @Property(tries = 2)
    void itRepeatsOnAnyThreadsAndStopsWithATrueCover(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        BallSet rows = BallSet.of(random.doubles(600_000).toArray(), random.nextBoolean() ? 3 : 10);
        try (ForkJoinPool one = new ForkJoinPool(1)) {
            assertThat(Solver.builder()
                            .effort(0.01)
                            .pool(one)
                            .kernels(LoopChoice.SCALAR)
                            .build()
                            .cover(rows, 9))
                    .usingRecursiveComparison()
                    .ignoringFields("statistics")
                    .isEqualTo(QUICK.cover(rows, 9));
        }
        Solver stopped = Solver.builder().timeLimit(Duration.ZERO).build();
        assertThat(stopped.cover(rows, 9).status()).isEqualTo(Status.TIME_LIMIT);
        assertVerifies(stopped.cover(rows, 9), rows, 9, 0);
        assertVerifies(stopped.coverWithin(rows, 0.3), rows, 0, 0.3);
        assertThat(QUICK.cover(rows, 1).radius()).isEqualTo(Enball.solve(rows).radius());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> QUICK.cover(rows, 0))
                .withMessageContaining("at least 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> QUICK.coverWithin(BallSet.of(new double[2], 1).withRadii(new double[] {1, 3}), 2))
                .withMessageContaining("row 1");
    }

    /** A scan with a floor reads no row under it, so what it reports must not be under the floor either. */
    @Example
    void noRadiusOnTheWayIsUnderTheLastOne() {
        // Within a generous radius, no row reaches the floor of a scan.
        double[] values = new double[2 * 100_000];
        SplittableRandom random = new SplittableRandom(1);
        for (int row = 0; row < values.length / 2; row++) {
            values[2 * row] = 10 * (row % 4) + random.nextDouble(-1, 1);
            values[2 * row + 1] = 10 * (row % 5);
        }
        DoubleStream.Builder reported = DoubleStream.builder();
        Solver solver = Solver.builder()
                .effort(0.01)
                .listener(iteration -> {
                    reported.add(iteration.radius());
                    return true;
                })
                .build();
        double least = Math.min(
                solver.cover(BallSet.of(values, 2), 20).radius(),
                solver.coverWithin(BallSet.of(values, 2), 3).radius());
        assertThat(reported.build().min().orElseThrow()).isGreaterThanOrEqualTo(least);
    }
}
