package io.enball;

import static org.assertj.core.api.Assertions.assertThat;

import io.enball.internal.engine.kernel.ArrayKernel;
import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.kernel.Line;
import io.enball.internal.engine.kernel.Panel;
import io.enball.internal.engine.kernel.RowKernel;
import io.enball.internal.engine.kernel.Softmax;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.warmup.LoopChoice;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** Each plain twin against its vector loop, bit for bit, at every width and on every storage. */
class TwinProperties {
    @Provide
    Arbitrary<Integer> widths() {
        return Arbitraries.of(2, 4, 8);
    }

    @Provide
    Arbitrary<Integer> dimensions() {
        return Arbitraries.oneOf(
                Arbitraries.integers().between(1, 40), Arbitraries.of(2, 3, 8, 100, 1023, 1024, 1031, 1032, 2051));
    }

    @Property(tries = 250)
    void theRowLoopsHaveTheirTwinsBits(
            @ForAll("widths") int lanes, @ForAll("dimensions") int n, @ForAll Holding holding, @ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int count = 1 + random.nextInt(n < 8 ? 300 : n < 100 ? 80 : 14);
        double[] values = random.doubles((long) count * n, -1, 1)
                .map(value -> (float) value)
                .toArray();
        try (Arena arena = Arena.ofConfined()) {
            Rows rows = holding.of(Holding.rounded(values), n, arena).rows();
            Kernels vector = new Kernels(LoopChoice.VECTOR, lanes), twins = new Kernels(LoopChoice.SCALAR);
            assertThat(rowResults(vector, rows, seed))
                    .isDeepEqualTo(rowResults(twins, Rows.of(values, null, count, n), seed));
            assertThat(twins.usage().vectorShare()).isZero();
            if (n >= Rows.SHORTEST_LONG_ROW) {
                assertThat(vector.usage().vectorShare()).isEqualTo(1);
            }
        }
    }

    @Property(tries = 100)
    void soDoTheLoopsForThePlaneAndSpace(
            @ForAll("widths") int lanes,
            @ForAll @IntRange(min = 1, max = 3) int n,
            @ForAll Holding holding,
            @ForAll long seed) {
        theRowLoopsHaveTheirTwinsBits(lanes, n, holding, seed);
    }

    private static double[][] rowResults(Kernels kernels, Rows rows, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int count = (int) rows.count(), n = rows.dimension();
        double[] x = random.doubles(n).toArray(),
                d = random.doubles(n, -1, 1).toArray(),
                weights = random.doubles(count).toArray();
        int[] picks = random.ints(count, 0, count).toArray();
        double[][] results = new double[11][Math.max(count, n)];
        RowKernel kernel = kernels.rows(rows);
        kernel.squaredDistances(0, count, x, results[0], 0);
        kernel.squaredDistances(0, picks, 0, count, x, results[1]);
        kernel.distancesAndSlopes(picks, 0, count, x, d, results[2], results[3]);
        kernel.reaches(0, picks, count, x, weights, results[8]);
        results[9][0] = kernel.reachesAndSlopes(
                picks, 0, count, x, d, new Line(results[2], results[3], weights, 0, 0.1, 0), results[10]);
        kernel.slopes(0, picks, 0, count, x, d, results[4]);
        kernel.combine(picks, weights, 0, count, x, results[5]);
        kernel.rankProduct(picks, weights, 0, count, x, d, results[6]);
        // Neighbouring rows are staged in one copy, which two picks out of order must not get.
        int[] run = IntStream.range(0, count).toArray();
        int swapped = random.nextInt(2 * count);
        if (swapped < count - 1) {
            run[swapped]++;
            run[swapped + 1]--;
        }
        kernel.rankProduct(run, weights, random.nextInt(Math.min(count, 5)), count, x, d, results[7]);
        return results;
    }

    @Property(tries = 150)
    void theArrayLoopsHaveTheirTwinsBits(
            @ForAll("widths") int lanes, @ForAll @IntRange(min = 8, max = 100) int length, @ForAll long seed) {
        Kernels vector = new Kernels(LoopChoice.VECTOR, lanes);
        assertThat(arrayResults(vector.arrays(), length, seed))
                .isDeepEqualTo(arrayResults(new Kernels(LoopChoice.SCALAR).arrays(), length, seed));
        assertThat(vector.usage().vectorShare()).isEqualTo(1);
    }

    private static double[][] arrayResults(ArrayKernel kernel, int length, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] a = random.doubles(30L * length).toArray(),
                b = random.doubles(length, -1, 1).toArray(),
                x = random.doubles(1 + random.nextInt(7)).toArray();
        // Whole numbers tie, and the first row must win.
        double[] grid = random.ints(8L * length, 0, 3).asDoubleStream().toArray();
        double[][] results = new double[6][length];
        int[] kept = new int[length],
                starts = IntStream.range(0, 30).map(row -> row * length).toArray();
        int from = random.nextInt(3), columns = 1 + random.nextInt(Panel.COLUMNS);
        results[0] = new double[] {
            kernel.dot(a, from, b, 0, length),
            kernel.max(b, from, length),
            kernel.farthestPoint(grid, length & -8, x),
            kernel.farthestBall(grid, length & -8, x),
            kernel.reaches(a, grid, 0.1, results[1], from, length),
            kernel.reachesAlong(new Line(a, b, grid, 4, 0.01, 2), 0.3, results[2], from, length),
            kernel.shiftedExp(b, new Softmax(1, seed % 2 == 0 ? 0.002 : 1, 0.3), results[3], kept, from, length)
        };
        results[4] =
                Arrays.stream(kept).takeWhile(row -> row >= 0).asDoubleStream().toArray();
        kernel.panel().pack(a, starts, 6, columns, from, length);
        double[] tile = kernel.panel().multiply(a, starts, 0, Panel.ROWS);
        results[5] = IntStream.range(0, tile.length)
                .filter(k -> k % Panel.COLUMNS < columns)
                .mapToDouble(k -> tile[k])
                .toArray();
        return results;
    }

    @Property(tries = 60)
    void everyKernelGivesTheSameBall(@ForAll long seed, @ForAll Method method) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = 1 + random.nextInt(random.nextBoolean() ? 7 : 40),
                count = 1 + random.nextInt(method == Method.AUTO ? 3000 : 100);
        double[] centers = random.doubles((long) count * n, -9, 9).toArray(),
                radii = random.doubles(count).toArray();
        Function<LoopChoice, EnclosingBall> ball = loopChoice ->
                Solver.builder().method(method).kernels(loopChoice).build().solve(centers, n, radii);
        assertThat(ball.apply(LoopChoice.SCALAR))
                .isEqualTo(ball.apply(LoopChoice.VECTOR))
                .isEqualTo(ball.apply(LoopChoice.SWITCHING));
    }
}
