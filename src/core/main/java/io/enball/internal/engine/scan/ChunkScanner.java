package io.enball.internal.engine.scan;

import io.enball.internal.engine.kernel.RowKernel;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.Validation;

/** One thread's share of one scan. Only the farthest row of each strip is offered as a candidate. */
final class ChunkScanner {
    /** Short rows are measured this many at a time, so that their results are used while more are on their way. */
    private static final int SHORT_TILE = 256;

    /** For long rows it matters more that each of the kernel's streams runs on. */
    private static final int LONG_TILE = 4096;

    private static final int PICKED_STRIPS = 256;

    private final Rows rows;
    private final RowKernel kernel;
    private final double[] center;
    private final ReachBounds bounds;
    private final FarthestRows farthest;
    private final TileOffers offers;
    private final int stripRows;
    private final double[] measured;
    private final double[] radii;
    private final int[] picks;
    private double reach;
    private long rowsRead;

    ChunkScanner(
            Rows rows, RowKernel kernel, double[] center, ReachBounds bounds, FarthestRows farthest, long mostRows) {
        this.rows = rows;
        this.kernel = kernel;
        this.center = center;
        this.bounds = bounds;
        this.farthest = farthest;
        this.stripRows = Validation.rowsPerBound(rows.dimension());
        int tile = (int) Math.min(rows.dimension() < Rows.SHORTEST_LONG_ROW ? SHORT_TILE : LONG_TILE, mostRows);
        this.measured = new double[tile];
        this.radii = new double[rows.hasRadii() || stripRows == 1 ? tile : 0];
        this.picks = new int[stripRows == 1 ? tile : PICKED_STRIPS];
        this.offers = new TileOffers(rows, farthest, stripRows == 1 ? tile : 1);
    }

    /** The largest f_i read, or NaN after a value that is not valid. */
    double reach() {
        return reach;
    }

    long rowsRead() {
        return rowsRead;
    }

    FarthestRows farthest() {
        return farthest;
    }

    /** Scans the rows [from, to), where {@code from} begins a strip. */
    void scan(long from, long to) {
        int piece = stripRows == 1 || bounds.isFresh() ? measured.length : PICKED_STRIPS * stripRows;
        for (long first = from; first < to; first += piece) {
            int count = (int) Math.min(piece, to - first);
            if (stripRows == 1) {
                scanRows((int) first, count);
            } else if (bounds.isFresh()) {
                readStrips(first, count);
            } else {
                scanStrips(first, count);
            }
        }
        rows.checkReadable();
    }

    private void scanRows(int first, int count) {
        if (bounds.isFresh()) {
            reach = Math.max(reach, kernel.reaches(first, count, center, radii, measured));
            bounds.recordAll(first, count, measured);
            offers.offer(first, null, measured, count);
            rowsRead += count;
            return;
        }
        int picked = bounds.pick(first, count, 0, picks);

        if (rows.hasRadii() && picked > 0) {
            rows.copyRadii(first, count, radii, 0);
            for (int p = 0; p < picked; p++) {
                radii[p] = radii[picks[p]];
            }
        }
        reach = Math.max(reach, kernel.reaches(first, picks, picked, center, radii, measured));
        bounds.record(first, picks, picked, measured);
        offers.offer(first, picks, measured, picked);
        rowsRead += picked;
    }

    /** Reads each run of strips that the bounds cannot rule out, a tile at most at a time. */
    private void scanStrips(long first, int count) {
        int picked = bounds.pick((int) (first / stripRows), Math.ceilDiv(count, stripRows), 0, picks);
        for (int p = 0, start = 0; p < picked; p++) {
            int from = picks[start] * stripRows, to = Math.min(count, (picks[p] + 1) * stripRows);
            if (p + 1 == picked || picks[p + 1] != picks[p] + 1 || to - from + stripRows > measured.length) {
                readStrips(first + from, to - from);
                start = p + 1;
            }
        }
    }

    private void readStrips(long first, int count) {

        // Points order as their squared distances do, so they need one square root a strip.
        boolean squared = !rows.hasRadii();
        if (squared) {
            kernel.squaredDistances(first, count, center, measured, 0);
        } else {
            kernel.reaches(first, count, center, radii, measured);
        }
        int strip = (int) (first / stripRows);
        for (int at = 0; at < count; at += stripRows, strip++) {
            double largest = kernel.arrays().max(measured, at, Math.min(count, at + stripRows));
            double stripReach = squared ? Math.sqrt(largest) : largest;
            bounds.record(strip, stripReach);
            reach = Math.max(reach, stripReach);
            if (stripReach > farthest.threshold()) {
                int row = at;
                while (measured[row] != largest) {
                    row++;
                }
                farthest.offer(first + row, stripReach);
            }
        }
        rowsRead += count;
    }
}
