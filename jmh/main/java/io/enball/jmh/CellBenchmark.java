package io.enball.jmh;

import io.enball.BallSet;
import io.enball.Enball;
import io.enball.EnclosingBalls;
import io.enball.Solver;
import io.enball.Status;
import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.kernel.RowKernel;
import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.SegmentStorage;
import io.enball.internal.engine.run.Workers;
import io.enball.internal.engine.scan.RowPasses;
import io.enball.internal.engine.warmup.LoopChoice;
import io.enball.internal.jobs.cells.CellQuery;
import io.enball.internal.jobs.cells.LocalCells;
import io.enball.internal.jobs.groups.RowGroups;
import io.enball.io.internal.buffer.Matrix;
import io.enball.jmh.data.Workload;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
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

/** A ball for each cell of a vector index, beside the usual bound: each cell's centroid, and its farthest row. The time is for all cells. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgs = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 400, timeUnit = TimeUnit.MILLISECONDS)
public class CellBenchmark {
    private static final int COLUMNS = 784, ROWS_PER_CELL = 60, LLOYD_ROUNDS = 3;

    /** The share of Fashion-MNIST's rows. Gaussian rows stand in for under a hundredth. */
    @Param("1")
    public double share;

    private final Solver solver = Solver.builder().pool(new ForkJoinPool(1)).build();
    private float[] sorted;
    private Rows rows;
    private BallSet points;
    private long[] starts;

    /** The rows lie in order of their cells, as an index keeps them. */
    @Setup
    public void prepare() throws IOException {
        if (share == 1) {
            Enball.warmUp();
        }
        Matrix images = Matrix.allocate(Element.FLOAT32, Math.round(share * 60_000), COLUMNS, Arena.global());
        if (share < 0.01) {

            SplittableRandom random = new SplittableRandom(1);
            LongStream.range(0, images.rows() * COLUMNS)
                    .forEach(at -> images.set(at / COLUMNS, (int) (at % COLUMNS), random.nextGaussian()));
        } else {
            Workload.readImages(images);
        }
        RowGroups cells = RowGroups.byLabel(
                kMeans(images, (int) images.rows() / ROWS_PER_CELL),
                (int) images.rows() / ROWS_PER_CELL,
                new Rows(SegmentStorage.of(Element.FLOAT32, images.values(), COLUMNS), null));
        sorted = new float[(int) images.rows() * COLUMNS];
        for (int p = 0; p < images.rows(); p++) {
            MemorySegment.copy(
                    images.values(),
                    ValueLayout.JAVA_FLOAT,
                    4L * COLUMNS * cells.rowAt(p),
                    sorted,
                    p * COLUMNS,
                    COLUMNS);
        }
        rows = Rows.of(sorted, null, (int) images.rows(), COLUMNS);
        points = BallSet.of(sorted, COLUMNS);
        starts = Arrays.stream(cells.starts()).distinct().toArray();
    }

    private static int[] kMeans(Matrix images, int count) {
        Rows all = new Rows(SegmentStorage.of(Element.FLOAT32, images.values(), COLUMNS), null);
        LocalCells cells = new LocalCells(new RowPasses(all, new Kernels(LoopChoice.best()), Workers.common()), 0);
        double[] means = new double[count * COLUMNS], row = new double[COLUMNS];
        all.copyValues(0, means.length, means, 0);
        for (int round = 1; ; round++) {
            cells.cells(new CellQuery(means, means, 1, 0), () -> false);
            int[] labels = cells.owners(means), sizes = new int[count];
            if (round == LLOYD_ROUNDS) {
                return labels;
            }
            means = new double[means.length];
            Arrays.stream(labels).forEach(label -> sizes[label]++);
            for (int i = 0; i < labels.length; i++) {
                all.copyRow(i, row, 0);
                for (int j = 0; j < COLUMNS; j++) {
                    means[labels[i] * COLUMNS + j] += row[j] / sizes[labels[i]];
                }
            }
        }
    }

    @Benchmark
    public EnclosingBalls balls() {
        EnclosingBalls balls = solver.solveEach(points, starts);
        if (balls.status() != Status.OPTIMAL) {
            throw new IllegalStateException("a cell has no optimal ball");
        }
        return balls;
    }

    /** On the library's own vector loops. */
    @Benchmark
    public double[] centroids() {
        RowKernel kernel = new Kernels(LoopChoice.best()).rows(rows);
        int[] picks = IntStream.range(0, (int) rows.count()).toArray();
        double[] radii = new double[starts.length - 1],
                weights = new double[picks.length],
                origin = new double[COLUMNS],
                mean = new double[COLUMNS];
        for (int cell = 0; cell < radii.length; cell++) {
            int from = (int) starts[cell], to = (int) starts[cell + 1];
            Arrays.fill(weights, from, to, -1.0 / (to - from));
            Arrays.fill(mean, 0);
            kernel.combine(picks, weights, from, to, origin, mean);
            kernel.squaredDistances(from, to - from, mean, weights, from);
            radii[cell] = Math.sqrt(kernel.arrays().max(weights, from, to));
        }
        return radii;
    }

    /** Searches with the smallest balls, and with those around the centroids. */
    public static List<CellSearch> searches() throws IOException {
        CellBenchmark cells = new CellBenchmark();
        cells.share = 1;
        cells.prepare();
        EnclosingBalls balls = cells.balls();
        return Stream.<IntFunction<double[]>>of(cell -> balls.get(cell).center(), cells::centroid)
                .map(centers -> new CellSearch(
                        cells.sorted,
                        cells.starts,
                        IntStream.range(0, balls.count()).mapToObj(centers).toArray(double[][]::new)))
                .toList();
    }

    private double[] centroid(int cell) {
        return IntStream.range(0, COLUMNS)
                .mapToDouble(j -> IntStream.range((int) starts[cell], (int) starts[cell + 1])
                        .mapToDouble(row -> sorted[row * COLUMNS + j])
                        .average()
                        .orElseThrow())
                .toArray();
    }
}
