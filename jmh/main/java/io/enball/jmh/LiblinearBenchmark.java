package io.enball.jmh;

import de.bwaldvogel.liblinear.FeatureNode;
import de.bwaldvogel.liblinear.Linear;
import de.bwaldvogel.liblinear.Parameter;
import de.bwaldvogel.liblinear.Problem;
import de.bwaldvogel.liblinear.SolverType;
import io.enball.BallSet;
import io.enball.jmh.data.Workload;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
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

/** LIBLINEAR's one-class SVM, which on unit rows is the soft ball, at its default tolerance and a share of 0.05. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 1,
        jvmArgs = {"--add-modules=jdk.incubator.vector", "--enable-native-access=ALL-UNNAMED"})
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 400, timeUnit = TimeUnit.MILLISECONDS)
public class LiblinearBenchmark {
    @Param("0.25")
    public double share;

    private final Problem problem = new Problem();
    private final Parameter parameter = new Parameter(SolverType.ONECLASS_SVM, 1, 0.01);

    @Setup
    public void prepare() throws IOException {
        BallSet rows = Workload.EMBEDDINGS.make(share, 1, Arena.global()).balls();
        problem.l = (int) rows.count();
        problem.n = rows.dimension();
        problem.bias = -1;
        problem.y = new double[problem.l];
        problem.x = LongStream.range(0, problem.l)
                .mapToObj(rows::center)
                .map(row -> IntStream.range(0, row.length)
                        .mapToObj(j -> new FeatureNode(j + 1, row[j]))
                        .toArray(FeatureNode[]::new))
                .toArray(FeatureNode[][]::new);
        parameter.setNu(0.05);
        Linear.disableDebugOutput();
    }

    @Benchmark
    public Object oneClass() {
        return Linear.train(problem, parameter);
    }
}
