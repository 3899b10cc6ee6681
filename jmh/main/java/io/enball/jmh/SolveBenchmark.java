package io.enball.jmh;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import io.enball.BallSet;
import io.enball.Enball;
import io.enball.EnclosingBall;
import io.enball.Solver;
import io.enball.internal.engine.rows.Element;
import io.enball.io.internal.buffer.Matrix;
import io.enball.io.internal.generate.Instance;
import io.enball.io.internal.generate.Kind;
import io.enball.jmh.data.Workload;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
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

/** The default method on each workload, beside a read of the same segment. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgs = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 8, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public class SolveBenchmark {
    /** What is solved, and what the JVM has seen before. */
    public enum Setting {
        PLAIN,
        ONE_THREAD,
        /** After both precisions, on the heap, off it and mapped. */
        AFTER_OTHERS,
        MAPPED,
        /** From the answer without the last 1% of the rows. Points only. */
        WARM_START
    }

    @Param({"TALL", "WIDE", "VERY_WIDE", "BALLS", "EMBEDDINGS", "SHELL", "CROWDED", "CLOUD", "SURFACE"})
    public Workload workload;

    @Param("PLAIN")
    public Setting setting;

    /** The share of the workload's rows. */
    @Param("1")
    public double share;

    @Param("1")
    public long seed;

    private ForkJoinPool pool;
    private MemorySegment segment;
    private Supplier<EnclosingBall> solve;
    private EnclosingBall checked;

    @Setup
    public void prepare() throws IOException {
        Enball.warmUp();
        if (setting == Setting.AFTER_OTHERS) {
            solveEveryStorage();
        }
        Workload.Data made = workload.make(share, seed, Arena.global()),
                data = setting == Setting.MAPPED ? made.mapped() : made;
        Matrix centers = data.centers();
        BallSet balls = data.balls();
        segment = centers.values();
        pool = setting == Setting.ONE_THREAD ? new ForkJoinPool(1) : ForkJoinPool.commonPool();
        Solver solver = Solver.builder().pool(pool).build();
        if (setting == Setting.WARM_START) {
            long rowBytes = segment.byteSize() / centers.rows();
            EnclosingBall earlier = solver.solve(in(segment.asSlice(0, centers.rows() * 100 / 101 * rowBytes), centers)
                    .asPoints());
            solve = () -> solver.solve(balls, earlier);
        } else {
            solve = () -> solver.solve(balls);
        }
        checked = Checked.optimal(solve.get(), balls);
        Checked.onVectors(checked.statistics().vectorShare());
    }

    private static Matrix in(MemorySegment values, Matrix like) {
        return new Matrix(values, like.element(), like.rows(), like.columns());
    }

    private void solveEveryStorage() throws IOException {
        for (int dimension : new int[] {2, 3, 100}) {
            for (Element element : Element.values()) {
                Instance instance = new Instance(Kind.GAUSSIAN, 400_000 / dimension, dimension, seed);
                Matrix matrix =
                        instance.fill(Matrix.allocate(element, instance.count(), dimension, Arena.global()), null);
                for (MemorySegment values : List.of(
                        matrix.values(),
                        new Workload.Data(matrix, null).mapped().centers().values(),
                        MemorySegment.ofArray(matrix.values().toArray(JAVA_BYTE)))) {
                    BallSet balls = in(values, matrix).asPoints();
                    EnclosingBall first = Checked.optimal(Enball.solve(balls), balls);
                    for (int round = 0; round < 100 * share; round++) {
                        Checked.same(Enball.solve(balls), first);
                    }
                }
            }
        }
    }

    @Setup(Level.Invocation)
    public void read(ReadClock clock) {
        clock.read(segment, pool);
    }

    @Benchmark
    public EnclosingBall solve() {
        return Checked.same(solve.get(), checked);
    }
}
