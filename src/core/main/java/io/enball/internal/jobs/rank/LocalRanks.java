package io.enball.internal.jobs.rank;

import io.enball.internal.engine.kernel.ArrayKernel;
import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.kernel.Sum;
import io.enball.internal.engine.rows.Frame;
import io.enball.internal.engine.rows.Lengths;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.Validation;
import io.enball.internal.engine.run.ScratchCache;
import io.enball.internal.engine.run.Workers;
import io.enball.internal.engine.scan.Batch;
import io.enball.internal.engine.scan.Fingerprints;
import io.enball.internal.engine.scan.LocalSource;
import io.enball.internal.engine.scan.RowPasses;
import io.enball.internal.engine.scan.Scan;
import io.enball.internal.engine.scan.ScanQuery;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The squared reaches of rows that this JVM can address. It keeps those of the last query, in eight bytes a row. */
public final class LocalRanks implements RankedSource {
    private static final int RANGE_ROWS = 1 << 16, RANGE_VALUES = 1 << 19, LISTED_ROWS = 1 << 11;
    private static final ScratchCache<double[]> SCRATCH = new ScratchCache<>();

    private final LocalSource source;
    private final long firstId;
    private @Nullable DistanceQuery measured;
    private RowPasses passes;
    private double[] center = {};
    private double[] squared = {};
    private int @Nullable [] picks;
    private int count;

    /** The rows' ids count up from {@code firstId}. */
    public LocalRanks(LocalSource source, long firstId, Kernels kernels, Workers workers) {
        if (source.count() > Validation.MAX_COUNT) {
            throw new IllegalArgumentException(
                    "a soft ball, a trimmed ball or a cover takes at most " + Validation.MAX_COUNT + " rows");
        }
        this.source = source;
        this.firstId = firstId;
        passes = new RowPasses(source.rows(), kernels, workers);
    }

    public static LocalRanks of(Rows rows, Kernels kernels, Workers workers) {
        return new LocalRanks(new LocalSource(rows, kernels, workers), 0, kernels, workers);
    }

    @SuppressWarnings("ReferenceEquality") // A solve asks again with the very same query.
    private void measure(DistanceQuery query) {
        if (query == measured) {
            return;
        }
        measured = query;
        boolean plain = query.unit() == 1;
        DistanceQuery.FromCenter around = query instanceof DistanceQuery.FromCenter own ? own : null;
        double[] origin = around == null ? new double[dimension()] : around.center();
        passes = passes.over(plain ? source.rows() : new Frame(origin, query.unit()).view(source.rows()));
        center = plain ? origin : new double[dimension()];
        count = (int) (count() / (around == null ? 2 : around.every()));
        if (squared.length < count) {
            double[] cached = count < RANGE_ROWS / 4 ? null : SCRATCH.take();
            squared = cached != null && cached.length >= count ? cached : new double[count];
        }
        picks = around == null || around.every() == 1 ? null : sample(around.every());
        if (around == null) {
            passes.forRanges(
                    count,
                    RANGE_VALUES / 64 / dimension() + 1,
                    2L * count * dimension(),
                    (kernel, chunk, from, to) -> measurePairs(from, to, kernel.arrays()));
        } else if (picks == null) {
            passes.forRanges(
                    count, rangeRows(count, dimension()), (long) count * dimension(), (kernel, chunk, from, to) -> {
                        kernel.squaredDistances(from, to - from, center, squared, from);
                        addRadii(from, to);
                    });
        } else {
            passes.squaredDistances(picks, count, center, squared);
            addRadii(0, count);
        }
    }

    /** Whole quads, in at least sixteen ranges so that the threads end together. */
    public static int rangeRows(int count, int dimension) {
        return (Math.min(RANGE_VALUES / dimension, count / 16) + 4) & -4;
    }

    /** A negative radius gives NaN. */
    private void addRadii(int from, int to) {
        double[] radius = new double[1];
        for (int p = from; p < to && passes.rows().hasRadii(); p++) {
            passes.rows().copyRadii(rowOf(p), 1, radius, 0);
            double reach = radius[0] < 0 ? Double.NaN : Math.sqrt(squared[p]) + radius[0];
            squared[p] = reach * reach;
        }
    }

