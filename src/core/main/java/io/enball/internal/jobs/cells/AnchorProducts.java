package io.enball.internal.jobs.cells;

import io.enball.internal.engine.kernel.ArrayKernel;
import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.kernel.Panel;
import io.enball.internal.engine.rows.Lengths;
import io.enball.internal.engine.rows.Rows;
import java.util.Arrays;

/**
 * Finds long rows' nearest anchors from a matrix product, which is several times as quick as their distances. It names an anchor only where rounding cannot
 * have changed which is nearest. For one thread.
 */
final class AnchorProducts {
    static final int UNSURE = -1;

    /** With fewer anchors, packing the rows costs more than the product saves. */
    private static final int MIN_ANCHORS = 6;

    /** Each thread copies the anchors, and three panels of rows. This keeps those to 8 MiB. */
    private static final int MAX_VALUES = 1 << 20;

    private final ArrayKernel arrays;
    private final int n, count;

    /** The anchors and the rows are taken from the first anchor, so that data far from the origin loses no digits. */
    private final double[] origin, anchors, rows;

    private final double[] halfSquares;
    private final double largestSquare;
    private final int[] starts;

    /** Of each anchor with each row of a panel. */
    private final double[] products;

    AnchorProducts(double[] given, int n, ArrayKernel arrays) {
        this.arrays = arrays;
        this.n = n;
        count = given.length / n;
        origin = Arrays.copyOf(given, n);
        anchors = new double[given.length];
        fromOrigin(given, 0, count, anchors);
        rows = new double[Panel.COLUMNS * n];
        halfSquares = new double[count];
        Arrays.setAll(halfSquares, a -> arrays.dot(anchors, a * n, anchors, a * n, n) / 2);
        largestSquare = 2 * Arrays.stream(halfSquares).max().orElseThrow();
        starts = new int[Math.max(count, Panel.COLUMNS)];
        Arrays.setAll(starts, p -> p * n);
        products = new double[count * Panel.COLUMNS];
    }

    static boolean suits(int count, int n) {
        return n >= Rows.SHORTEST_LONG_ROW && count >= MIN_ANCHORS && (count + 3L * Panel.COLUMNS) * n <= MAX_VALUES;
    }

    private void fromOrigin(double[] values, int first, int size, double[] into) {
        for (int p = 0; p < size; p++) {
            for (int j = 0, from = (first + p) * n, to = p * n; j < n; j++) {
                into[to + j] = values[from + j] - origin[j];
            }
        }
    }

    /** For at most a panel of a tile's rows: writes each one's nearest anchor or {@link #UNSURE}, {@code at} places on, and a bound on its squared distance. */
    void findNearest(double[] tile, int first, int size, int[] nearest, int at, double[] squaredAtMost) {
        Panel panel = arrays.panel();
        fromOrigin(tile, first, size, rows);
        panel.pack(rows, starts, 0, size, 0, n);
        for (int a = 0; a < count; a += Panel.ROWS) {
            int some = Math.min(Panel.ROWS, count - a);
            System.arraycopy(
                    panel.multiply(anchors, starts, a, some), 0, products, a * Panel.COLUMNS, some * Panel.COLUMNS);
        }
        for (int c = 0; c < size; c++) {
            nearest[at + first + c] = nearestOf(c, squaredAtMost, first + c);
        }
    }

    private int nearestOf(int c, double[] squaredAtMost, int p) {
        double own = arrays.dot(rows, c * n, rows, c * n, n), scale = own + largestSquare;

        // Each square is lifted clear of 0, so that its bits order it, and carries its anchor in its last bits.
        double error = (8.0 * (n + 8) * Kernels.ROUNDOFF + 0x1p-48 * count) * scale, lift = own / 2 + error;
        long mask = 2L * Integer.highestOneBit(count) - 1, least = Long.MAX_VALUE, second = Long.MAX_VALUE;
        for (int a = 0; a < count; a++) {
            long key =
                    (Double.doubleToRawLongBits(halfSquares[a] - products[a * Panel.COLUMNS + c] + lift) & ~mask) | a;
            second = Math.min(second, Math.max(least, key));
            least = Math.min(least, key);
        }
        double half = Double.longBitsToDouble(least);
        boolean sure = Lengths.isPlainSquare(scale) && Double.longBitsToDouble(second) - half > 2 * error;
        squaredAtMost[p] = sure ? 2 * (half + error) : Double.NaN;
        return sure ? (int) (least & mask) : UNSURE;
    }
}
