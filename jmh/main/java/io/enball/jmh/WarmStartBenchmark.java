package io.enball.jmh;

import io.enball.BallSet;
import io.enball.EnclosingBall;
import io.enball.Solver;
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

/** A cell of an index that has changed by one row, solved cold and from three kinds of earlier answer. It cycles through Gaussian inputs. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgs = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 4, time = 400, timeUnit = TimeUnit.MILLISECONDS)
public class WarmStartBenchmark {
    public static final int INPUTS = 32;

    /** What the earlier answer was for. */
    public enum Start {
        COLD,
        /** All but the last row. */
        NEW_ROW,
        /** These rows after one more, so that all its numbers are now wrong. */
        DELETION,
        /** Other rows. */
        USELESS
    }

    @Param("50x16")
    public String size;

    @Param
    public Start start;

    private final Solver solver = Solver.builder().pool(new ForkJoinPool(1)).build();
    private final BallSet[] sets = new BallSet[INPUTS];
    private final EnclosingBall[] earlier = new EnclosingBall[INPUTS], checked = new EnclosingBall[INPUTS];
    private int at;

    @Setup
    public void prepare() {
        String[] shape = size.split("x", 2);
        int count = Integer.parseInt(shape[0]), n = Integer.parseInt(shape[1]);
        SplittableRandom random = new SplittableRandom(1);
        for (at = 0; at < INPUTS; at++) {
            float[] values = new float[(2 * count + 1) * n];
            for (int k = 0; k < values.length; k++) {
                values[k] = (float) random.nextGaussian();
            }
            sets[at] = BallSet.of(Arrays.copyOfRange(values, n, (count + 1) * n), n);
            int from = start == Start.USELESS ? count + 1 : start == Start.DELETION ? 0 : 1,
                    to = start == Start.USELESS ? 2 * count + 1 : start == Start.DELETION ? count + 1 : count;
            earlier[at] = solver.solve(Arrays.copyOfRange(values, from * n, to * n), n);
            checked[at] = Checked.optimal(solveOne(), sets[at]);
        }
    }

    private EnclosingBall solveOne() {
        return start == Start.COLD ? solver.solve(sets[at]) : solver.solve(sets[at], earlier[at]);
    }

    @Benchmark
    public EnclosingBall solve() {
        at = (at + 1) % INPUTS;
        return Checked.same(solveOne(), checked[at]);
    }
}
