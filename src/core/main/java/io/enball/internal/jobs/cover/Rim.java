package io.enball.internal.jobs.cover;

import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.Lengths;
import io.enball.internal.engine.rows.Rows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a cover that lie near the boundary of their ball. In few columns they are a small share, and they alone decide how the balls shrink, as long as
 * each ball still holds its core.
 *
 * @param rows ascending
 * @param values their points, row-major
 * @param centers the balls' points when the rim was taken
 * @param cores each ball's other rows are within this distance of its point. It is negative if there are none.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Rim(int[] rows, double[] values, double[][] centers, double[] cores) {
    /** A ball's core, as a share of its radius. A large ball seldom moves and shrinks by more than the rest. */
    private static final double CORE = 0.85;

    /** A ball with fewer rows may shrink by much, and has no core. */
    private static final int MIN_ROWS = 2048;

    private static final int TILE_ROWS = 1024;

    /** In many columns nearly every row is near the boundary. {@code spans} are the balls' radii among the points, and a core needs a plain one. */
    static boolean suits(Rows points, double[] spans) {
        return points.dimension() < Rows.SHORTEST_LONG_ROW
                && Arrays.stream(spans).anyMatch(Lengths::isPlain);
    }

    /** Null if it would hold over half of the points. */
    static @Nullable Rim of(Rows points, int[] owners, long[] sizes, double[][] centers, double[] spans) {
        int n = points.dimension(),
                most = Math.min(owners.length / 2, Integer.MAX_VALUE / 2 / n - TILE_ROWS),
                count = 0;

        double[] cores = new double[spans.length], squares = new double[spans.length];
        Arrays.setAll(cores, b -> sizes[b] >= MIN_ROWS && Lengths.isPlain(spans[b]) ? CORE * spans[b] : -1);
        Arrays.setAll(squares, b -> cores[b] < 0 ? -1 : cores[b] * cores[b]);
        int[] rows = {}, outer = new int[TILE_ROWS];
        double[] values = {}, tile = new double[TILE_ROWS * n];
        for (int first = 0;
                first < owners.length && count <= most;
                first += Math.min(TILE_ROWS, owners.length - first)) {
            int size = Math.min(TILE_ROWS, owners.length - first), found = 0;
            points.copyValues((long) first * n, size * n, tile, 0);
            for (int p = 0; p < size; p++) {
                int ball = owners[first + p];
                outer[found] = p;
                // By the sign bit, since a branch could not be predicted.
                found += (int)
                        (Double.doubleToRawLongBits(squares[ball] - Lengths.squared(tile, p * n, centers[ball], 0, n))
                                >>> 63);
            }
            if (count + found > rows.length) {
                rows = Arrays.copyOf(rows, 2 * (count + found));
                values = Arrays.copyOf(values, rows.length * n);
            }
            for (int k = 0; k < found; k++, count++) {
                rows[count] = first + outer[k];
                Element.FLOAT64.widen(tile, outer[k] * n, n, values, count * n);
            }
        }
        return count > most || count == 0 ? null : new Rim(Arrays.copyOf(rows, count), values, centers.clone(), cores);
    }

    /** Whether a ball of this span around a point clearly holds the core of one of the balls. */
    boolean holdsCore(int ball, double[] point, double span) {
        return cores[ball] < 0
                || Lengths.distance(point, 0, centers[ball], 0, point.length) + cores[ball] < span * (1 - 1e-6);
    }
}
