package io.enball.internal.scan;

import io.enball.internal.kernel.Kernels;
import io.enball.internal.kernel.Sum;
import io.enball.internal.rows.Frame;
import io.enball.internal.rows.Validation;
import io.enball.internal.run.ScratchCache;
import io.enball.internal.run.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The squared distances of points that this JVM can address. It keeps those of the last query, in eight bytes a row. */
public final class Distances implements SoftSource {
    private static final int RANGE_ROWS = 1 << 16, RANGE_VALUES = 1 << 19;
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
    public Distances(LocalSource source, long firstId, Kernels kernels, Workers workers) {
        if (source.count() > Validation.MAX_COUNT) {
            throw new IllegalArgumentException("the soft ball takes at most " + Validation.MAX_COUNT + " rows");
        }
        this.source = source;
        this.firstId = firstId;
        passes = new RowPasses(source.rows(), kernels, workers);
    }

    @SuppressWarnings("ReferenceEquality") // A solve asks again with the very same query.
    private void measure(DistanceQuery query) {
        if (query == measured) {
            return;
        }
        measured = query;
        boolean plain = query.unit() == 1;
        passes = passes.over(plain ? source.rows() : new Frame(query.center(), query.unit()).view(source.rows()));
        center = plain ? query.center() : new double[dimension()];
        count = (int) (count() / query.every());
        if (squared.length < count()) {
            double[] cached = count() < RANGE_ROWS / 4 ? null : SCRATCH.take();
            squared = cached != null && cached.length >= count() ? cached : new double[(int) count()];
        }
        picks = query.every() == 1 ? null : sample(query.every());
        if (picks == null) {
            passes.forRanges(
                    count,
                    (Math.min(RANGE_VALUES, count / 16 * dimension()) / dimension() + 4) & -4,
                    (long) count * dimension(),
                    (kernel, chunk, from, to) -> kernel.squaredDistances(from, to - from, center, squared, from));
        } else {
            passes.squaredDistances(picks, count, center, squared);
        }
    }

    /** One row from each run of so many, at a place that falls in step with no pattern. */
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
                int[] counts = new int[total.length];
                for (int p = from; p < to; p++) {
                    counts[some.placeOf(bitsOf(p), firstId + rowOf(p))]++;
                }
                synchronized (total) {
                    for (int place = 0; place < counts.length; place++) {
                        total[place] += counts[place];
                    }
                }
            });
        }
        return totals;
    }

    @Override
    public Split split(DistanceQuery query, Bins.Edge inner, Bins.Edge outer, BooleanSupplier giveUp) {
        measure(query);
        int[] places = new int[64], near = new int[64];
        int outside = 0, inBand = 0;
        Sum squares = new Sum();
        for (int p = nextFrom(0, inner.bits()); p < count; p = nextFrom(p + 1, inner.bits())) {
            if (outer.admits(bitsOf(p), firstId + rowOf(p))) {
                places = grown(places, outside);
                places[outside++] = p;
                squares.add(squared[p]);
            } else if (inner.admits(bitsOf(p), firstId + rowOf(p))) {
                near = grown(near, inBand);
                near[inBand++] = p;
            }
        }
        int[] far = Arrays.stream(places, 0, outside).map(this::rowOf).toArray();
        double[] ones = new double[outside], offsets = new double[dimension()];
        Arrays.fill(ones, 1);
        passes.combine(far, ones, outside, center, offsets);
        long[] ids = idsAt(near, inBand, firstId);
        Batch band = new Batch(ids, source.rows(), firstId == 0 ? ids : idsAt(near, inBand, 0));
        return new Split(
                outside,
                squares.value(),
                offsets,
                idsAt(places, outside, firstId),
                squaredAt(places, outside),
                band,
                squaredAt(near, inBand),
                count);
    }

    private int[] grown(int[] list, int size) {
        return size < list.length ? list : Arrays.copyOf(list, (int) Math.min(count, 4L * size));
    }

    private long[] idsAt(int[] places, int size, long first) {
        long[] ids = new long[size];
        for (int k = 0; k < size; k++) {
            ids[k] = first + rowOf(places[k]);
        }
        return ids;
    }

    private double[] squaredAt(int[] places, int size) {
        double[] some = new double[size];
        for (int k = 0; k < size; k++) {
            some[k] = squared[places[k]];
        }
        return some;
    }

    private int nextFrom(int from, long leastBits) {
        int p = from;
        while (p < count && bitsOf(p) < leastBits) {
            p++;
        }
        return p;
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
}
