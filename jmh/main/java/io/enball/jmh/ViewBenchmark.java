package io.enball.jmh;

import io.enball.BallSet;
import io.enball.EnclosingBall;
import io.enball.Solver;
import java.util.Arrays;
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
import org.openjdk.jmh.annotations.Warmup;

/** The same Gaussian doubles as packed rows, as fifteen batches and as columns. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgs = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 4, time = 400, timeUnit = TimeUnit.MILLISECONDS)
public class ViewBenchmark {
    private static final int VALUES = 24_000_000, BATCHES = 15;

    @Param({"3", "45"})
    public int columns;

    @Param("1")
    public double share;

    private final Solver solver = Solver.builder().build();
    private BallSet packed, joined, byColumn;
    private EnclosingBall checked;

    @Setup
    public void prepare() {
        int count = (int) (share * VALUES / columns);
        SplittableRandom random = new SplittableRandom(1);
        double[] values = new double[count * columns];
        double[][] transposed = new double[columns][count];
        for (int k = 0; k < values.length; k++) {
            values[k] = random.nextGaussian();
            transposed[k % columns][k / columns] = values[k];
        }
        BallSet[] batches = new BallSet[BATCHES];
        Arrays.setAll(
                batches,
                b -> BallSet.of(
                        Arrays.copyOfRange(values, count * b / BATCHES * columns, count * (b + 1) / BATCHES * columns),
                        columns));
        packed = BallSet.of(values, columns);
        joined = BallSet.concat(batches);
        byColumn = BallSet.ofColumns(transposed);
        checked = Checked.optimal(solver.solve(packed), packed);
    }

    @Benchmark
    public EnclosingBall packed() {
        return Checked.same(solver.solve(packed), checked);
    }

    @Benchmark
    public double concat() {
        return Checked.near(solver.solve(joined).radius(), checked);
    }

    @Benchmark
    public double ofColumns() {
        return Checked.near(solver.solve(byColumn).radius(), checked);
    }
}
