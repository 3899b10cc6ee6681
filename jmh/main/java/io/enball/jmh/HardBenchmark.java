package io.enball.jmh;

import io.enball.Enball;
import io.enball.EnclosingBall;
import io.enball.Solver;
import io.enball.jmh.data.Workload;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The default method on inputs that take seconds: one solve, on compiled vector loops, under a time limit. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgs = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 0)
@Measurement(iterations = 1, time = 1, timeUnit = TimeUnit.MILLISECONDS)
public class HardBenchmark {
    private static final int MAX_WARM_UPS = 30;

    @Param({"SKEWED", "WIDE_SKEWED", "WIDE_SPHERE", "POSITIONS", "HARMONICS"})
    public Workload workload;

    @Param({"1e-6", "1e-12"})
    public double tolerance;

    @Param("60")
    public int seconds;

    @Param("1")
    public double share;

    private Workload.Data data;
    private @Nullable EnclosingBall ball;

    /** The proved gap, relative to the radius, for JMH to report. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Proof {
        public double gap;
    }

    @Setup
    public void prepare() throws IOException {
        Enball.warmUp();
        data = workload.make(share, 1, Arena.global());
        // The loops of Newton's method on floats come in only as solves use them.
        Solver loose = Solver.builder().tolerance(1e-6).build();
        for (int solves = 0, warm = 0; warm < 2 && solves < MAX_WARM_UPS; solves++) {
            warm += loose.solve(data.balls()).statistics().vectorShare() > 0.98 ? 1 : 0;
        }
    }

    /** The first reads run before their loop is compiled, and do not count. */
    @Setup(Level.Invocation)
    public void read(ReadClock clock) {
        for (long end = System.nanoTime() + Math.round(2e9 * share); System.nanoTime() < end; ) {
            Read.sum(data.centers().values(), ForkJoinPool.commonPool());
        }
        for (int read = 0; read < 10; read++) {
            clock.read(data.centers().values(), ForkJoinPool.commonPool());
        }
    }

    @Benchmark
    public void solve(Proof proof) {
        ball = Solver.builder()
                .tolerance(tolerance)
                .timeLimit(Duration.ofSeconds(seconds))
                .build()
                .solve(data.balls());
        proof.gap = ball.gap() / ball.radius();
    }

    @TearDown
    public void check() {
        Checked.valid(Objects.requireNonNull(ball), data.balls(), tolerance);
    }
}
