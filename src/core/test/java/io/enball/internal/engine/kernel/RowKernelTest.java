package io.enball.internal.engine.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.HotSpotDiagnosticMXBean;
import io.enball.internal.engine.rows.ArrayRows;
import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.SegmentStorage;
import io.enball.internal.engine.warmup.LoopChoice;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every row kernel, on every kind of storage, against the plain formula. */
@Tag("kernels")
class RowKernelTest {
    private static final double U = 0x1p-53;

    /** Where the vector loops cannot be used, they would take minutes. */
    static final LoopChoice FASTEST = LoopChoice.best() == LoopChoice.SCALAR ? LoopChoice.SCALAR : LoopChoice.VECTOR;

    @Test
    void theExpectedKernelIsUnderTest() {
        assertThat(LoopChoice.best().label()).isEqualTo(System.getProperty("enball.expectedKernel", "vector"));
        assertThat(LoopChoice.HAS_FMA)
                .isEqualTo(ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                        .getVMOption("UseFMA")
                        .getValue()
                        .equals("true"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 15, 16, 17, 23, 31, 33, 100, 1023, 1024, 1025, 1031, 1032, 2051})
    void agreeAtAwkwardLengths(int n) {
        for (int count : n < 20 ? new int[] {1, 3, 5, 67, 203} : new int[] {1, 6, 13}) {
            SplittableRandom random = new SplittableRandom(31L * n + count);
            double[] values = random.doubles((long) count * n, -1, 1)
                    .map(value -> (float) value)
                    .toArray();
            double[] x = random.doubles(n, -1, 1).toArray(),
                    d = random.doubles(n, -1, 1).toArray();
            try (Arena arena = Arena.ofConfined()) {
                for (Rows rows : storages(values, count, n, arena)) {
                    checkDistances(rows, values, x, d);
                    checkSums(rows, values, x, d);
                }
            }
        }
    }

    private static List<Rows> storages(double[] values, int count, int n, Arena arena) {
        MemorySegment doubles = arena.allocate(8L * values.length + 1).asSlice(1);
        MemorySegment floats = arena.allocate(4L * values.length + 3).asSlice(3);
        double[][] nested = new double[count][n];
        for (int k = 0; k < values.length; k++) {
            doubles.setAtIndex(ValueLayout.JAVA_DOUBLE_UNALIGNED, k, values[k]);
            floats.setAtIndex(ValueLayout.JAVA_FLOAT_UNALIGNED, k, (float) values[k]);
            nested[k / n][k % n] = values[k];
        }
        return List.of(
                Rows.of(values, null, count, n),
                ArrayRows.nested(nested),
                new Rows(SegmentStorage.of(Element.FLOAT64, doubles, n), null),
                new Rows(SegmentStorage.of(Element.FLOAT32, floats, n), null),
                new Rows(SegmentStorage.of(Element.FLOAT64, MemorySegment.ofArray(values), n), null));
    }

    private static void checkDistances(Rows rows, double[] values, double[] x, double[] d) {
        int count = (int) rows.count(), n = x.length;

        for (Kernels kernels : List.of(new Kernels(LoopChoice.SCALAR), new Kernels(FASTEST))) {
            RowKernel kernel = kernels.rows(rows);
            double[] run = new double[count], picked = new double[count], fused = new double[count];
            double[] slopes = new double[count], reaches = new double[count];
            kernel.squaredDistances(0, count, x, run, 0);
            kernel.squaredDistances(0, backwards(count), 0, count, x, picked);
            kernel.distancesAndSlopes(null, 0, count, x, d, fused, slopes);
            Line line = new Line(new double[count], new double[count], new double[count], 0, 0.5, 0);
            double largest =
                    kernel.reachesAndSlopes(IntStream.range(0, count).toArray(), 0, count, x, d, line, reaches);
            assertThat(line.squared()).isEqualTo(fused);
            assertThat(line.slopes()).isEqualTo(slopes);
            assertThat(largest).isEqualTo(Arrays.stream(reaches).max().orElseThrow());
            for (int i = 0; i < count; i++) {
                BigDecimal sum = BigDecimal.ZERO;
                for (int j = 0; j < n; j++) {
                    sum = sum.add(new BigDecimal(x[j])
                            .subtract(new BigDecimal(values[i * n + j]))
                            .pow(2));
                }
                // The certificate relies on this very bound.
                double exact = sum.doubleValue(), error = Kernels.squaredDistanceError(n) * exact;
                assertThat(new double[] {run[i], picked[count - 1 - i], fused[i]})
                        .containsExactly(new double[] {exact, exact, exact}, within(error));
                assertThat(run[i]).isEqualTo(picked[count - 1 - i]).isEqualTo(fused[i]);

                assertThat(slopes[i]).isCloseTo(slope(values, i, x, d), within(4 * (n + 2) * U * n));
                assertThat(reaches[i]).isEqualTo(Math.sqrt(run[i] + 0.25));
            }
        }
    }

    private static void checkSums(Rows rows, double[] values, double[] x, double[] d) {
        int count = (int) rows.count(), n = x.length;
        int[] picks = backwards(count);
        double[] weights =
                new SplittableRandom(n).doubles(count, 0, 1.0 / count).toArray();
        double[] gradient = new double[n], product = new double[n];
        for (int p = 0; p < count; p++) {
            double slope = slope(values, picks[p], x, d);
            for (int j = 0; j < n; j++) {
                gradient[j] += weights[p] * (x[j] - values[picks[p] * n + j]);
                product[j] += weights[p] * slope * (x[j] - values[picks[p] * n + j]);
            }
        }
        for (Kernels kernels : List.of(new Kernels(LoopChoice.SCALAR), new Kernels(FASTEST))) {
            double[] combined = new double[n], ranked = new double[n];
            kernels.rows(rows).combine(picks, weights, 0, count, x, combined);
            kernels.rows(rows).rankProduct(picks, weights, 0, count, x, d, ranked);
            assertThat(combined).containsExactly(gradient, within(4 * (count + 2) * U));
            assertThat(ranked).containsExactly(product, within(8 * (count + n + 4) * U * n));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 5, 9, 40})
    void aBadValueInAnyPlaceSpoilsOnlyItsRow(int n) {
        int count = 19;
        for (int bad = 0; bad < count * n; bad += 1 + n / 8) {
            double[] values = new double[count * n], squared = new double[count];
            values[bad] = Double.NaN;
            new Kernels(FASTEST)
                    .rows(Rows.of(values, null, count, n))
                    .squaredDistances(0, count, new double[n], squared, 0);
            assertThat(IntStream.range(0, count).filter(i -> Double.isNaN(squared[i])))
                    .containsExactly(bad / n);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 13, 40, 1500})
    void aProductDoesNotDependOnTheOneBefore(int n) {
        int count = 21;
        SplittableRandom random = new SplittableRandom(n);
        Rows rows = Rows.of(random.doubles((long) count * n).toArray(), null, count, n);
        double[] x = random.doubles(n).toArray(),
                weights = random.doubles(count).toArray();
        double[] expected = new double[n];
        new Kernels(LoopChoice.SCALAR).rows(rows).rankProduct(backwards(count), weights, 0, count, x, x, expected);
        RowKernel kernel = new Kernels(FASTEST).rows(rows);
        for (double value : new double[] {1e100, Double.POSITIVE_INFINITY, Double.NaN}) {
            double[] before = x.clone(), product = new double[n];
            before[n - 1] = value;
            kernel.rankProduct(backwards(count), weights, 0, count, before, x, new double[n]);
            kernel.rankProduct(backwards(count), weights, 0, count, x, x, product);
            assertThat(product).containsExactly(expected);
        }
    }

    private static int[] backwards(int count) {
        return IntStream.range(0, count).map(p -> count - 1 - p).toArray();
    }

    private static double slope(double[] values, int row, double[] x, double[] d) {
        double slope = 0;
        for (int j = 0; j < x.length; j++) {
            slope += (x[j] - values[row * x.length + j]) * d[j];
        }
        return slope;
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 9, 1040})
    void aNegativeRadiusOrANanIsNeverPassedOver(int n) {
        for (int row = 0; row < 9; row++) {
            for (Kernels kernels : List.of(new Kernels(LoopChoice.SCALAR), new Kernels(FASTEST))) {
                double[] values = new double[9 * n], radii = new double[9];
                RowKernel kernel = kernels.rows(Rows.of(values, null, 9, n));
                radii[row] = 2;
                assertThat(kernel.reaches(0, null, 9, new double[n], radii, new double[9]))
                        .isEqualTo(2);
                radii[row] = -1e-300;
                assertThat(kernel.reaches(0, null, 9, new double[n], radii, new double[9]))
                        .isNaN();
                values[row * n] = Double.NaN;
                assertThat(kernel.reaches(0, null, 9, new double[n], new double[9], new double[9]))
                        .isNaN();
            }
        }
    }
}
