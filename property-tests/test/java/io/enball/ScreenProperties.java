package io.enball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.kernel.Screen;
import io.enball.internal.engine.rows.ArrayStorage;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.Validation;
import io.enball.internal.engine.run.Workers;
import io.enball.internal.engine.scan.LocalSource;
import io.enball.internal.engine.scan.Scan;
import io.enball.internal.engine.scan.ScanQuery;
import io.enball.internal.engine.warmup.LoopChoice;
import io.enball.io.internal.result.BallClaim;
import java.lang.foreign.Arena;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** The float32 screen, on rows that use up its margin. */
class ScreenProperties {
    /** Each loses nearly all that one part of the margin allows. */
    enum Aim {
        /** x is far from any float, and the rows lie on the side that its rounding goes to. */
        OFFSET,
        /** Each lane starts with a large square, and loses every later one. */
        LOST_TERMS,
        UNDERFLOW,
        OVERFLOW,
        /** Distances that differ, but not in float32. */
        TIES,
        ORDINARY;

        double center(SplittableRandom random) {
            return this == OFFSET ? 0x1p23 + 1000.499 : this == ORDINARY ? random.nextGaussian() : 0;
        }

        double value(int column, SplittableRandom random) {
            double sign = random.nextBoolean() ? 1 : -1;
            return switch (this) {
                case OFFSET -> 0x1p23 + 1000 - random.nextInt(90, 100);
                case LOST_TERMS -> sign * (column < 16 ? 1 : 0x1p-12 * random.nextDouble(0.99, 0.9999));
                case UNDERFLOW -> sign * 0x1p-75 * random.nextDouble(0.99, 0.9999);
                case OVERFLOW -> sign * Math.scalb(random.nextDouble(1, 2), random.nextInt(50, 127));
                case TIES -> sign * (column == 0 ? 1 : 1e-5 * random.nextDouble());
                case ORDINARY -> random.nextGaussian();
            };
        }

        float[] rows(int count, int n, SplittableRandom random) {
            return Holding.rounded(IntStream.range(0, count * n)
                    .mapToDouble(k -> value(k % n, random))
                    .toArray());
        }
    }

    @Provide
    Arbitrary<Integer> dimensions() {
        return Arbitraries.oneOf(
                Arbitraries.integers().between(1, 7),
                Arbitraries.integers().between(8, 120),
                Arbitraries.of(3, 16, 95, 96, 700, 4099));
    }

    @Provide
    Arbitrary<Holding> floats() {
        return Arbitraries.of(Holding.FLOATS);
    }

    @Property(tries = 250)
    void noRowReachesPastItsBound(
            @ForAll Aim aim,
            @ForAll("dimensions") int n,
            @ForAll("floats") Holding holding,
            @ForAll @IntRange(min = 1, max = 3) int doublings,
            @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int groupRows = Validation.rowsPerBound(n), count = 1 + random.nextInt(n > 120 ? 9 : 13 * groupRows);
        float[] values = aim.rows(count, n, random);
        double[] x = DoubleStream.generate(() -> aim.center(random)).limit(n).toArray();
        int[] groups = IntStream.range(0, Math.ceilDiv(count, groupRows))
                .filter(g -> random.nextInt(5) > 0)
                .toArray();
        double[] bounds = new double[groups.length], twins = new double[groups.length];
        try (Arena arena = Arena.ofConfined()) {
            new Kernels(LoopChoice.VECTOR, 1 << doublings)
                    .screen(holding.of(values, n, arena).rows(), x)
                    .bound(groups, groups.length, bounds);
        }
        Screen plain = new Kernels(LoopChoice.SCALAR).screen(Rows.of(values, null, count, n), x);
        plain.bound(groups, groups.length, twins);
        assertThat(Arrays.toString(bounds)).isEqualTo(Arrays.toString(twins));
        for (int p = 0; p < groups.length; p++) {
            BigDecimal largest = IntStream.range(groups[p] * groupRows, Math.min(count, (groups[p] + 1) * groupRows))
                    .mapToObj(row -> squaredDistance(values, row, x))
                    .reduce(BigDecimal.ZERO, BigDecimal::max);
            if (bounds[p] < Double.POSITIVE_INFINITY) {
                assertThat(new BigDecimal(bounds[p]).pow(2)).isGreaterThanOrEqualTo(largest);
                assertThat(plain.leastReach(bounds[p])).isLessThanOrEqualTo(Math.sqrt(largest.doubleValue()));
            }
        }
    }

