package io.enball.internal.engine.scan;

import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.kernel.RowKernel;
import io.enball.internal.engine.kernel.Screen;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.Validation;
import io.enball.internal.engine.run.Workers;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Scans rows that this JVM can address. */
public final class LocalSource implements RowSource {
    public static final int TESTED_ROWS = 64;

    /** Less data than this is not worth a screen. */
    private static final int MIN_SCREENED_VALUES = 1 << 18;

    /** Nor is a scan that would read less than this share of it. */
    private static final double MIN_SCREENED_SHARE = 1.0 / 128;

    /** Pivots get through so few rows sooner than the farthest of them can be chosen. */
    private static final int FEW_ROWS = 256;

    private static final int LARGEST_SAMPLE = 1024;

    /** Steps by the golden ratio spread a sample evenly, and fall in step with no pattern in the rows. */
    private static final double GOLDEN_STEP = 0.6180339887498949;

    private final Rows rows;
    private final Kernels kernels;
    private final Workers workers;
    private @Nullable ReachBounds bounds;
    private boolean screens;

    public LocalSource(Rows rows, Kernels kernels, Workers workers) {
        this.rows = rows;
        this.kernels = kernels;
        this.workers = workers;
        screens = count() * dimension() >= MIN_SCREENED_VALUES && Screen.suits(rows);
    }

    public Rows rows() {
        return rows;
    }

    @Override
    public long count() {
        return rows.count();
    }

    @Override
    public int dimension() {
        return rows.dimension();
    }

    private boolean isFew() {
        return count() <= FEW_ROWS && count() * dimension() <= Sweep.CHUNK_VALUES;
    }

    @Override
    public double[] sampleMean() {
        double[] first = new double[dimension()];
        rows.copyRow(0, first, 0);
        if (isFew()) {
            return first;
        }
        int size = (int) Math.min(count(), Math.clamp(count() / 64, Math.min(64, 4 * dimension()), LARGEST_SAMPLE));
        double[] row = new double[first.length];
        double[] halfOffset = new double[first.length];
        double share = 0.5 / size;
        for (int s = 1; s < size; s++) {
            rows.copyRow(sampleRow(s), row, 0);
            addOffset(row, first, share, halfOffset);
        }
        for (int j = 0; j < first.length; j++) {
            first[j] = first[j] + halfOffset[j] + halfOffset[j];
        }
        return first;
    }

    /** Offsets keep equal rows exact, and halves cannot overflow. A method this small is compiled sooner than its caller. */
    private static void addOffset(double[] row, double[] first, double share, double[] into) {
        for (int j = 0; j < row.length; j++) {
            into[j] += row[j] * share - first[j] * share;
        }
    }

    /** Some rows spread evenly over the data. */
    public Batch sample(int size) {
        long[] ids = new long[size];
        for (int s = 0; s < size; s++) {
            long first = count() * s / size;
            ids[s] = first + sampleRow(s) % (count() * (s + 1) / size - first);
        }
        return new Batch(ids, rows, ids);
    }

    /** From a point to each centre of a sample. */
    public double[] distances(Batch sample, double[] center) {
        double[] distances = new double[sample.size()];
        RowKernel kernel = kernels.rows(rows);
        for (int s = 0; s < distances.length; s++) {
            kernel.squaredDistances(sample.ids()[s], 1, center, distances, s);
            distances[s] = Math.sqrt(distances[s]);
        }
        rows.checkReadable();
        return distances;
    }

    /** Those of such a sample whose centres lie farther than this from a point. */
    public Batch sampleBeyond(int size, double[] center, double distance) {
        Batch sample = sample(size);
        double[] distances = distances(sample, center);
        long[] ids = new long[size];
        int count = 0;
        for (int s = 0; s < size; s++) {
            ids[count] = sample.ids()[s];
            count += distances[s] > distance ? 1 : 0;
        }
        ids = Arrays.copyOf(ids, count);
        return new Batch(ids, rows, ids);
    }

