package io.enball.jmh;

import io.enball.BallSet;
import io.enball.Enball;
import io.enball.EnclosingBall;
import io.enball.internal.engine.rows.Element;
import io.enball.io.internal.buffer.Matrix;
import io.enball.io.internal.generate.Instance;
import io.enball.io.internal.generate.Kind;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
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
import org.openjdk.jmh.annotations.Warmup;

/** The commonest sizes, from 1,000 to 50,000 Gaussian rows of doubles. They fit in a cache, and so does the read beside them. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgs = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 400, timeUnit = TimeUnit.MILLISECONDS)
public class SizeBenchmark {
    @Param("1100x128")
    public String size;

    private MemorySegment segment;
    private BallSet points;
    private EnclosingBall checked;

    @Setup
    public void prepare() {
        String[] shape = size.split("x", 2);
        Instance instance = new Instance(Kind.GAUSSIAN, Long.parseLong(shape[0]), Integer.parseInt(shape[1]), 1);
        Matrix rows = instance.fill(
                Matrix.allocate(Element.FLOAT64, instance.count(), instance.dimension(), Arena.global()), null);
        segment = rows.values();
        points = rows.asPoints();
        checked = Checked.optimal(Enball.solve(points), points);
    }

    @Setup(Level.Invocation)
    public void read(ReadClock clock) {
        clock.read(segment, ForkJoinPool.commonPool());
    }

    @Benchmark
    public EnclosingBall solve() {
        return Checked.same(Enball.solve(points), checked);
    }
}