    /** Even weights on two balls prove the mean of their radii, and the root of a quarter of |c - c'|^2 - (r - r')^2. */
    private void measurePairs(int from, int to, ArrayKernel arrays) {
        int n = dimension(), size = to - from;
        double[] ones = new double[size * n],
                others = new double[size * n],
                radii = new double[passes.rows().hasRadii() ? 2 * size : 0];
        passes.rows().copyValues((long) from * n, ones.length, ones, 0);
        passes.rows().copyValues((long) (from + count) * n, ones.length, others, 0);
        if (radii.length > 0) {
            passes.rows().copyRadii(from, size, radii, 0);
            passes.rows().copyRadii(from + count, size, radii, size);
        }
        boolean isLong = n >= Rows.SHORTEST_LONG_ROW;
        if (isLong) {
            arrays.addScaled(-1, others, ones, ones.length);
        }
        for (int p = 0; p < size; p++) {
            double apart =
                    isLong ? arrays.dot(ones, p * n, ones, p * n, n) : Lengths.squared(ones, p * n, others, p * n, n);
            if (radii.length > 0) {
                // The difference may cancel, so each side is first rounded the safe way.
                double gap = radii[p] - radii[size + p],
                        error = (n + 8) * Kernels.ROUNDOFF,
                        spread = apart * (1 - error) - gap * gap * (1 + error);
                double twice = radii[p] + radii[size + p] + (spread > 0 ? Math.sqrt(spread) : 0);
                apart = twice * twice;
            }
            squared[from + p] = apart / 4;
        }
    }

    /** One row from each run of so many, at an index that falls in step with no pattern. */
    private int[] sample(int every) {
        int[] rows = new int[count];
        Arrays.setAll(rows, s -> s * every + (int) ((((s * Fingerprints.MIXER) >>> 33) * every) >>> 31));
        return rows;
    }

    /** NaN comes last in the order. */
    private long bitsOf(int p) {
        return Double.doubleToRawLongBits(squared[p]) & Long.MAX_VALUE;
    }

    private int rowOf(int p) {
        return picks == null ? p : picks[p];
    }

    @Override
    public long[][] histograms(DistanceQuery query, List<Bins> bins, BooleanSupplier giveUp) {
        measure(query);
        long[][] totals = new long[bins.size()][Bins.COUNT + 2];
        for (int b = 0; b < totals.length; b++) {
            Bins some = bins.get(b);
            long[] total = totals[b];
            passes.forRanges(count, RANGE_ROWS, 4L * count, (kernel, chunk, from, to) -> {
                int[] counts = new int[total.length], listed = new int[LISTED_ROWS + 1];
                // Most rows often lie under the bins, and each count in one place would wait for the last.
                for (int first = from; first < to; first += LISTED_ROWS) {
                    int rows = Math.min(LISTED_ROWS, to - first),
                            size = listFrom(some.leastBits(), first, first + rows, listed, 0);
                    counts[0] += rows - size;
                    for (int k = 0; k < size; k++) {
                        counts[some.indexOf(bitsOf(listed[k]), firstId + rowOf(listed[k]))]++;
                    }
                }
                synchronized (total) {
                    for (int index = 0; index < counts.length; index++) {
                        total[index] += counts[index];
                    }
                }
            });
        }
        return totals;
    }

