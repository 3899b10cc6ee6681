package io.enball;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.Arrays;
import org.assertj.core.api.ThrowableAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
    private static void assertRefused(ThrowableAssert.ThrowingCallable call, String... parts) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(parts);
    }

    @ParameterizedTest
    @CsvSource({"5, 2", "3000, 3", "40000, 30"})
    void aBadValueIsNamedByRowAndColumn(int count, int dimension) {
        for (double bad : new double[] {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY}) {
            for (int row : new int[] {0, count / 2, count - 1}) {
                double[][] points = Inputs.gaussian(count, dimension, 1);
                points[row][1] = bad;
                assertRefused(() -> Enball.solve(points), "row " + row + ", column 1", Double.toString(bad));
                BallSet view = BallSet.ofDoubles(
                        MemorySegment.ofArray(Arrays.stream(points)
                                .flatMapToDouble(Arrays::stream)
                                .toArray()),
                        dimension);
                for (Method method : Method.values()) {
                    assertRefused(
                            () -> Solver.builder().method(method).build().solve(view), "row " + row + ", column 1");
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"5, 2", "3000, 3", "40000, 30"})
    void aBadRadiusOrRowIsNamed(int count, int dimension) {
        double[][] points = Inputs.gaussian(count, dimension, 1);
        for (double bad : new double[] {-1, -Double.MIN_VALUE, Double.NaN, Double.POSITIVE_INFINITY}) {
            double[] radii = new double[count];
            radii[count - 2] = bad;
            assertRefused(() -> Enball.solve(points, radii), "row " + (count - 2), "radius");
        }
        for (int length : new int[] {dimension - 1, dimension + 1}) {
            points[3] = new double[length];
            assertRefused(() -> Enball.solve(points), "row 3", "has " + length + " columns");
        }
        points[3] = null;
        assertRefused(() -> Enball.solve(points), "row 3 is null");
    }

    @Test
    void shapesThatDoNotFit() {
        assertRefused(() -> Enball.solve(new double[0][]), "empty");
        assertRefused(() -> Enball.solve(new double[2][0]), "0 columns");
        assertRefused(() -> Enball.solve(new double[3][2], new double[2]), "3 centres but 2 radii");
        assertRefused(() -> BallSet.ofDoubles(MemorySegment.ofArray(new double[7]), 3), "row 2, column 1");
        BallSet balls = BallSet.ofDoubles(MemorySegment.ofArray(new double[6]), 3);
        assertRefused(() -> balls.withRadii(MemorySegment.ofArray(new double[3])), "2 centres");
        assertRefused(() -> Solver.builder().build().solve(balls, Enball.solve(new double[1][2])), "2 coordinates");
        assertRefused(() -> BallSet.ofFloats(MemorySegment.ofArray(new float[1]), (1 << 20) + 1), "from 1 to 1048576");
    }

    @Test
    void anAnswerTooLargeForADouble() {
        assertRefused(
                () -> Enball.solve(new double[][] {{1.5e308, 1.5e308}, {-1.5e308, -1.5e308}}), "cannot be represented");
    }

    @Test
    void settingsOutOfRange() {
        assertRefused(() -> Solver.builder().tolerance(Double.NaN), "tolerance");
        assertRefused(() -> Solver.builder().timeLimit(Duration.ofSeconds(-1)), "time limit");
        assertRefused(() -> Smoothing.published().withSchedule(1, 0), "mu");
        assertRefused(() -> Smoothing.published().withTruncation(unused -> 2), "epsilon_3");
        assertRefused(() -> Smoothing.published().withBacktracking(1), "beta");
    }

    @Test
    void aRefitCountsItsBadGroupsAndRefusesAForeignByteOrder() {
        Refit refit = Solver.builder()
                .build()
                .refit(BallSet.of(new double[] {Double.NaN, 1, Double.NaN}, 1), new long[] {0, 1, 2, 3});
        assertRefused(refit::solve, "2 of the 3 groups are bad");
        ByteOrder foreign =
                ByteOrder.nativeOrder().equals(ByteOrder.BIG_ENDIAN) ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        assertRefused(() -> refit.toFloats(ByteBuffer.allocate(24).order(foreign), 0), "byte order");
    }
}
