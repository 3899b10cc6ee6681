package io.enball.internal.engine.scan;

import io.enball.internal.engine.kernel.Screen;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.Validation;

/** One thread's share of a pass in float32, which only records bounds. */
final class ChunkScreener {
    /** No power of two, or the streams would share their places in the cache. */
    private static final int TILE_STRIPS = 6000;

    private final Rows rows;
    private final Screen screen;
    private final ReachBounds bounds;
    private final int stripRows;
    private final int[] picks;
    private final double[] reaches;
    private long rowsRead;

    ChunkScreener(Rows rows, Screen screen, ReachBounds bounds, long chunkRows) {
        this.rows = rows;
        this.screen = screen;
        this.bounds = bounds;
        stripRows = Validation.rowsPerBound(rows.dimension());
        picks = new int[(int) Math.min(TILE_STRIPS, chunkRows / stripRows)];
        reaches = new double[picks.length];
    }

    long rowsRead() {
        return rowsRead;
    }

    /** Bounds the rows [from, to) that must be read, where {@code from} begins a strip. */
    void screen(long from, long to) {
        int end = (int) Math.ceilDiv(to, stripRows);
        for (int first = (int) (from / stripRows); first < end; first += TILE_STRIPS) {
            int count = Math.min(TILE_STRIPS, end - first), picked = bounds.pick(first, count, first, picks);
            screen.bound(picks, picked, reaches);
            if (picked == count) {
                bounds.recordAll(first, count, reaches);
            } else {
                bounds.record(0, picks, picked, reaches);
            }
            rowsRead += (long) picked * stripRows;
        }
        rows.checkReadable();
    }
}
