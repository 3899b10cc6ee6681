package io.enball.internal.linear;

import static io.enball.internal.kernel.ArrayKernel.TILE;

import io.enball.internal.kernel.ArrayKernel;
import java.util.Arrays;

/** Adds up the dot products of vectors i and j <= i, a tile at a time. Threads may work on different strips of i. */
public final class TriangleProduct {
    public static final int STRIP = 8 * TILE;

    private final double[] values;
    private final int[] starts;
    private final double[][] sums;
    private final int firstI;
    private final int firstJ;

    /** Vector i begins at {@code values[starts[i]]}. A product goes to {@code sums[i - firstI][j - firstJ]}. */
    public TriangleProduct(double[] values, int[] starts, double[][] sums, int firstI, int firstJ) {
        this.values = values;
        // Tiles that overhang read from the start of the values, and their results are ignored.
        this.starts = Arrays.copyOf(starts, starts.length + TILE);
        this.sums = sums;
        this.firstI = firstI;
        this.firstJ = firstJ;
    }

    /** Adds the products over entries [fromEntry, toEntry), for each i in [from, to). */
    public void addStrip(int from, int to, int fromEntry, int toEntry, ArrayKernel arrays) {
        double[] tile = new double[TILE * TILE];
        for (int j = firstJ; j < to; j += TILE) {
            for (int i = from; i < to; i += TILE) {
                if (j < i + TILE) {
                    arrays.dots(values, starts, i, j, fromEntry, toEntry, tile);
                    addTile(tile, i, j, to);
                }
            }
        }
    }

    private void addTile(double[] tile, int i, int j, int to) {
        for (int r = 0; r < TILE && i + r < to; r++) {
            for (int c = 0; c < TILE && j + c <= i + r; c++) {
                sums[i + r - firstI][j + c - firstJ] += tile[r * TILE + c];
            }
        }
    }
}
