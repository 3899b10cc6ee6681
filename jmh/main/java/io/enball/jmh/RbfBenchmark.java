package io.enball.jmh;

import io.enball.BallSet;
import io.enball.Rbf;
import io.enball.RbfBall;
import io.enball.Solver;
import io.enball.Status;
import io.enball.internal.rows.Element;
import io.enball.io.internal.buffer.Matrix;
import io.enball.jmh.data.Workload;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;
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

/** The RBF ball, beside the one-class SVM of Java LIBSVM at its default tolerance. LIBSVM uses one thread. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(
        value = 1,
        jvmArgs = {"--add-modules=jdk.incubator.vector", "-Xmx8g"})
@Warmup(iterations = 0)
@Measurement(iterations = 1)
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

        public String title() {
            return String.format(
                    Locale.ROOT,
                    "%s, %,d x %d, %s%s",
                    name().charAt(0) + name().replaceAll("^.|_.*", "").toLowerCase(Locale.ROOT),
                    count,
                    dimension,
                    nu == 0 ? "hard" : "nu = " + nu,
                    factor == 1 ? "" : ", 4 times gamma");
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

    /** Warms the JVM until the vector loops do the work. */
    @State(Scope.Thread)
    public static class Warm {
        @Setup
        public void prepare(RbfBenchmark benchmark) {
            for (long end = System.nanoTime() + 4_000_000_000L; benchmark.share == 1 && System.nanoTime() < end; ) {
                benchmark.solve().score(benchmark.others);
            }
        }
    }

    private RbfBall solve() {
        RbfBall found = Solver.builder().tolerance(tolerance).build().solveRbf(training, Rbf.scaled(job.factor), nu);
        if (found.status() != Status.OPTIMAL) {
            throw new IllegalStateException(found.toString());
        }
        return found;
    }

    @Benchmark
    @Measurement(iterations = 3)
    public RbfBall enball(Warm warm) {
        return solve();
    }

    @Benchmark
    @Measurement(iterations = 5)
    public double[] enballScores(Warm warm) {
        return ball.score(others);
    }

    /** The rows in LIBSVM's sparse form, which is made outside the timing. */
    @State(Scope.Thread)
    public static class Peer {
        private final svm_problem problem = new svm_problem();
        private final svm_parameter settings = new svm_parameter();
        private final svm_model model = new svm_model();
        private svm_node[][] others;

        @Setup
        public void prepare(RbfBenchmark benchmark) {
            svm.svm_set_print_string_function(unused -> {});
            problem.x = nodes(benchmark.training);
            problem.l = problem.x.length;
            problem.y = new double[problem.l];
            others = nodes(benchmark.others);
            settings.svm_type = svm_parameter.ONE_CLASS;
            settings.kernel_type = svm_parameter.RBF;
            settings.gamma = benchmark.ball.gamma();
            settings.nu = benchmark.nu;
            settings.eps = 1e-3;
            settings.cache_size = 200;
            settings.shrinking = 1;
            // Both score with the same support.
            model.param = settings;
            model.SV = nodes(BallSet.of(benchmark.ball.supportVectors()));
            model.l = model.SV.length;
            model.sv_coef = new double[][] {benchmark.ball.weights()};
            model.rho = new double[1];
        }

        private static svm_node[][] nodes(BallSet rows) {
            return LongStream.range(0, rows.count())
                    .mapToObj(rows::center)
                    .map(row -> IntStream.range(0, row.length)
                            .filter(j -> row[j] != 0)
                            .mapToObj(j -> {
                                svm_node node = new svm_node();
                                node.index = j + 1;
                                node.value = row[j];
                                return node;
                            })
                            .toArray(svm_node[]::new))
                    .toArray(svm_node[][]::new);
        }
    }

    @Benchmark
    public svm_model libsvm(Peer peer) {
        return svm.svm_train(peer.problem, peer.settings);
    }

    @Benchmark
    public double libsvmScores(Peer peer) {
        return Arrays.stream(peer.others)
                .mapToDouble(row -> svm.svm_predict(peer.model, row))
                .sum();
    }
}
