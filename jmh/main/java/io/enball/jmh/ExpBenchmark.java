package io.enball.jmh;

import io.enball.internal.engine.kernel.ArrayKernel;
import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.kernel.Softmax;
import io.enball.internal.engine.warmup.LoopChoice;
import java.util.SplittableRandom;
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
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Kernel (b), on one thread. It reads one value a row, whatever the dimension and the precision. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(value = 1, jvmArgs = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class ExpBenchmark {
    /** About one row in a hundred passes the filter. */
    private static final Softmax SOFTMAX = new Softmax(1, 1e-3, 5e-5);

    @Param({"VECTOR", "SCALAR"})
    public LoopChoice kernels;

    @Param({"4096", "16777216"})
    public int rows;

    private Kernels maker;
    private ArrayKernel kernel;
    private double[] f;
    private double[] terms;
    private int[] kept;

    @Setup
    public void prepare() {
        maker = new Kernels(kernels);
        kernel = maker.arrays();
        f = new SplittableRandom(1).doubles(rows).toArray();
        terms = new double[rows];
        kept = new int[rows];
    }

    @TearDown
    public void check() {
        if (kernels == LoopChoice.VECTOR) {
            Checked.onVectors(maker.usage().vectorShare());
        }
    }

    @Benchmark
    public double shiftedExp() {
        double sum = 0;
        for (int from = 0; from < rows; from += 4096) {
            sum += kernel.shiftedExp(f, SOFTMAX, terms, kept, from, Math.min(rows, from + 4096));
        }
        return sum;
    }
}
