package io.enball.jmh;

import elki.clustering.kcenter.GreedyKCenter;
import elki.data.NumberVector;
import elki.data.type.TypeUtil;
import elki.database.StaticArrayDatabase;
import elki.database.relation.Relation;
import elki.datasource.ArrayAdapterDatabaseConnection;
import elki.distance.minkowski.EuclideanDistance;
import elki.utilities.random.RandomFactory;
import io.enball.BallSet;
import io.enball.Enball;
import io.enball.Solver;
import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.SegmentStorage;
import io.enball.internal.engine.run.Workers;
import io.enball.internal.engine.scan.RowPasses;
import io.enball.internal.engine.warmup.LoopChoice;
import io.enball.io.internal.buffer.Matrix;
import io.enball.io.internal.generate.Instance;
import io.enball.io.internal.generate.Kind;
import io.enball.jmh.data.Workload;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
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

/** Farthest first on float32 rows, beside a plain loop on our own kernel and ELKI's. Those two make only their first picks. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 1,
        jvmArgs = {"--add-modules=jdk.incubator.vector", "-Xmx8g"})
@Warmup(iterations = 3)
@Measurement(iterations = 4)
public class PicksBenchmark {
    public static final int FIRST_PICKS = 200, ELKI_PICKS = 20;

    /** The rows, and how many to pick. */
    public enum Job {
        GAUSSIAN(2000),
        FASHION(6000),
        SURFACE(50_000);

        public final int picks;

        Job(int picks) {
            this.picks = picks;
        }
    }

    @Param("GAUSSIAN")
    public Job job;

    /** The share of the rows. */
    @Param("1")
    public double share;

    private BallSet points;
    private RowPasses passes;
    private Relation<NumberVector> relation;

    @Setup
    public void prepare() throws IOException {
        Enball.warmUp();
        Matrix matrix = switch (job) {
            case GAUSSIAN -> Matrix.allocate(Element.FLOAT32, (long) (200_000 * share), 128, Arena.global());
            case FASHION -> Matrix.allocate(Element.FLOAT32, (long) (60_000 * share), 784, Arena.global());
            case SURFACE -> Workload.SURFACE.make(share / 10, 1, Arena.global()).centers();
        };
        if (job == Job.GAUSSIAN) {
            new Instance(Kind.GAUSSIAN, matrix.rows(), matrix.columns(), 1).fill(matrix, null);
        } else if (job == Job.FASHION) {
            Workload.readImages(matrix);
        }
        points = matrix.asPoints();
        passes = new RowPasses(
                new Rows(SegmentStorage.of(matrix.element(), matrix.values(), matrix.columns()), null),
                new Kernels(LoopChoice.best()),
                Workers.common());
        StaticArrayDatabase database = new StaticArrayDatabase(new ArrayAdapterDatabaseConnection(
                LongStream.range(0, points.count()).mapToObj(points::center).toArray(double[][]::new)));
        database.initialize();
        relation = database.getRelation(TypeUtil.NUMBER_VECTOR_FIELD);
        if (!Arrays.equals(plainLoop(), Solver.builder().build().farthestFirst(points, FIRST_PICKS))) {
            throw new IllegalStateException("the picks are not those of the plain loop");
        }
    }

    @Benchmark
    public long[] farthestFirst() {
        return Solver.builder().build().farthestFirst(points, job.picks);
    }

    /** One pass a pick, on all threads. */
    @Benchmark
    public long[] plainLoop() {
        int count = (int) points.count(), range = Math.max(4096, count / 64);
        double[] least = new double[count], measured = new double[count];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        int[] farthest = new int[Math.ceilDiv(count, range)];
        long[] picks = new long[FIRST_PICKS];
        for (int k = 1; k < picks.length; k++) {
            double[] from = points.center(picks[k - 1]);
            passes.forRanges(count, range, (long) count * from.length, (kernel, chunk, first, end) -> {
                kernel.squaredDistances(first, end - first, from, measured, first);
                int best = first;
                double most = -1;
                for (int row = first; row < end; row++) {
                    if (measured[row] < least[row]) {
                        least[row] = measured[row];
                    }
                    if (least[row] > most) {
                        most = least[row];
                        best = row;
                    }
                }
                farthest[chunk] = best;
            });
            picks[k] = Arrays.stream(farthest)
                    .reduce((one, other) -> least[other] > least[one] ? other : one)
                    .orElseThrow();
        }
        return picks;
    }

    @Benchmark
    public Object elki() {
        return new GreedyKCenter<NumberVector>(ELKI_PICKS, EuclideanDistance.STATIC, new RandomFactory(1))
                .run(relation);
    }
}