    /** The least distance from a centre to any of {@link #TESTED_ROWS} rows. */
    public double nearestOfSample(double[] center) {
        double nearest = Double.POSITIVE_INFINITY;
        for (double distance : distances(sample(TESTED_ROWS), center)) {
            nearest = Math.min(nearest, distance);
        }
        return nearest;
    }

    private long sampleRow(int s) {
        double turns = s * GOLDEN_STEP;
        return (long) ((turns - Math.floor(turns)) * count());
    }

    @Override
    public @Nullable Scan scan(ScanQuery query, BooleanSupplier giveUp) {
        return scanBeyond(query, 0, giveUp);
    }

    /** For one part of a larger set, whose other parts have enough rows that reach as far as {@code least}. */
    public @Nullable Scan scanBeyond(ScanQuery query, double least, BooleanSupplier giveUp) {
        double unwanted = Math.max(0, least);
        if (isFew()) {
            return scanFew(query.view(rows), query.centerInView());
        }
        int strips = Sweep.stripsOf(rows);
        ReachBounds known = bounds == null ? ReachBounds.of(strips) : bounds;
        bounds = null; // Until this scan is whole.
        known.moveTo(query);
        Sweep sweep = new Sweep(rows, query, known, kernels, workers, giveUp);
        Scan scan;
        if (screenPays(query, unwanted, known, strips)) {
            scan = sweep.screened(unwanted);
            screens = !sweep.measuredMost();
        } else {
            scan = sweep.exact();
        }
        bounds = scan == null ? null : known;
        return scan;
    }

    private boolean screenPays(ScanQuery query, double unwanted, ReachBounds known, int strips) {
        if (!screens || query.unit() != 1) {
            return false;
        }
        // Rows that tie must all be measured, to tell copies from others.
        screens = !known.isFresh() || !sampleTies(query.center());
        double share = known.shareToRead(strips);
        return screens && share > MIN_SCREENED_SHARE && (unwanted > 0 || share * strips > 4L * query.limit());
    }

    private boolean sampleTies(double[] center) {
        double[] reaches = distances(sample(Math.clamp(count() / 256, 1, 64)), center);
        int ties = 0;
        for (int s = 0; s < reaches.length; s++) {
            for (int other = 0; other < s; other++) {
                ties += reaches[s] == reaches[other] ? 1 : 0;
            }
        }
        return ties > 1;
    }

    private Scan scanFew(Rows view, double[] center) {
        int count = (int) count();
        double[] reaches = new double[count];
        double reach = kernels.rows(view).reaches(0, count, center, new double[count], reaches);
        rows.checkReadable();
        long[] ids = new long[count];
        for (int i = 0; i < count; i++) {
            ids[i] = i;
        }
        return new Scan(roundUp(reach), count, new Batch(ids, rows, ids), reaches);
    }

    /** Call after the last scan, to let a later solve use this one's scratch. */
    public void release() {
        if (bounds != null) {
            bounds.release();
            bounds = null;
        }
    }

    /** Covers the error of a computed f_i: its squared distance, then the square root and the sum. */
    public double roundUp(double reach) {
        return Kernels.reachAbove(reach, dimension());
    }

    @Override
    public double extent(double[] center) {
        int chunkRows = Sweep.CHUNK_VALUES / dimension() + 1;
        double[] extents = new double[workers.limit()];
        workers.run((int) Math.ceilDiv(count(), chunkRows), count() * dimension(), (worker, chunk) -> {
            long first = (long) chunk * chunkRows;
            int size = (int) Math.min(chunkRows, count() - first);
            // One row, repeated, is the usual reason to come here.
            extents[worker] =
                    Math.max(extents[worker], checkedExtent(first, rows.repeats(first, size) ? 1 : size, center));
            rows.checkReadable();
        });
        return Arrays.stream(extents).max().orElseThrow();
    }

    private double checkedExtent(long first, int size, double[] center) {
        double[] row = new double[center.length];
        double extent = 0;
        for (long i = first; i < first + size; i++) {
            extent = Math.max(extent, Validation.readChecked(rows, i, row));
            for (int j = 0; j < row.length; j++) {
                extent = Math.max(extent, Math.abs(row[j] - center[j]));
            }
        }
        return extent;
    }
}
