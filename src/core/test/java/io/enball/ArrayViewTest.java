package io.enball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.enball.internal.engine.warmup.LoopChoice;
import java.lang.foreign.Arena;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArrayViewTest {
    @Test
    void everyJobTakesAViewAndGivesTheAnswerOfACopy() {
        double[][] points = Inputs.gaussian(900, 30, 4), places = Inputs.gaussian(50, 2, 4);
        long[] starts = {0, 400, 900};
        BallSet view = BallSet.of(points), copy = BallSet.copyOf(points, Arena.ofAuto());
        assertThat(Enball.solveEach(view, starts).get(1))
                .isEqualTo(Enball.solveEach(copy, starts).get(1));
        assertThat(Enball.solveSoft(view, 0.1).center())
                .isEqualTo(Enball.solveSoft(copy, 0.1).center());
        assertThat(Solver.builder().build().onEarth().solve(BallSet.of(places)).radius())
                .isEqualTo(Enball.solveGeo(places).radius());
    }

    @Test
    void aViewSharesItsArrays() {
        float[] flat = {1, 2, 3, 4, 5, 6};
        double[] radii = {7, 8, 9};
        BallSet picked = BallSet.of(flat, 2).withRadii(radii).select(new int[] {2, 0});
        flat[4] = -5;
        radii[2] = 0.5;
        assertThat(picked.center(0)).containsExactly(-5, 6);
        assertThat(picked.radius(0)).isEqualTo(0.5);
        assertThatThrownBy(() -> BallSet.of(flat, 2).withRadii(new double[2]))
                .hasMessageContaining("3 centres but 2 radii");
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 12, 40, 200})
    void loopsThatReadTheArraysInPlaceNameTheFirstBadRow(int n) {
        float[][] points = new float[400_000 / n][n];
        SplittableRandom random = new SplittableRandom(n);
        for (float[] point : points) {
            point[0] = random.nextFloat();
        }
        points[1001] = new float[n + 1];
        points[1500] = null;
        Solver solver = Solver.builder().kernels(LoopChoice.VECTOR).build();
        assertThatThrownBy(() -> solver.solve(points))
                .hasMessageStartingWith("row 1001, column " + n + ": the row has");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBufferIsViewedFromItsPositionWithNoCopy(boolean direct) {
        ByteBuffer buffer = direct ? ByteBuffer.allocateDirect(52) : ByteBuffer.allocate(52);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> BallSet.ofFloats(
                        buffer.order(
                                ByteOrder.nativeOrder().equals(ByteOrder.BIG_ENDIAN)
                                        ? ByteOrder.LITTLE_ENDIAN
                                        : ByteOrder.BIG_ENDIAN),
                        1))
                .withMessageContaining("nativeOrder");
        buffer.order(ByteOrder.nativeOrder()).position(4);
        buffer.asFloatBuffer().put(new float[] {0, 0, 1, 99, 6, 8, 1, 99, 3, 3, 0, 99});
        BallSet balls = BallSet.ofFloats(buffer, 2, 16).withFloatRadii(buffer.position(12), 16);
        assertThat(Enball.solve(balls).radius()).isCloseTo(6, within(1e-13));
        buffer.putFloat(28, 3);
        assertThat(Enball.solve(balls).radius()).isCloseTo(7, within(1e-13));
    }
}
