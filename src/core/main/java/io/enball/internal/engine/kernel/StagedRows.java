package io.enball.internal.engine.kernel;

import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.Storage;
import org.jspecify.annotations.Nullable;

/** Runs the loops on rows that they cannot read in place, by copying those through a tile. */
final class StagedRows extends RowLoops {
    /** A tile of this many values stays in the first-level cache. It holds one quad at least. */
    private static final int TILE_VALUES = 2048;

    private final Tile tile;
    private final RowLoops loops;
    private final int n, tileRows;
    private double[] tileWeights = {};

    private StagedRows(Tile tile, RowLoops loops) {
        this.tile = tile;
        this.loops = loops;
        n = tile.storage.columns();
        tileRows = tile.capacity / n;
    }

    /** {@code loops} are those for the tile. */
    static RowLoops of(Tile tile, RowLoops loops) {
        return new StagedRows(tile, loops);
    }

    static Tile tileFor(Storage source, Element element) {
        int n = source.columns();
        long rows =
                Math.min(Math.clamp(TILE_VALUES / n & -QUAD, QUAD, MAX_IN_ORDER), (source.count() + QUAD - 1) & -QUAD);
        return new Tile(source, element, (int) rows * n);
    }

    @Override
    RowLoops over(Storage rows) {
        throw new UnsupportedOperationException("a tile serves one storage");
    }

    @Override
    double reaches(Measures measures, long offset, int @Nullable [] picks, int from, int to) {
        double largest = 0;
        for (int first = from; first < to; first += tileRows) {
            int end = Math.min(to - first, tileRows) + first;
            if (picks == null) {
                tile.copy((offset + first) * n, (end - first) * n, 0);
            } else {
                stage(offset, picks, first, end, 0);
            }
            largest = Math.max(largest, loops.reaches(measures, -first, null, first, end));
        }
        return largest;
    }

    @Override
    void combine(int[] picks, double[] weights, int from, int to, double[] x, double[] into) {
        for (int quad = 0; quad < quarterOf(from, to); quad += tileRows / QUAD) {
            int size = stageQuads(picks, weights, from, to, quad);
            loops.combine(IN_ORDER, tileWeights, 0, size, x, into);
        }
    }

    @Override
    void rankProduct(int[] picks, double[] weights, int from, int to, double[] x, double[] d, double[] into) {
        for (int quad = 0; quad < quarterOf(from, to); quad += tileRows / QUAD) {
            int size = stageQuads(picks, weights, from, to, quad);
            loops.rankProduct(IN_ORDER, tileWeights, 0, size, x, d, into);
        }
    }

    /** Copies the next quads so that they are added in the order of rows in place. Returns the number of rows. */
    private int stageQuads(int[] picks, double[] weights, int from, int to, int firstQuad) {
        tileWeights = tileWeights.length == 0 ? new double[tileRows] : tileWeights;
        int quarter = quarterOf(from, to), quads = Math.min(tileRows / QUAD, quarter - firstQuad);
        for (int k = 0; k < QUAD; k++) {
            int first = Math.min(to, from + firstQuad + k * quarter), real = Math.min(quads, to - first);
            stage(0, picks, first, first + real, k * quads);
            System.arraycopy(weights, first, tileWeights, k * quads, real);
            for (int g = real; g < quads; g++) {
                stage(0, picks, to - 1, to, k * quads + g);
                tileWeights[k * quads + g] = 0;
            }
        }
        return QUAD * quads;
    }

    /** Neighbouring rows move in one copy. */
    private void stage(long offset, int[] picks, int from, int to, int at) {
        for (int p = from, runStart = from; p < to; p++) {
            if (p + 1 == to || picks[p + 1] != picks[p] + 1) {
                tile.copy((offset + picks[runStart]) * n, (p + 1 - runStart) * n, (at + runStart - from) * n);
                runStart = p + 1;
            }
        }
    }
}
