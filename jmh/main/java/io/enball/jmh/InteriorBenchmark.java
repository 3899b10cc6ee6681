package io.enball.jmh;

import io.enball.BallSet;
import io.enball.EnclosingBall;
import io.enball.Solver;
import io.enball.SolverTuning;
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

/** The default method with and without its interior-point guess, on rows almost on a sphere. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgs = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 1, time = 3)
@Measurement(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class InteriorBenchmark {
    @Param({"SHELL", "ROUNDED"})
    public Workload workload;

    @Param({"false", "true"})
    public boolean guess;

    @Param("1")
    public double share;

    private BallSet balls;
    private Solver solver;
    private EnclosingBall checked;

    @Setup
    public void prepare() throws IOException {
        balls = workload.make(share, 1, Arena.global()).balls();
        solver = SolverTuning.interior(guess);
        checked = Checked.optimal(solver.solve(balls), balls);
    }

    @Benchmark
    public EnclosingBall solve() {
        return Checked.same(solver.solve(balls), checked);
    }
}
