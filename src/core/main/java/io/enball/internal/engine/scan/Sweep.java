package io.enball.internal.engine.scan;

import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.kernel.RowKernel;
import io.enball.internal.engine.kernel.Screen;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.Validation;
import io.enball.internal.engine.run.Workers;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The passes that answer one query, each shared between threads. They return null if they were told to give up. */
final class Sweep {
    /** Long enough to stream, and short enough to balance. It never depends on the number of threads. */
    static final int CHUNK_VALUES = 1 << 17;

    /** Longer chunks stream better still, and are used where there would be this many of them. */
    private static final int MIN_LONG_CHUNKS = 128;

    /** Where copies fill the rows that passed the screen, so many times more pass next. */
    private static final int WIDENING = 16;

    private final Rows rows;
    private final Rows view;
    private final double[] center;
    private final ScanQuery query;
    private final ReachBounds bounds;
    private final Kernels kernels;
    private final Workers workers;
    private final BooleanSupplier giveUp;
    private final int stripRows;
    private final int strips;
    private final long chunkRows;
    private volatile boolean gaveUp;
    private long lastRowsMeasured;

    /** The bounds have moved to the query. */
    Sweep(Rows rows, ScanQuery query, ReachBounds bounds, Kernels kernels, Workers workers, BooleanSupplier giveUp) {
        this.rows = rows;
        this.query = query;
        this.bounds = bounds;
        this.kernels = kernels;
        this.workers = workers;
        this.giveUp = giveUp;
        view = query.view(rows);
        center = query.centerInView();
        stripRows = Validation.rowsPerBound(rows.dimension());
        strips = stripsOf(rows);
        int chunkValues = Math.clamp(values() / MIN_LONG_CHUNKS, CHUNK_VALUES, 4 * CHUNK_VALUES);
        chunkRows = Math.ceilDiv(chunkValues / rows.dimension() + 1, 4 * stripRows) * 4L * stripRows;
    }

    static int stripsOf(Rows rows) {
        return (int) Math.ceilDiv(rows.count(), Validation.rowsPerBound(rows.dimension()));
    }

    private long values() {
        return rows.count() * rows.dimension();
    }

    /** Measures every row that the bounds cannot rule out. */
    @Nullable
    Scan exact() {
        return measure(query.floor());
    }

    /**
     * Bounds those rows in float32 first, and measures only the highest. A row that is not measured lies under the cut, and
     * the radius is never less than that.
     *
     * @param unwanted rows that reach less far need not be returned
     */
    @Nullable
    Scan screened(double unwanted) {
        long rowsRead = screen();
        Screen margins = kernels.screen(view, center);
        long rank = stripRows == 1 ? query.limit() : 4L * query.limit();
        for (int attempt = 0; !gaveUp; attempt++, rank *= WIDENING) {
            double high = attempt < 2 ? margins.leastReach(bounds.highBound(strips, rank)) : 0;
            double cut = high > unwanted ? high : unwanted;
            bounds.narrowTo(cut);
            Scan scan = measure(Math.max(query.floor(), cut));
            if (scan != null && (cut == unwanted || 2 * scan.farthest().size() >= query.limit())) {
                return new Scan(scan.radius(), rowsRead, scan.farthest(), scan.reaches());
            }
        }
        return null;
    }

    /** Whether the screen left so much to measure that it was no saving. */
    boolean measuredMost() {
        return 2 * lastRowsMeasured > rows.count();
    }

    /** Returns the rows read. */
    private long screen() {
        @Nullable ChunkScreener[] screeners = new ChunkScreener[workers.limit()];
        workers.run((int) Math.ceilDiv(rows.count(), chunkRows), values(), new Workers.Task() {
            @Override
            public void run(int worker, int chunk) {
                if (mayGoOn()) {
                    ChunkScreener screener = screeners[worker];
                    if (screener == null) {
                        screener = new ChunkScreener(view, kernels.screen(view, center), bounds, chunkRows);
                        screeners[worker] = screener;
                    }
                    screener.screen(chunk * chunkRows, Math.min(rows.count(), (chunk + 1) * chunkRows));
                }
            }
        });
        long rowsRead = 0;
        for (ChunkScreener screener : screeners) {
            rowsRead += screener == null ? 0 : screener.rowsRead();
        }
        return Math.min(rowsRead, rows.count());
    }

    /** No row that it skips reaches past the floor. */
    private @Nullable Scan measure(double floor) {
        @Nullable ChunkScanner[] scanners = new ChunkScanner[workers.limit()];
        workers.run((int) Math.ceilDiv(rows.count(), chunkRows), values(), new Workers.Task() {
            @Override
            public void run(int worker, int chunk) {
                if (mayGoOn()) {
                    ChunkScanner scanner = scanners[worker];
                    if (scanner == null) {
                        scanner = newScanner();
                        scanners[worker] = scanner;
                    }
                    scanner.scan(chunk * chunkRows, Math.min(rows.count(), (chunk + 1) * chunkRows));
                }
            }
        });
        return gaveUp ? null : gather(scanners, floor);
    }

    private boolean mayGoOn() {
        if (giveUp.getAsBoolean()) {
            gaveUp = true;
        }
        return !gaveUp;
    }

    private ChunkScanner newScanner() {
        RowKernel kernel = kernels.rows(view);
        FarthestRows farthest = new FarthestRows(new Fingerprints(view, kernel, center), query.limit(), strips);
        return new ChunkScanner(view, kernel, center, bounds, farthest, Math.min(chunkRows, rows.count()));
    }

    private @Nullable Scan gather(@Nullable ChunkScanner[] scanners, double floor) {
        FarthestRows farthest = null;
        double reach = floor;
        lastRowsMeasured = 0;
        for (ChunkScanner scanner : scanners) {
            if (scanner != null) {
                farthest = farthest == null ? scanner.farthest() : farthest.merge(scanner.farthest());
                reach = Math.max(reach, scanner.reach());
                lastRowsMeasured += scanner.rowsRead();
            }
        }
        return farthest == null
                ? null
                : farthest.toScan(rows, Kernels.reachAbove(reach, rows.dimension()), lastRowsMeasured);
    }
}