    @Property(tries = 6)
    void norDoesOneOfTheLongestRows(@ForAll Aim aim) {
        noRowReachesPastItsBound(aim, Screen.MAX_COLUMNS, Holding.FLOAT_ARRAY, 3, SHORT_SEED);
    }

    /** It gives few rows. */
    private static final long SHORT_SEED = 3;

    private static BigDecimal squaredDistance(float[] values, int row, double[] x) {
        return IntStream.range(0, x.length)
                .mapToObj(j -> new BigDecimal(x[j])
                        .subtract(new BigDecimal(values[row * x.length + j]))
                        .pow(2))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    @Property(tries = 60)
    void aScreenedScanFindsTheFarthestRowsOfAnExactOne(
            @ForAll Aim aim, @ForAll("dimensions") int n, @ForAll("floats") Holding holding, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int count = Math.max(300, 300_000 / n) + random.nextInt(64);
        float[] values = aim.rows(count, n, random);
        double[] radii = n >= 24 && random.nextBoolean() ? random.doubles(count).toArray() : null;
        ScanQuery probe = new ScanQuery(
                DoubleStream.generate(() -> aim.center(random)).limit(n).toArray(), 1, 0, 20);
        try (Arena arena = Arena.ofShared()) {
            BallSet points = holding.of(values, n, arena);
            Scan
                    screened =
                            scan(
                                    new Rows(
                                            points.rows().centers(),
                                            radii == null ? null : ArrayStorage.of(radii, count, 1)),
                                    probe),
                    exact = scan(Rows.of(Holding.widened(values), radii, count, n), probe);
            assertThat(screened.radius()).isEqualTo(exact.radius());
            assertThat(screened.farthest().ids()).isEqualTo(exact.farthest().ids());
        }
    }

    private static Scan scan(Rows rows, ScanQuery probe) {
        return new LocalSource(rows, new Kernels(LoopChoice.SCALAR), Workers.common()).scan(probe, () -> false);
    }

    @Property(tries = 12)
    void largeFloat32SetsGiveOneBallInEveryFormOnAnyThreadsAndKernel(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = new int[] {2, 3, 12, 40, 200}[random.nextInt(5)], count = (n <= 3 ? 4_300_000 : 500_000) / n;
        double offset = random.nextBoolean() ? 0 : 3e4;
        boolean cube = random.nextBoolean();
        int copies = random.nextBoolean() ? 1 : 1 + random.nextInt(60);
        float[]
                distinct =
                        Holding.rounded(DoubleStream.generate(
                                        () -> offset + (cube ? random.nextDouble() : random.nextGaussian()))
                                .limit((long) n * (count / copies))
                                .toArray()),
                values = new float[count * n];
        for (int k = 0; k < values.length; k++) {
            values[k] = distinct[k % distinct.length];
        }
        BallSet points = BallSet.of(values, n);
        EnclosingBall ball = Solver.builder().kernels(LoopChoice.SCALAR).build().solve(points);
        assertThat(ball.status()).isEqualTo(Status.OPTIMAL);
        assertThat(BallClaim.of(ball, 1e-12).fault(points)).isEmpty();
        try (Arena arena = Arena.ofShared();
                ForkJoinPool pool = new ForkJoinPool(1 + random.nextInt(5))) {
            Holding holding = Holding.FLOATS.get(random.nextInt(Holding.FLOATS.size()));
            assertThat(Solver.builder()
                            .kernels(LoopChoice.VECTOR)
                            .pool(pool)
                            .build()
                            .solve(holding.of(values, n, arena)))
                    .isEqualTo(ball);
        }
    }

    @Property(tries = 40)
    void aBadValueIsNamedWhereverItIs(
            @ForAll("dimensions") int n, @ForAll("floats") Holding holding, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        float[] values = Aim.ORDINARY.rows(Math.max(2100, 300_000 / n), n, random);
        int bad = random.nextInt(values.length);
        values[bad] = new float[] {Float.NaN, Float.intBitsToFloat(-1), Float.NEGATIVE_INFINITY}[random.nextInt(3)];
        try (Arena arena = Arena.ofShared()) {
            assertThatThrownBy(() -> Enball.solve(holding.of(values, n, arena)))
                    .hasMessageStartingWith("row " + bad / n + ", column " + bad % n + ":");
        }
    }
}
