package io.enball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.enball.internal.engine.warmup.LoopChoice;
import io.enball.io.Proofs;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** Refits and warm starts, which must keep the promise however little their start is worth. */
@AddLifecycleHook(Seeding.class)
class RefitProperties {
    private static final int RECORD_FLOATS = 48;

    /** Groups that are read through an index list from records, with a radius after the coordinates. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Scene(MemorySegment records, BallSet rows, long[] starts) {
        static Scene of(SplittableRandom random, int n, int groups, int most, boolean radii, boolean onHeap) {
            long[] starts = new long[groups + 1];
            Arrays.setAll(starts, g -> g == 0 ? 0 : starts[g - 1] + random.nextInt(1, most));
            int count = (int) starts[groups];
            MemorySegment records = onHeap
                    ? MemorySegment.ofArray(new float[count * RECORD_FLOATS])
                    : Arena.ofAuto().allocate(4L * count * RECORD_FLOATS, 4);
            BallSet all = BallSet.ofFloats(records, n, 4 * RECORD_FLOATS);
            return new Scene(
                    records,
                    (radii ? all.withFloatRadii(records.asSlice(4L * n), 4 * RECORD_FLOATS) : all)
                            .select(random.ints(count, 0, count).toArray()),
                    starts);
        }

        void move(SplittableRandom random, double by) {
            for (long at = 0; at < records.byteSize() / 4; at++) {
                float value = records.getAtIndex(ValueLayout.JAVA_FLOAT, at);
                records.setAtIndex(ValueLayout.JAVA_FLOAT, at, (float) Math.abs(value + by * random.nextGaussian()));
            }
        }
    }

    @Property(tries = 40)
    void everyFrameIsProvedAndRepeatsOnAnyThreads(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = random.nextBoolean() ? 3 : random.nextInt(1, 40);
        Scene scene = Scene.of(random, n, random.nextInt(1, 60), 120, random.nextBoolean(), random.nextBoolean());
        try (ForkJoinPool one = new ForkJoinPool(1);
                ForkJoinPool three = new ForkJoinPool(3)) {
            Refit refit = Solver.builder().pool(one).build().refit(scene.rows(), scene.starts()),
                    shared = Solver.builder().pool(three).build().refit(scene.rows(), scene.starts());
            for (double by : new double[] {0, 1, 0, 1e-7, 1e-3, 0.03, 1e6}) {
                scene.move(random, by);
                assertThat(List.of(refit.solve(), shared.solve())).containsOnly(Status.OPTIMAL);
                EnclosingBalls balls = refit.balls(), others = shared.balls();
                assertThat(Proofs.fault(scene.rows(), balls)).isEmpty();
                float[] packed = new float[1 + balls.count() * (n + 1)];
                ByteBuffer buffer = ByteBuffer.allocate(4 * packed.length).order(ByteOrder.nativeOrder());
                refit.toFloats(packed, 1);
                refit.toFloats(buffer, 4);
                assertThat(buffer.asFloatBuffer()).isEqualTo(FloatBuffer.wrap(packed));
                for (int g = 0; g < balls.count(); g++) {
                    assertThat(balls.get(g)).isEqualTo(others.get(g));
                    assertThat(Arrays.copyOfRange(packed, 1 + g * (n + 1), 1 + (g + 1) * (n + 1)))
                            .isEqualTo(balls.get(g).toFloats());
                }
                // Rows that stay where they were need no step.
                assertThat(by > 0
                                || balls.radius(0) == 0
                                || n >= 8
                                || balls.statistics().finishSteps() == 0)
                        .isTrue();
            }
        }
    }

    @Example
    void aFrameAllocatesNothing() {
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        for (int n : new int[] {3, 5, 20}) {
            SplittableRandom random = new SplittableRandom(1);
            Scene scene = Scene.of(random, n, 50, 80, n == 5, true);
            try (ForkJoinPool one = new ForkJoinPool(1)) {
                Refit refit = Solver.builder()
                        .pool(one)
                        .kernels(LoopChoice.SCALAR)
                        .build()
                        .refit(scene.rows(), scene.starts());
                float[] packed = new float[50 * (n + 1)];
                long allocated = 0;
                for (int frame = 0; frame < 30; frame++) {
                    scene.move(random, frame == 0 ? 1 : 0.002);
                    long before = threads.getCurrentThreadAllocatedBytes();
                    refit.solve();
                    refit.toFloats(packed, 0);
                    allocated += frame < 20 ? 0 : threads.getCurrentThreadAllocatedBytes() - before;
                }
                assertThat(allocated).as("in %d columns", n).isZero();
            }
        }
    }

    @Example
    void aBadGroupCostsTheOthersNothing() {
        float[] values = {0, 2, 5, Float.NaN, 7, 11, Float.NaN};
        Refit refit = Solver.builder().build().refit(BallSet.of(values, 1), new long[] {0, 2, 4, 6, 7});
        assertThatThrownBy(refit::balls).isInstanceOf(IllegalStateException.class);
        assertThatThrownBy(refit::solve)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageStartingWith("group 1, row 3");
        float[] packed = new float[8];
        refit.toFloats(packed, 0);
        assertThat(new float[] {packed[0], packed[2], packed[3], packed[4]})
                .containsExactly(1, Float.NaN, Float.NaN, 9);
        EnclosingBalls before = refit.balls();
        assertThat(before.status(1)).isNotEqualTo(Status.OPTIMAL);
        assertThatThrownBy(() -> before.get(1)).hasMessageContaining("no ball");
        values[3] = 6;
        values[6] = 1;
        assertThat(refit.solve()).isEqualTo(Status.OPTIMAL);
        assertThat(refit.balls().get(1).center()).containsExactly(5.5);
        assertThat(before.radius(1)).isNaN();
    }

    @Property(tries = 60)
    void anyWarmStartGivesTheBall(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int m = (int) Vectors.logUniform(random, 4, 3000), n = (int) Vectors.logUniform(random, 2, 200);
        double[][] rows = GramProperties.Trouble.NONE.rows(random, m, n);
        Solver solver = Solver.builder().build();
        BallSet all = BallSet.of(rows);
        for (double[][] earlier : List.of(
                Arrays.copyOf(rows, m - 1),
                Arrays.copyOfRange(rows, 1, m),
                GramProperties.Trouble.NONE.rows(random, 2 * m, n))) {
            EnclosingBall ball = solver.solve(all, solver.solve(earlier));
            assertThat(ball.status()).isEqualTo(Status.OPTIMAL);
            assertThat(Proofs.fault(all, ball)).isEmpty();
        }
    }

    @Example
    void aStartThatStillHoldsTakesOnePass() {
        Solver solver = Solver.builder().build();
        BallSet rows = BallSet.of(GramProperties.Trouble.NONE.rows(new SplittableRandom(1), 60, 784));
        Statistics warm = solver.solve(rows, solver.solve(rows)).statistics();
        assertThat(List.of((long) warm.passes(), warm.finishSteps())).containsExactly(1L, 0L);
    }
}
