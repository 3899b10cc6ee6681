package io.enball.jmh;

import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.kernel.RowKernel;
import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.SegmentStorage;
import io.enball.internal.engine.run.Workers;
import io.enball.internal.engine.warmup.LoopChoice;
import io.enball.io.internal.buffer.Matrix;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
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
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The kernels that read rows. A call goes through the same number of bytes, from memory or from the cache. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgs = "--add-modules=jdk.incubator.vector")
@Warmup(iterations = 1, time = 1200, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 150, timeUnit = TimeUnit.MILLISECONDS)
public class KernelBenchmark {
    public static final long BYTES = 1 << 28;

    private static final int MEMORY_CHUNK_BYTES = 1 << 21, CACHE_CHUNK_BYTES = 1 << 18;

    @Param({"1", "2", "3", "5", "12", "100", "1000", "10000"})
    public int dimension;

    @Param({"64", "32"})
    public int bits;

    @Param({"VECTOR", "SCALAR"})
    public LoopChoice kernels;

    @Param({"false", "true"})
    public boolean cached;

    @Param("1")
    public double share;

    private enum Pass {
        DISTANCES,
        SQUARED_DISTANCES,
        HESSIAN_PRODUCT
    }

    private Kernels maker;
    private MemorySegment segment;
    private List<Worker> workers;
    private double[] x;
    private int chunkRows;
    private int chunks;
    private boolean product;

    /** One thread's kernel and scratch, for a tile of rows at a time as in a scan. */
    private final class Worker {
        final RowKernel kernel;
        final int tile = Math.min(chunkRows, dimension < Rows.SHORTEST_LONG_ROW ? 256 : 4096);
        final int[] picks = new int[tile];
        final double[] zeros = new double[tile],
                weights = new double[tile],
                results = new double[Math.max(tile, dimension)];

        Worker(Rows rows) {
            kernel = maker.rows(rows);
            Arrays.fill(weights, 1e-9);
        }

        void run(int chunk, Pass pass) {
            int first = cached ? 0 : chunk * chunkRows;
            for (int done = 0; done < chunkRows; done += tile) {
                int count = Math.min(tile, chunkRows - done);
                switch (pass) {
                    case DISTANCES -> kernel.reaches(first + done, count, x, zeros, results);
                    case SQUARED_DISTANCES -> kernel.squaredDistances(first + done, count, x, results, 0);
                    case HESSIAN_PRODUCT -> {
                        for (int p = 0; p < count; p++) {
                            picks[p] = first + done + p;
                        }
                        kernel.rankProduct(picks, weights, 0, count, x, x, results);
                    }
                }
            }
        }
    }

    @Setup
    public void prepare() {
        int rowBytes = dimension * bits / 8;
        chunkRows = Math.ceilDiv(cached ? CACHE_CHUNK_BYTES : MEMORY_CHUNK_BYTES, 4 * rowBytes) * 4;
        chunks = (int) Math.max(1, Math.round(share * BYTES / chunkRows / rowBytes));
        Matrix matrix = Matrix.allocate(
                bits == 32 ? Element.FLOAT32 : Element.FLOAT64,
                (long) (cached ? 1 : chunks) * chunkRows,
                dimension,
                Arena.global());
        SplittableRandom random = new SplittableRandom(1);
        for (long row = 0; row < matrix.rows(); row++) {
            for (int column = 0; column < dimension; column++) {
                matrix.set(row, column, random.nextDouble());
            }
        }
        segment = matrix.values();
        x = random.doubles(dimension).toArray();
        Rows rows = new Rows(SegmentStorage.of(matrix.element(), segment, dimension), null);
        if (kernels == LoopChoice.VECTOR) {
            // C2 compiles a loop for the shapes that it has seen, and a user's have seen the warm-up.
            Checked.warmUpNewton();
        }
        maker = new Kernels(kernels);
        workers = Stream.generate(() -> new Worker(rows))
                .limit(new Workers(ForkJoinPool.commonPool()).limit())
                .toList();
    }

    @Setup(Level.Invocation)
    public void read(ReadClock clock) {
        if (!cached) {
            clock.read(segment, ForkJoinPool.commonPool());
        }
    }

    @TearDown
    public void check() {
        // Exact distances have no vector loop for 1 column, or for 4 to 7. The product has none for under 8.
        boolean hasVectorLoop = dimension >= Rows.SHORTEST_LONG_ROW || (!product && (dimension == 2 || dimension == 3));
        if (kernels == LoopChoice.VECTOR && hasVectorLoop) {
            Checked.onVectors(maker.usage().vectorShare());
        }
    }

    private Object run(Pass pass) {
        product = pass == Pass.HESSIAN_PRODUCT;
        new Workers(ForkJoinPool.commonPool())
                .run(chunks, BYTES, (worker, chunk) -> workers.get(worker).run(chunk, pass));
        return workers;
    }

    /** Kernel (a). */
    @Benchmark
    public Object distances() {
        return run(Pass.DISTANCES);
    }

    /** What a scan runs on points of few dimensions, where it needs only one square root for each group of rows. */
    @Benchmark
    public Object squaredDistances() {
        return run(Pass.SQUARED_DISTANCES);
    }

    /** Kernel (c), which runs the gradient's loop too. */
    @Benchmark
    public Object hessianProduct() {
        return run(Pass.HESSIAN_PRODUCT);
    }
}
