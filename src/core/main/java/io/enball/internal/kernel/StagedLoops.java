package io.enball.internal.kernel;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import io.enball.internal.rows.Rows;
import io.enball.internal.rows.SegmentRows;
import java.lang.foreign.MemorySegment;

/** Runs the array loops on any rows, by copying them through a tile that stays in the first-level cache. */
final class StagedLoops extends RowLoops {
    private final Rows source;
    private final double[] tile;
    private final float[] floats;
    private final RowLoops loops;

    StagedLoops(Rows source, Kernels kernels) {
        this.source = source;
        this.tile = new double[Math.max(COLUMN_BLOCK, GROUP * Math.min(source.dimension(), WIDEST_BLOCK))];
        this.floats = new float[source instanceof SegmentRows segment && segment.single() ? tile.length : 0];
        this.loops = kernels.loops(tile);
    }

    @Override
    boolean prefersNeighbours() {
        return true;
    }

    @Override
    void distances(int rows, double[] x, int from, int to, double[] squared) {
        stage(rows, from, to);
        loops.distances(rows, x, from, to, squared);
    }

    @Override
    void distancesAndSlopes(int rows, double[] x, double[] d, int from, int to, double[] squared, double[] slopes) {
        stage(rows, from, to);
        loops.distancesAndSlopes(rows, x, d, from, to, squared, slopes);
    }

    @Override
    void combine(int rows, double[] x, double[] weights, double[] into, int from, int to) {
        stage(rows, from, to);
        loops.combine(rows, x, weights, into, from, to);
    }

    @Override
    void squares(long first, int length, double[] pattern, double[] into) {
        copy(first, length, 0);
        loops.squares(0, length, pattern, into);
    }

    @Override
    int shortDistances(long first, int rows, int dimension, double[] pattern, double[] into, int at) {
        copy(first, rows * dimension, 0);
        return loops.shortDistances(0, rows, dimension, pattern, into, at);
    }

    /** Neighbouring rows move in one copy. */
    private void stage(int rows, int from, int to) {
        int length = to - from, runStart = 0;
        for (int row = 0; row < rows; row++) {
            loops.starts[row] = (long) row * length - from;
            if (row + 1 == rows || starts[row + 1] != starts[row] + length) {
                copy(starts[runStart] + from, (row + 1 - runStart) * length, runStart * length);
                runStart = row + 1;
            }
        }
    }

    private void copy(long first, int length, int at) {
        if (source instanceof SegmentRows segment && segment.single()) {
            // A bulk copy and a loop that C2 vectorises beat reading the segment a value at a time.
            MemorySegment.copy(segment.centers(), JAVA_FLOAT_UNALIGNED, first * Float.BYTES, floats, at, length);
            for (int j = at; j < at + length; j++) {
                tile[j] = floats[j];
            }
        } else {
            source.copyValues(first, length, tile, at);
        }
    }
}
