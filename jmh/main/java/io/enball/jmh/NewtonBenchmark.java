package io.enball.jmh;

import io.enball.BallSet;
import io.enball.EnclosingBall;
import io.enball.Method;
import io.enball.Smoothing;
import io.enball.Solver;
import io.enball.jmh.data.Workload;
import java.io.IOException;
import java.lang.foreign.Arena;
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

/** Algorithm 2 as printed, on balls without repeats. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgs = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 1, time = 3)
@Measurement(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class NewtonBenchmark {
    @Param({"TALL_BALLS", "WIDE_BALLS", "VERY_WIDE_BALLS"})
    public Workload workload;

    @Param({"false", "true"})
    public boolean mapped;

    @Param("1")
    public double share;

    private final Solver solver = Solver.builder()
            .method(Method.INEXACT_NEWTON)
            .smoothing(Smoothing.published())
            .build();
    private BallSet balls;
    private EnclosingBall checked;

    @Setup
    public void prepare() throws IOException {
        Checked.warmUpNewton();
        Workload.Data data = workload.make(share, 1, Arena.global());
        balls = (mapped ? data.mapped() : data).balls();
        checked = Checked.valid(solver.solve(balls), balls, 1e-12);
    }

    @Benchmark
    public EnclosingBall solve() {
        return Checked.same(solver.solve(balls), checked);
    }
}
