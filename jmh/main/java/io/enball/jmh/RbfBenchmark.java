package io.enball.jmh;

import io.enball.BallSet;
import io.enball.Rbf;
import io.enball.RbfBall;
import io.enball.Solver;
import io.enball.Status;
import io.enball.internal.engine.rows.Element;
import io.enball.io.internal.buffer.Matrix;
import io.enball.jmh.data.Workload;
import java.io.IOException;
import java.lang.foreign.Arena;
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

/** The RBF ball. Its peer is scikit-learn's, so src/python/benchmark.py makes the comparison. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(
        value = 1,
        jvmArgs = {"--add-modules=jdk.incubator.vector", "-Xmx8g"})
@Warmup(iterations = 6, time = 1)
@Measurement(iterations = 5, time = 1)
public class RbfBenchmark {
    private static final int NEW_ROWS = 10_000;

    /** The rows, their number and columns, the factor on the scaled gamma, and nu. A nu of 0 stands for the hard ball. */
    public enum Job {
        GAUSSIAN(50_000, 32, 1, 0.05),
        MOONS(100_000, 2, 1, 0.05),
        FASHION(20_000, 784, 1, 0.05),
        FASHION_NARROW(20_000, 784, 4, 0.05),
        FASHION_HARD(20_000, 784, 1, 0),
        GAUSSIAN_HARD(50_000, 32, 1, 0),
        GAUSSIAN_NARROW(10_000, 32, 4, 0.05),
        GAUSSIAN_TENTH(5000, 32, 1, 0.05),
        GAUSSIAN_HALF_OUT(50_000, 32, 1, 0.5);
        private final int count, dimension;
        private final double factor, nu;

        Job(int count, int dimension, double factor, double nu) {
            this.count = count;
            this.dimension = dimension;
            this.factor = factor;
            this.nu = nu;
        }
    }

    @Param("GAUSSIAN")
    public Job job;

    @Param("1")
    public double share;

    @Param("1e-6")
    public double tolerance;

    private Matrix rows;
    private BallSet training, others;
    private double nu;
    private RbfBall ball;

    @Setup
    public void prepare() throws IOException {
        int count = (int) Math.round(share * job.count);
        rows = Matrix.allocate(Element.FLOAT64, count + Math.round(share * NEW_ROWS), job.dimension, Arena.global());
        SplittableRandom random = new SplittableRandom(1);
        for (long row = 0; row < rows.rows() && job.dimension != 784; row++) {
            double turn = random.nextDouble(Math.PI);
            double[] moon = row % 2 == 0
                    ? new double[] {Math.cos(turn), Math.sin(turn)}
                    : new double[] {1 - Math.cos(turn), 0.5 - Math.sin(turn)};
            for (int j = 0; j < job.dimension; j++) {
                rows.set(row, j, job == Job.MOONS ? moon[j] + 0.1 * random.nextGaussian() : random.nextGaussian());
            }
        }
        if (job.dimension == 784) {
            Workload.readImages(rows);
        }
        training = rows.slice(0, count).asPoints();
        others = rows.slice(count, rows.rows()).asPoints();
        nu = job.nu == 0 ? 1.0 / count : job.nu;
        ball = solve();
    }

    @Benchmark
    public RbfBall solve() {
        RbfBall found = Solver.builder().tolerance(tolerance).build().solveRbf(training, Rbf.scaled(job.factor), nu);
        if (found.status() != Status.OPTIMAL) {
            throw new IllegalStateException(found.toString());
        }
        return found;
    }

    @Benchmark
    public double[] score() {
        return ball.score(others);
    }
}
