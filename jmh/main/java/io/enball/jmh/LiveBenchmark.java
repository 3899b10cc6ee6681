package io.enball.jmh;

import io.enball.BallSet;
import io.enball.EnclosingBall;
import io.enball.LiveBall;
import io.enball.Solver;
import io.enball.ValueType;
import io.enball.jmh.data.Workload;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A window that slides over float32 rows, on one thread. A call takes {@link #STEPS} steps, and the window turns round at either end. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgs = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 4, time = 400, timeUnit = TimeUnit.MILLISECONDS)
public class LiveBenchmark {
    public static final int STEPS = 1000;

    /** What the rows are. */
    public enum Track {
        WALK(3000, 2),
        CLUSTERS(1000, 300),
        FASHION(10_000, 784),
        /** The oldest row is always in the support. */
        DRIFT(3000, 2),
        WIDE_DRIFT(500, 64);
        public final int window, dimension;

        Track(int window, int dimension) {
            this.window = window;
            this.dimension = dimension;
        }
    }

    @Param({"WALK", "CLUSTERS", "DRIFT"})
    public Track track;

    private final Solver solver = Solver.builder().pool(new ForkJoinPool(1)).build();
    private final Slide forLive = new Slide(), forCheck = new Slide();
    private float[][] rows;
    private long[] ids;
    private LiveBall live;
    private float[] ring;
    private BallSet set;
    private EnclosingBall last;

    /** The row that enters takes the place in the ring of the one that leaves. */
    private final class Slide {
        private int first, direction = 1;

        int nextRow() {
            direction = first == 0 ? 1 : first + track.window == rows.length ? -1 : direction;
            first += direction;
            return direction > 0 ? first + track.window - 1 : first;
        }
    }

    @Setup
    public void prepare() throws IOException {
        int n = track.dimension;
        rows = track == Track.FASHION ? images() : madeUp();
        ids = new long[track.window];
        ring = new float[track.window * n];
        live = solver.live(n, ValueType.FLOAT32);
        for (int i = 0; i < ids.length; i++) {
            ids[i] = live.add(rows[i]);
            System.arraycopy(rows[i], 0, ring, i * n, n);
        }
        set = BallSet.of(ring, n);
        last = solver.solve(set);
        double radius = live();
        ownCheck();
        Checked.near(radius, Checked.optimal(solver.solve(set), set));
    }

    private float[][] images() throws IOException {
        try (Arena arena = Arena.ofConfined()) {
            double[] pixels =
                    Workload.FASHION.make(0.5, 1, arena).centers().values().toArray(ValueLayout.JAVA_DOUBLE);
            float[][] images = new float[pixels.length / track.dimension][track.dimension];
            for (int k = 0; k < pixels.length; k++) {
                images[k / track.dimension][k % track.dimension] = (float) pixels[k];
            }
            return images;
        }
    }

    private float[][] madeUp() {
        SplittableRandom random = new SplittableRandom(1);
        double[] centers = random.doubles(10L * track.dimension, -5, 5).toArray();
        float[][] made = new float[track.window + 20 * STEPS][track.dimension];
        for (int i = 1; i < made.length; i++) {
            int cluster = random.nextInt(10) * track.dimension;
            for (int j = 0; j < track.dimension; j++) {
                double base =
                        track == Track.CLUSTERS ? centers[cluster + j] : made[i - 1][j] + (track == Track.WALK ? 0 : 3);
                made[i][j] = (float) (base + random.nextGaussian());
            }
        }
        return made;
    }

    @Benchmark
    public double live() {
        double radius = 0;
        for (int step = 0; step < STEPS; step++) {
            int row = forLive.nextRow(), slot = row % ids.length;
            live.remove(ids[slot]);
            ids[slot] = live.add(rows[row]);
            radius = live.radius();
        }
        return radius;
    }

    /** A caller who solves only if the new row sticks out or the old one was in the support, and then from the last ball. */
    @Benchmark
    public double ownCheck() {
        double[] center = last.center();
        long[] support = last.support();
        for (int step = 0; step < STEPS; step++) {
            int row = forCheck.nextRow(), slot = row % ids.length;
            System.arraycopy(rows[row], 0, ring, slot * center.length, center.length);
            double sum = 0;
            for (int j = 0; j < center.length; j++) {
                double difference = rows[row][j] - center[j];
                sum += difference * difference;
            }
            if (Math.sqrt(sum) > last.radius() || Arrays.binarySearch(support, slot) >= 0) {
                last = solver.solve(set, last);
                center = last.center();
                support = last.support();
            }
        }
        return last.radius();
    }

    /** One solve of the window. */
    @Benchmark
    public EnclosingBall cold() {
        return solver.solve(set);
    }
}
