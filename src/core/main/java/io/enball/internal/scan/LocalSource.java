package io.enball.internal.scan;

import io.enball.internal.kernel.Kernels;
import io.enball.internal.kernel.RowKernel;
import io.enball.internal.rows.Frame;
import io.enball.internal.rows.Rows;
import io.enball.internal.rows.Validation;
import io.enball.internal.run.Workers;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Scans rows that this JVM can address. */
public final class LocalSource implements RowSource {
    /** Long enough to stream, and short enough to balance. It never depends on the number of threads. */
    private static final int CHUNK_VALUES = 1 << 17;

    /** Longer chunks stream better still, and are used where there would be this many of them. */
    private static final int LEAST_LONG_CHUNKS = 128;

    /** Pivots get through so few rows sooner than the farthest of them can be chosen. */
    private static final int FEW_ROWS = 256;

    private static final int LARGEST_SAMPLE = 1024;

    /** Steps by the golden ratio spread a sample evenly, and fall in step with no pattern in the rows. */
    private static final double GOLDEN_STEP = 0.6180339887498949;

    private final Rows rows;
    private final Kernels kernels;
    private final Workers workers;
    private @Nullable ReachBounds bounds;

    public LocalSource(Rows rows, Kernels kernels, Workers workers) {
        this.rows = rows;
        this.kernels = kernels;
        this.workers = workers;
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
        return count() <= FEW_ROWS && count() * dimension() <= CHUNK_VALUES;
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

    /** A scan of some rows spread evenly over the data, with no radius. */
    public Scan sample(int size, double[] center) {
        long[] ids = new long[size];
        double[] reaches = new double[size];
        RowKernel kernel = kernels.rows(rows);
        for (int s = 0; s < size; s++) {
            long first = count() * s / size;
            ids[s] = first + sampleRow(s) % (count() * (s + 1) / size - first);
            kernel.squaredDistances(ids[s], 1, center, reaches, s);
            reaches[s] = Math.sqrt(reaches[s]);
        }
        rows.checkReadable();
        return new Scan(Double.NaN, size, ids, reaches, rows, ids);
    }

    private long sampleRow(int s) {
        double turns = s * GOLDEN_STEP;
        return (long) ((turns - Math.floor(turns)) * count());
    }

    /**
     * Pulls a centre into the box around the given rows and a few more. An earlier answer lies within its own support,
     * so it stays put, and an unrelated one lands among the data.
     */
    public double[] pullInside(double[] center, long[] support) {
        double[] low = new double[center.length];
        rows.copyRow(0, low, 0);
        double[] high = low.clone();
        double[] row = new double[center.length];
        for (int s = -64; s < support.length; s++) {
            rows.copyRow(s < 0 ? sampleRow(-s) : Math.min(support[s], count() - 1), row, 0);
            for (int j = 0; j < row.length; j++) {
                low[j] = Math.min(low[j], row[j]);
                high[j] = Math.max(high[j], row[j]);
            }
        }
        for (int j = 0; j < row.length; j++) {
            row[j] = Math.max(low[j], Math.min(high[j], center[j]));
        }
        return row;
    }

    @Override
    public @Nullable Scan scan(Probe probe, BooleanSupplier giveUp) {
        boolean plain = probe.unit() == 1;
        Rows view = plain ? rows : new Frame(probe.center(), probe.unit()).view(rows);
        double[] center = plain ? probe.center() : new double[dimension()];
        return isFew() ? scanFew(view, center) : scanChunks(view, center, probe, giveUp);
    }

    private Scan scanFew(Rows view, double[] center) {
        int count = (int) count();
        double[] reaches = new double[count];
        double reach = kernels.rows(view).reaches(0, count, center, 0, new double[count], reaches);
        rows.checkReadable();
        long[] ids = new long[count];
        for (int i = 0; i < count; i++) {
            ids[i] = i;
        }
        return new Scan(roundUp(reach), count, ids, reaches, rows, ids);
    }

    private @Nullable Scan scanChunks(Rows view, double[] center, Probe probe, BooleanSupplier giveUp) {
        int groupRows = Validation.rowsPerBound(dimension());
        int groups = (int) Math.ceilDiv(count(), groupRows);
        ReachBounds known = bounds == null ? ReachBounds.of(groups) : bounds;
        bounds = null; // Until this scan is whole.
        known.moveTo(probe);
        int chunkValues = Math.clamp(count() * dimension() / LEAST_LONG_CHUNKS, CHUNK_VALUES, 4 * CHUNK_VALUES);
        long chunkRows = Math.ceilDiv(chunkValues / dimension() + 1, 4 * groupRows) * 4L * groupRows;
        @Nullable ChunkScanner[] scanners = new ChunkScanner[workers.limit()];
        AtomicInteger chunksLeftOut = new AtomicInteger();
        workers.run((int) Math.ceilDiv(count(), chunkRows), count() * dimension(), new Workers.Task() {
            @Override
            public void run(int worker, int chunk) {
                if (giveUp.getAsBoolean()) {
                    chunksLeftOut.incrementAndGet();
                    return;
                }
                ChunkScanner scanner = scanners[worker];
                if (scanner == null) {
                    RowKernel kernel = kernels.rows(view);
                    scanner = new ChunkScanner(
                            view,
                            kernel,
                            center,
                            known,
                            new FarthestRows(new Fingerprints(view, kernel, center), probe.limit(), groups));
                    scanners[worker] = scanner;
                }
                scanner.scan(chunk * chunkRows, Math.min(count(), (chunk + 1) * chunkRows));
            }
        });
        if (chunksLeftOut.get() > 0) {
            return null;
        }
        bounds = known;
        return gather(scanners, probe);
    }

    private @Nullable Scan gather(@Nullable ChunkScanner[] scanners, Probe probe) {
        FarthestRows farthest = null;
        double reach = probe.floor();
        long rowsRead = 0;
        for (ChunkScanner scanner : scanners) {
            if (scanner != null) {
                farthest = farthest == null ? scanner.farthest() : farthest.merge(scanner.farthest());
                reach = Math.max(reach, scanner.reach());
                rowsRead += scanner.rowsRead();
            }
        }
        return farthest == null ? null : farthest.toScan(rows, roundUp(reach), rowsRead);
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
        double margin = Kernels.squaredDistanceError(dimension()) / 2 + 0x1.01p-52;
        return reach == 0 ? 0 : Math.nextUp(reach + reach * margin);
    }

    @Override
    public double extent(double[] center) {
        int chunkRows = CHUNK_VALUES / dimension() + 1;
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
