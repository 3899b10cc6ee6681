package io.enball.internal.engine.scan;

import io.enball.internal.engine.kernel.ArrayKernel;
import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.kernel.Line;
import io.enball.internal.engine.kernel.RowKernel;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.run.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The row kernels, split over threads. Ranges are cut by size alone and their sums are added in order, so the bits do
 * not depend on the number of threads.
 */
public final class RowPasses {
    private static final int CHUNK_VALUES = 1 << 16;

    /** Each chunk of a sum needs a vector of its own; together they stay under this many values, or one vector. */
    private static final int PARTIAL_VALUES = 1 << 20;

    private static final int MAX_PARTIALS = 64;

    private final Rows rows;
    private final int dimension;
    private final Kernels kernels;
    private final Workers workers;
    private final RowKernel own;
    private final @Nullable RowKernel[] helpers;
    private double[][] partials = {};

    /** Work on the range [from, to), which is the given chunk. */
    @FunctionalInterface
    public interface RangeTask {
        void run(RowKernel kernel, int chunk, int from, int to);
    }

    public RowPasses(Rows rows, Kernels kernels, Workers workers) {
        this.rows = rows;
        this.dimension = rows.dimension();
        this.kernels = kernels;
        this.workers = workers;
        this.own = kernels.rows(rows);
        this.helpers = new RowKernel[workers.limit() - 1];
    }

    public Rows rows() {
        return rows;
    }

    /** The same kernels and threads, on other rows. */
    public RowPasses over(Rows others) {
        return new RowPasses(others, kernels, workers);
    }

    /** A kernel on other rows, for one thread. */
    public RowKernel kernelOver(Rows others) {
        return kernels.rows(others);
    }

    /** The calling thread's array kernel. */
    public ArrayKernel arrays() {
        return own.arrays();
    }

    /** Writes |x - c_i|^2 for the first {@code count} rows. */
    public void squaredDistances(int count, double[] x, double[] into) {
        if (isSmall(count)) {
            own.squaredDistances(0, count, x, into, 0);
        } else {
            split(count, new RangeTask() {
                @Override
                public void run(RowKernel kernel, int chunk, int from, int to) {
                    kernel.squaredDistances(from, to - from, x, into, from);
                }
            });
        }
    }

    /** Writes |x - c_i|^2 for the first {@code count} picks. */
    public void squaredDistances(int[] picks, int count, double[] x, double[] into) {
        if (isSmall(count)) {
            own.squaredDistances(0, picks, 0, count, x, into);
        } else {
            split(count, new RangeTask() {
                @Override
                public void run(RowKernel kernel, int chunk, int from, int to) {
                    kernel.squaredDistances(0, picks, from, to, x, into);
                }
            });
        }
    }

    /** Writes |x - c_i|^2 and (x - c_i) . d for the first {@code count} picks. */
    public void distancesAndSlopes(int[] picks, int count, double[] x, double[] d, double[] squared, double[] slopes) {
        split(count, (kernel, chunk, from, to) -> kernel.distancesAndSlopes(picks, from, to, x, d, squared, slopes));
    }

    /** Kernel (a), for the first {@code count} picks: see {@link RowKernel#reachesAndSlopes}. */
    public double reachesAndSlopes(int[] picks, int count, double[] x, double[] d, Line line, double[] into) {
        double[] largest = new double[Math.ceilDiv(count, wholeQuads(CHUNK_VALUES / dimension))];
        split(
                count,
                (kernel, chunk, from, to) ->
                        largest[chunk] = kernel.reachesAndSlopes(picks, from, to, x, d, line, into));
        return arrays().max(largest, 0, largest.length);
    }

    /** Writes (x - c_i) . d for the first {@code count} picks. */
    public void slopes(int[] picks, int count, double[] x, double[] d, double[] into) {
        if (isSmall(count)) {
            own.slopes(0, picks, 0, count, x, d, into);
        } else {
            split(count, new RangeTask() {
                @Override
                public void run(RowKernel kernel, int chunk, int from, int to) {
                    kernel.slopes(0, picks, from, to, x, d, into);
                }
            });
        }
    }

    /** Writes the sum of {@code weights[p] * (x - c_i)} over the first {@code count} picks. */
    public void combine(int[] picks, double[] weights, int count, double[] x, double[] into) {
        if (isSmall(count)) {
            Arrays.fill(into, 0);
            own.combine(picks, weights, 0, count, x, into);
        } else {
            sum(count, into, new RangeTask() {
                @Override
                public void run(RowKernel kernel, int chunk, int from, int to) {
                    kernel.combine(picks, weights, from, to, x, zeroed(chunk));
                }
            });
        }
    }

    /** Writes the sum of {@code weights[p] * ((x - c_i) . d) * (x - c_i)} over the first {@code count} picks. */
    public void rankProduct(int[] picks, double[] weights, int count, double[] x, double[] d, double[] into) {
        sum(
                count,
                into,
                (kernel, chunk, from, to) -> kernel.rankProduct(picks, weights, from, to, x, d, zeroed(chunk)));
    }

    /** Runs a task over [0, count) in ranges of {@code size}; {@code values} is its cost, in values read. */
    public void forRanges(int count, int size, long values, RangeTask task) {
        workers.run(Math.ceilDiv(count, size), values, new Workers.Task() {
            @Override
            public void run(int worker, int chunk) {
                task.run(kernel(worker), chunk, chunk * size, (int) Math.min(count, (chunk + 1L) * size));
                rows.checkReadable();
            }
        });
    }

    private boolean isSmall(int count) {
        return (long) count * dimension <= CHUNK_VALUES;
    }

    private void split(int count, RangeTask task) {
        forRanges(count, wholeQuads(CHUNK_VALUES / dimension), (long) count * dimension, task);
    }

    private void sum(int count, double[] into, RangeTask task) {
        int most = Math.clamp(PARTIAL_VALUES / dimension, 1, MAX_PARTIALS);
        int size = wholeQuads(Math.max(
                Math.ceilDiv(count, most), Math.max(Math.clamp(count / 8, 32, 128), CHUNK_VALUES / dimension)));
        int chunks = Math.ceilDiv(count, size);
        if (partials.length < chunks) {
            partials = new double[Math.min(most, 2 * chunks)][dimension];
        }
        forRanges(count, size, (long) count * dimension, task);
        System.arraycopy(partials[0], 0, into, 0, dimension);
        for (int chunk = 1; chunk < chunks; chunk++) {
            arrays().addScaled(1, partials[chunk], into, dimension);
        }
    }

    private static int wholeQuads(int rows) {
        return (rows + 4) & -4;
    }

    private double[] zeroed(int chunk) {
        Arrays.fill(partials[chunk], 0);
        return partials[chunk];
    }

    private RowKernel kernel(int worker) {
        if (worker == 0) {
            return own;
        }
        RowKernel kernel = helpers[worker - 1];
        if (kernel == null) {
            kernel = kernels.rows(rows);
            helpers[worker - 1] = kernel;
        }
        return kernel;
    }
}
