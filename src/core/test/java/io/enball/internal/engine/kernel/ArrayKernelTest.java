package io.enball.internal.engine.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.enball.internal.engine.warmup.LoopChoice;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The kernels on arrays, against the plain formulas. */
@Tag("kernels")
class ArrayKernelTest {
    private static final double U = 0x1p-53;

    private final ArrayKernel scalar = new Kernels(LoopChoice.SCALAR).arrays(),
            vector = new Kernels(RowKernelTest.FASTEST).arrays();

    static IntStream lengths() {
        return IntStream.of(1, 2, 3, 4, 7, 8, 9, 15, 16, 17, 31, 32, 33, 63, 64, 65, 257);
    }

    @ParameterizedTest
    @MethodSource("lengths")
    void dotProductsAgree(int length) {
        double[] values =
                new SplittableRandom(length).doubles(6L * length, -1, 1).toArray();
        int[] starts = IntStream.range(0, 6).map(row -> row * length).toArray();
        Panel panel = vector.panel();
        panel.pack(values, starts, 3, 3, 0, length);
        double[] tile = panel.multiply(values, starts, 0, 3);
        double error = 2 * (length + 1) * U * length;
        for (int pair = 0; pair < 9; pair++) {
            int a = starts[pair / 3], b = starts[3 + pair % 3];
            double expected = IntStream.range(0, length)
                    .mapToDouble(j -> values[a + j] * values[b + j])
                    .sum();
            assertThat(tile[pair / 3 * Panel.COLUMNS + pair % 3]).isCloseTo(expected, within(error));
            assertThat(vector.dot(values, a, values, b, length)).isCloseTo(expected, within(error));
        }
    }

    @ParameterizedTest
    @MethodSource("lengths")
    void theMaximumSeesEveryPlace(int length) {
        for (int at = 0; at < length; at++) {
            for (double special : new double[] {2, Double.POSITIVE_INFINITY, Double.NaN}) {
                double[] values =
                        new SplittableRandom(at).doubles(length + 2, -1, 1).toArray();
                values[0] = 9;
                values[length + 1] = 9;
                values[at + 1] = special;
                assertThat((Object) vector.max(values, 1, length + 1)).isEqualTo(special);
                assertThat((Object) scalar.max(values, 1, length + 1)).isEqualTo(special);
                double[] squared = new double[length];
                squared[at] = special * special;
                for (ArrayKernel kernel : List.of(scalar, vector)) {
                    assertThat((Object) kernel.reaches(squared, new double[length], 0, new double[length], 0, length))
                            .isEqualTo(special);
                }
            }
            double[] radii = new double[length];
            radii[at] = -1e-300;
            assertThat(vector.reaches(new double[length], radii, 0, new double[length], 0, length))
                    .isNaN();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 7})
    void theFirstOfTheFarthestPointsIsFound(int dimension) {
        int count = 24;
        for (int row = 0; row < count; row++) {
            for (ArrayKernel kernel : List.of(scalar, vector)) {
                double[] columns = new double[count * dimension], x = new double[dimension];
                int column = row % dimension * count;
                columns[column + count - 1] = -2;
                columns[column + row] = 2;
                assertThat(kernel.farthestPoint(columns, count, x)).isEqualTo(row);
                columns[column + row] = Double.NaN;
                assertThat(kernel.farthestPoint(columns, count, x)).isEqualTo(-1);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("lengths")
    void reachesAlongALineHaveTheSameBits(int length) {
        SplittableRandom random = new SplittableRandom(length);
        Line line = new Line(
                random.doubles(length, 1, 2).toArray(),
                random.doubles(length, -1, 1).toArray(),
                random.doubles(length).toArray(),
                1,
                0.01,
                2);
        double[] expected = new double[length], actual = new double[length];
        assertThat(vector.reachesAlong(line, 0.3, actual, 0, length))
                .isEqualTo(scalar.reachesAlong(line, 0.3, expected, 0, length));
        assertThat(actual).containsExactly(expected);
    }

    @ParameterizedTest
    @MethodSource("lengths")
    void theShiftedExpAndItsFilterAgree(int length) {
        SplittableRandom random = new SplittableRandom(length);
        double[] f = random.doubles(length).map(u -> 3 - Math.pow(200, u) + 1).toArray();
        Softmax softmax = new Softmax(3, 0.25, 1e-6);
        double[] expected = new double[length], actual = new double[length];
        int[] actualKept = new int[length];
        Arrays.setAll(expected, i -> (f[i] - 3) * 4 < Softmax.MIN_EXPONENT ? 0 : StrictMath.exp((f[i] - 3) * 4));
        double sum = Arrays.stream(expected).sum();
        assertThat(vector.shiftedExp(f, softmax, actual, actualKept, 0, length))
                .isCloseTo(sum, within(2 * (length + 4) * U * sum));
        for (int i = 0; i < length; i++) {
            assertThat(actual[i]).isCloseTo(expected[i], within(3 * Math.ulp(expected[i])));
        }
        int[] kept = IntStream.range(0, length)
                .filter(i -> expected[i] >= softmax.cut())
                .toArray();
        assertThat(Arrays.stream(actualKept).takeWhile(i -> i >= 0).toArray()).containsExactly(kept);
    }
}
