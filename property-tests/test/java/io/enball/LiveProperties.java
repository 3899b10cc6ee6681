package io.enball;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.enball.io.Proofs;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** Random sequences of additions and removals, against a cold solve and the checker. */
@AddLifecycleHook(Seeding.class)
class LiveProperties {
    private static final Solver SOLVER = Solver.builder().build();

    /** A row is its centre and then its radius. Some are copies of a held row, or touch one from inside. */
    private static double[] next(
            SplittableRandom random, NavigableMap<Long, double[]> held, int n, int step, int style) {
        double[] row = new double[n + 1],
                other = held.isEmpty() ? null : List.copyOf(held.values()).get(random.nextInt(held.size()));
        if (other != null && random.nextInt(5) == 0) {
            row = other.clone();
            if (row[n] >= 1 && random.nextBoolean()) {
                row[0] += 0.5;
                row[n] -= 0.5;
            }
        } else {
            for (int j = 0; j < n; j++) {
                row[j] = style % 3 == 0 ? random.nextInt(3) : random.nextGaussian() + (style % 3 == 1 ? 0 : 0.1 * step);
            }
            row[n] = style < 3 ? 0 : random.nextInt(4) * random.nextInt(2);
        }
        for (int j = 0; j < n; j++) {
            row[j] = (float) row[j];
        }
        return row;
    }

    private static BallSet setOf(NavigableMap<Long, double[]> held, int n, double unit) {
        return BallSet.of(
                        held.values().stream().map(row -> Arrays.copyOf(row, n)).toArray(double[][]::new))
                .withRadii(
                        held.values().stream().mapToDouble(row -> unit * row[n]).toArray());
    }

    @Property(tries = 150)
    void anySequenceKeepsThePromise(@ForAll long seed, @ForAll boolean floats) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = (int) Vectors.logUniform(random, 1, 60), style = random.nextInt(6), window = 1 + random.nextInt(150);
        double scale = floats ? 1 : Math.scalb(1.0, new int[] {0, 0, 0, -600, 600}[random.nextInt(5)]);
        LiveBall live = SOLVER.live(n, floats ? ValueType.FLOAT32 : ValueType.FLOAT64);
        TreeMap<Long, double[]> held = new TreeMap<>(), scaled = new TreeMap<>();
        for (int step = 0; step < 250; step++) {
            double[] row = next(random, held, n, step, style),
                    own = Arrays.stream(row).map(value -> value * scale).toArray();
            long id = live.add(Arrays.copyOf(own, n), own[n]);
            held.put(id, row);
            scaled.put(id, own);
            long[] leaving = random.nextInt(25) == 0
                    ? live.ball().support()
                    : held.size() > window
                            ? new long[] {held.ceilingKey(random.nextBoolean() ? 0 : random.nextLong(id))}
                            : new long[0];
            for (long gone : leaving) {
                live.remove(gone);
                held.remove(gone);
                scaled.remove(gone);
            }
            assertThat(live.count()).isEqualTo(held.size());
            if (!held.isEmpty() && random.nextInt(3) > 0) {
                BallSet rows = setOf(scaled, n, 1);
                EnclosingBall ball = live.ball(), cold = SOLVER.solve(rows);
                assertThat(Proofs.fault(rows, ball)).isEmpty();
                assertThat(ball.status()).isEqualTo(Status.OPTIMAL);
                assertThat(ball.radius())
                        .isEqualTo(live.radius())
                        .isCloseTo(cold.radius(), within(2e-12 * cold.radius()));
                assertThat(Arrays.stream(ball.support())).allMatch(held::containsKey);
                assertThat(live.contains(rows.center(0))).isTrue();
            }
        }
    }

    @Property(tries = 40)
    void soDoesACircle(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int style = random.nextInt(6), window = 1 + random.nextInt(100);
        LiveCircle live = SOLVER.onEarth().live();
        TreeMap<Long, double[]> held = new TreeMap<>();
        for (int step = 0; step < 200; step++) {
            double[] row = next(random, held, 2, step, style);
            row[1] += row[1] < 100 ? 178 : 0;
            long id = live.add(Arrays.copyOf(row, 2), 5e4 * row[2]);
            held.put(id, row);
            if (held.size() > window) {
                live.remove(held.pollFirstEntry().getKey());
            }
            BallSet rows = setOf(held, 2, 5e4);
            assertThat(Proofs.fault(rows, live.ball())).isEmpty();
            assertThat(live.radius()).isCloseTo(SOLVER.onEarth().solve(rows).radius(), within(1e-3));
            assertThat(live.ball().contains(rows.center(0))).isTrue();
            assertThat(live.contains(-60, 0)).isFalse();
        }
    }

    @Example
    void aBadCallChangesNothing() {
        LiveBall live = SOLVER.live(2, ValueType.FLOAT32);
        assertThatIllegalStateException().isThrownBy(live::ball).withMessageContaining("empty");
        live.remove(live.add(new float[] {9, 9}));
        live.add(new double[] {0, 0});
        live.add(new float[] {6, 8});
        assertThatIllegalArgumentException().isThrownBy(() -> live.remove(0)).withMessageContaining("it was removed");
        assertThatIllegalArgumentException().isThrownBy(() -> live.remove(-1));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> live.add(new float[] {99, Float.NaN}))
                .withMessageContaining("column 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> live.add(new double[] {99, 0.1}))
                .withMessageContaining("no float32 equals 0.1");
        assertThatIllegalArgumentException().isThrownBy(() -> live.add(new float[] {99}));
        assertThatIllegalArgumentException().isThrownBy(() -> live.add(new float[] {99, 0}, -1));
        assertThat(live.ball().support()).containsExactly(1, 2);
        assertThat(live.center(new double[2])).containsExactly(3, 4);
    }

    @Example
    void aCircleRecoversFromPlacesInNoHemisphere() {
        LiveCircle live = SOLVER.onEarth().live();
        live.add(0, 0);
        live.add(10, 120);
        live.add(-10, 120);
        assertThat(live.ball().fitsHemisphere()).isTrue();
        long far = live.add(0, -120);
        assertThatIllegalArgumentException().isThrownBy(live::radius).withMessageContaining("no open hemisphere");
        live.remove(far);
        assertThat(live.ball().status()).isEqualTo(Status.OPTIMAL);
    }

    @Example
    void aStepThatChangesNothingAllocatesNothing() {
        LiveBall live = SOLVER.live(3, ValueType.FLOAT64);
        live.add(new double[] {-1, 0, 0});
        live.add(new double[] {1, 0, 0});
        double[] inside = {0.1, 0.2, 0.3};
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        // The JVM itself allocates in some rounds, as it loads and compiles classes.
        for (int round = 0; round < 20; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int step = 0; step < 100; step++) {
                live.remove(live.add(inside));
                live.radius();
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(least).isZero();
    }
}
