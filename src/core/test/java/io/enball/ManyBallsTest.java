package io.enball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.sun.management.ThreadMXBean;
import io.enball.internal.engine.warmup.LoopChoice;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The edges of groups, views and answers as values. */
class ManyBallsTest {
    private static final BallSet POINTS =
            BallSet.ofDoubles(MemorySegment.ofArray(new double[] {0, 0, 6, 8, 1, 1, Double.NaN, 2}), 2);

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0 2 2 3 | group 1 is empty",
                "0 2 1 | group 1 ends before",
                "0 5 | group 0 is outside",
                "0 2 4 | group 1, row 3, column 0: NaN"
            })
    void aBadGroupIsNamed(String starts, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Enball.solveEach(
                        POINTS,
                        Arrays.stream(starts.split(" ", -1))
                                .mapToLong(Long::parseLong)
                                .toArray()))
                .withMessageStartingWith(message);
    }

    @Test
    void aBadViewIsRefused() {
        MemorySegment bytes = MemorySegment.ofArray(new float[9]);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> BallSet.ofFloats(bytes, 3, 8))
                .withMessageContaining("stride");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> BallSet.ofFloats(bytes, 3, 16))
                .withMessageContaining("end inside a row");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> BallSet.ofFloats(bytes, 3).withFloatRadii(bytes, 4))
                .withMessageContaining("3 centres but 9 radii");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Enball.solve(POINTS.select(MemorySegment.ofArray(new int[] {0, -1}))))
                .withMessage("row 1: the index -1 is not from 0 to 3");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Enball.solve(new float[5], 2))
                .withMessageStartingWith("row 2, column 1");
    }

    @Test
    void groupsThatAreLargeOrOutOfTimeStillGetTheirBalls() {
        double[][] rows = Inputs.gaussian(800_010, 3, 1);
        BallSet all = BallSet.copyOf(rows, Arena.ofAuto());
        long[] starts = {5, 10, rows.length};
        assertThat(Enball.solveEach(all, starts).radius(1))
                .isEqualTo(
                        Enball.solve(Arrays.copyOfRange(rows, 10, rows.length)).radius());
        EnclosingBalls hurried =
                Solver.builder().timeLimit(Duration.ZERO).build().solveEach(all, starts);
        assertThat(List.of(hurried.status(0), hurried.status(1))).containsOnly(Status.TIME_LIMIT);
        assertThat(Arrays.stream(rows, 5, 10)).allMatch(hurried.get(0)::contains);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSmallGroupAllocatesOnlyItsPlaceInTheAnswer(boolean withRadii) {
        int groups = 20_000;
        double[][] centers = Inputs.gaussian(16 * groups, 3, 1);
        BallSet all = withRadii
                ? BallSet.copyOf(
                        centers, new SplittableRandom(1).doubles(centers.length).toArray(), Arena.ofAuto())
                : BallSet.copyOf(centers, Arena.ofAuto());
        long[] starts = LongStream.rangeClosed(0, groups).map(g -> 16 * g).toArray();
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (ForkJoinPool one = new ForkJoinPool(1)) {
            Solver solver =
                    Solver.builder().pool(one).kernels(LoopChoice.SCALAR).build();
            solver.solveEach(all, starts);
            long before = threads.getCurrentThreadAllocatedBytes();
            assertThat(solver.solveEach(all, starts).statistics().finished()).isTrue();
            // A centre, two bounds, a status, an offset, and four rows with their weights take 112 bytes.
            assertThat((threads.getCurrentThreadAllocatedBytes() - before) / groups)
                    .isLessThan(128);
        }
    }

    @Test
    void aBallIsAValueThatSurvivesSerialisation() throws Exception {
        EnclosingBall ball = Enball.solve(new double[] {0, 0, 6, 8}, 2);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(ball);
        }
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
            assertThat(in.readObject())
                    .isEqualTo(ball)
                    .hasSameHashCodeAs(ball)
                    .isEqualTo(Enball.solve(new float[][] {{0, 0}, {6, 8}}))
                    .isNotEqualTo(Enball.solve(new double[] {6, 8, 0, 0, 3, 4, 0, 9}, 2));
        }
        assertThat(ball.gap()).isPositive().isLessThan(5e-12);
    }

    @Test
    void scoresArePositiveOutsideAtAnyScale() {
        BallSet rows =
                BallSet.copyOf(new double[][] {{3, 4}, {0, 0}, {3e200, 4e200}}, new double[] {1, 0, 0}, Arena.ofAuto());
        assertThat(Enball.score(rows, new double[2], 2)).containsExactly(4, -2, StrictMath.hypot(3e200, 4e200));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Enball.score(POINTS, new double[2], 1))
                .withMessageStartingWith("row 3, column 0");
    }
}
