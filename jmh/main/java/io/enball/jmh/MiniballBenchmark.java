package io.enball.jmh;

import io.enball.BallSet;
import io.enball.Enball;
import io.enball.EnclosingBall;
import io.enball.jmh.data.FlatPoints;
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

/** The peer on each workload of points. One shot, since it takes up to a minute or two. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgs = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 0)
@Measurement(iterations = 1)
public class MiniballBenchmark {
    @Param({"TALL", "WIDE", "VERY_WIDE", "EMBEDDINGS", "SHELL", "CROWDED", "CLOUD"})
    public Workload workload;

    @Param("1")
    public double share;

    @Param("1")
    public long seed;

    private FlatPoints points;
    private EnclosingBall checked;

    @Setup
    public void prepare() throws IOException {
        try (Arena arena = Arena.ofShared()) {
            BallSet balls = workload.make(share, seed, arena).balls();
            checked = Checked.optimal(Enball.solve(balls), balls);
            points = new FlatPoints(balls);
        }
    }

    @Benchmark
    public double miniball() {
        return Checked.near(points.miniballRadius(), checked);
    }
}