    @Override
    public Split split(DistanceQuery query, Bins.Edge inner, Bins.Edge outer, BooleanSupplier giveUp) {
        measure(query);
        int[][] beyond = new int[Math.ceilDiv(count, RANGE_ROWS)][], within = new int[beyond.length][];
        passes.forRanges(count, RANGE_ROWS, 4L * count, (kernel, chunk, from, to) -> {
            int[] some = new int[LISTED_ROWS + 1];
            int size = 0;
            for (int first = from; first < to; first += LISTED_ROWS) {
                some = some.length > size + LISTED_ROWS ? some : Arrays.copyOf(some, 2 * some.length);
                size = listFrom(inner.bits(), first, Math.min(to, first + LISTED_ROWS), some, size);
            }
            int[] far = new int[size];
            int farCount = 0, nearCount = 0;
            for (int k = 0; k < size; k++) {
                int p = some[k];
                if (outer.admits(bitsOf(p), firstId + rowOf(p))) {
                    far[farCount++] = p;
                } else if (inner.admits(bitsOf(p), firstId + rowOf(p))) {
                    some[nearCount++] = p;
                }
            }
            beyond[chunk] = Arrays.copyOf(far, farCount);
            within[chunk] = Arrays.copyOf(some, nearCount);
        });
        int[] indices = joined(beyond), near = joined(within);
        int outside = indices.length;
        double[] farSquared = squaredAt(indices);
        Sum squares = new Sum();
        for (double value : farSquared) {
            squares.add(value);
        }
        int[] far = picks == null
                ? indices
                : Arrays.stream(indices).map(this::rowOf).toArray();
        double[] ones = new double[outside], offsets = new double[dimension()];
        Arrays.fill(ones, 1);
        if (query instanceof DistanceQuery.FromCenter around && around.sumsOffsets()) {
            passes.combine(far, ones, outside, center, offsets);
        }
        long[] ids = idsAt(near, firstId);
        Batch band = new Batch(ids, source.rows(), firstId == 0 ? ids : idsAt(near, 0));
        return new Split(
                outside, squares.value(), offsets, idsAt(indices, firstId), farSquared, band, squaredAt(near), count);
    }

    /** Adds to a list those of [from, to) that have at least these bits, and returns its new size. It has no branch, since none could be predicted. */
    private int listFrom(long bits, int from, int to, int[] list, int size) {
        for (int p = from; p < to; p++) {
            list[size] = p;
            size += (int) ((bits - 1 - bitsOf(p)) >>> 63);
        }
        return size;
    }

    private static int[] joined(int[][] lists) {
        int[] all = new int[Arrays.stream(lists).mapToInt(list -> list.length).sum()];
        int at = 0;
        for (int[] list : lists) {
            System.arraycopy(list, 0, all, at, list.length);
            at += list.length;
        }
        return all;
    }

    private long[] idsAt(int[] indices, long first) {
        long[] ids = new long[indices.length];
        for (int k = 0; k < ids.length; k++) {
            ids[k] = first + rowOf(indices[k]);
        }
        return ids;
    }

    private double[] squaredAt(int[] indices) {
        double[] some = new double[indices.length];
        for (int k = 0; k < some.length; k++) {
            some[k] = squared[indices[k]];
        }
        return some;
    }

    /** Call after the last use, to let a later solve have the memory. */
    public void release() {
        if (squared.length >= RANGE_ROWS / 4) {
            SCRATCH.leave(squared);
        }
    }

    @Override
    public long count() {
        return source.count();
    }

    @Override
    public int dimension() {
        return source.dimension();
    }

    @Override
    public double[] sampleMean() {
        return source.sampleMean();
    }

    @Override
    public @Nullable Scan scan(ScanQuery query, BooleanSupplier giveUp) {
        return source.scan(query, giveUp);
    }

    @Override
    public double extent(double[] from) {
        return source.extent(from);
    }

    @Override
    public long[] sides(double[] pivots, BooleanSupplier giveUp) {
        int n = dimension();
        long[] total = new long[2 * n];
        passes.forRanges((int) count(), RANGE_VALUES / n + 1, count() * n, (kernel, chunk, from, to) -> {
            double[] row = new double[n];
            int[] counts = new int[2 * n];
            for (int i = from; i < to; i++) {
                source.rows().copyRow(i, row, 0);
                for (int j = 0; j < n; j++) {
                    counts[j] += row[j] <= pivots[j] ? 1 : 0;
                    counts[n + j] += row[j] >= pivots[j] ? 1 : 0;
                }
            }
            synchronized (total) {
                Arrays.setAll(total, j -> total[j] + counts[j]);
            }
        });
        return total;
    }
}
