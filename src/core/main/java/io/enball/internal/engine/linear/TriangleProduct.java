package io.enball.internal.engine.linear;

import io.enball.internal.engine.kernel.ArrayKernel;
import io.enball.internal.engine.kernel.Panel;

/** Adds up the dot products of vectors i and j <= i, a tile at a time. Threads may work on different strips of i. */
public final class TriangleProduct {
    public static final int STRIP = Panel.COLUMNS;

    private final double[] values;
    private final int[] starts;
    private final double[][] sums;
    private final int firstI;
    private final int firstJ;

    /** Vector i begins at {@code values[starts[i]]}. A product goes to {@code sums[i - firstI][j - firstJ]}. */
    public TriangleProduct(double[] values, int[] starts, double[][] sums, int firstI, int firstJ) {
        this.values = values;
        this.starts = starts;
        this.sums = sums;
        this.firstI = firstI;
        this.firstJ = firstJ;
    }

    /** Adds the products over at most {@link Panel#DEPTH} entries [fromEntry, toEntry), for each i in [from, to). */
    public void addStrip(int from, int to, int fromEntry, int toEntry, ArrayKernel arrays) {
        Panel panel = arrays.panel();
        panel.pack(values, starts, from, to - from, fromEntry, toEntry);
        for (int j = firstJ; j < to; j += Panel.ROWS) {
            addTile(panel.multiply(values, starts, j, Math.min(Panel.ROWS, to - j)), j, from, to);
        }
    }

    private void addTile(double[] tile, int j, int from, int to) {
        for (int i = Math.max(from, j); i < to; i++) {
            double[] row = sums[i - firstI];
            for (int r = 0, rows = Math.min(Panel.ROWS, i + 1 - j); r < rows; r++) {
                row[j + r - firstJ] += tile[r * Panel.COLUMNS + i - from];
            }
        }
    }
}
