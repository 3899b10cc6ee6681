package io.enball.internal.engine.kernel;

import io.enball.internal.engine.rows.Rows;
import java.util.Arrays;

/**
 * Float32 copies of some rows, less an origin and scaled, laid out for {@link ArrayKernel#floatTile}. A block interleaves sixteen rows, so
 * that a vector register takes one entry of each. Threads may fill different blocks.
 */
public final class FloatBlocks {
    public static final int ROWS = 16, TILE = ROWS * ROWS;

    private final int dimension;
    private float[][] blocks = {};

    /** One thread's scratch. */
    public static final class Stage {
        private final double[] row;
        private final float[][] four;

        public Stage(int dimension) {
            row = new double[dimension];
            four = new float[4][dimension];
        }
    }

    public FloatBlocks(int dimension) {
        this.dimension = dimension;
    }

    /** Keeps the rows that it has. */
    public void reserve(int rows) {
        int had = blocks.length;
        if (had < Math.ceilDiv(rows, ROWS)) {
            blocks = Arrays.copyOf(blocks, Math.ceilDiv(rows, ROWS));
            for (int block = had; block < blocks.length; block++) {
                blocks[block] = new float[ROWS * dimension];
            }
        }
    }

    public float[] block(int block) {
        return blocks[block];
    }

    /** Copies the rows {@code picks[p]} to the positions p, for p in [from, to). */
    public void fill(Rows rows, int[] picks, int from, int to, double[] origin, double scale, Stage stage) {
        for (int p = from, count; p < to; p += count) {
            count = p % 4 == 0 && p + 4 <= to ? 4 : 1;
            for (int r = 0; r < count; r++) {
                rows.copyRow(picks[p + r], stage.row, 0);
                narrow(stage.row, origin, scale, stage.four[r]);
            }
            if (count == 4) {
                interleave(stage.four[0], stage.four[1], stage.four[2], stage.four[3], blocks[p / ROWS], p % ROWS);
            } else {
                interleave(stage.four[0], blocks[p / ROWS], p % ROWS);
            }
        }
    }

    private static void narrow(double[] row, double[] origin, double scale, float[] into) {
        for (int j = 0; j < into.length; j++) {
            into[j] = (float) ((row[j] - origin[j]) * scale);
        }
    }

    private static void interleave(float[] row, float[] block, int lane) {
        for (int j = 0; j < row.length; j++) {
            block[ROWS * j + lane] = row[j];
        }
    }

    private static void interleave(float[] a, float[] b, float[] c, float[] d, float[] block, int lane) {
        for (int j = 0; j < a.length; j++) {
            block[ROWS * j + lane] = a[j];
            block[ROWS * j + lane + 1] = b[j];
            block[ROWS * j + lane + 2] = c[j];
            block[ROWS * j + lane + 3] = d[j];
        }
    }
}
