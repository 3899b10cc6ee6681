package io.enball.internal.ball.auto;

import io.enball.internal.ball.finish.DualPoint;
import io.enball.internal.ball.finish.WorkingSet;
import io.enball.internal.engine.rows.Lengths;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.scan.Scan;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where the default method begins: a point among the data, and the proof of an earlier answer if there is one.
 *
 * @param support ascending ids, which may name other rows by now
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Start(double[] center, long[] support, double[] weights) {
    /** The centre moves little from a start that fits, so this many rows just inside are enough. */
    private static final int ROWS_JUST_INSIDE = 32;

    private static final int COMPARED_COLUMNS = 32;

    /** As a share of the radius. */
    private static final double MAX_DRIFT = 0.05;

    public static Start cold(double[] center) {
        return new Start(center, new long[0], new double[0]);
    }

    /** Whether the support's weighted mean is still about the centre, in some columns. Otherwise the start is of other rows, and would only mislead. */
    public boolean isOf(Rows rows) {
        if (support.length == 0 || support[support.length - 1] >= rows.count() || center.length != rows.dimension()) {
            return false;
        }
        // An image's first columns are often blank.
        int size = Math.min(center.length, COMPARED_COLUMNS), first = (center.length - size) / 2;
        double[] row = new double[size], drift = new double[size];
        double spread = 0;
        for (int p = 0; p < support.length; p++) {
            rows.copyValues(support[p] * center.length + first, size, row, 0);
            for (int j = 0; j < size; j++) {
                drift[j] += weights[p] * (row[j] - center[first + j]);
            }
            spread += weights[p] * Lengths.distance(row, 0, center, first, size);
        }
        return Lengths.distance(drift, 0, new double[size], 0, size) <= MAX_DRIFT * spread
                && spread < Double.POSITIVE_INFINITY;
    }

    /** Whether the whole earlier support is still among the farthest rows. */
    boolean fits(Scan scan) {
        for (long id : support) {
            if (Arrays.binarySearch(scan.farthest().ids(), id) < 0) {
                return false;
            }
        }
        return support.length > 1;
    }

    /** If the start fits, leaves out the rows that lie well inside the earlier ball. */
    Scan narrow(Scan scan) {
        if (!fits(scan)) {
            return scan;
        }
        double boundary = Arrays.stream(support)
                .mapToDouble(
                        id -> scan.reaches()[Arrays.binarySearch(scan.farthest().ids(), id)])
                .min()
                .orElseThrow();
        double[] sorted = Arrays.stream(scan.reaches()).sorted().toArray();
        int inside =
                (int) Arrays.stream(sorted).filter(reach -> reach < boundary).count();
        int outside = Math.max(0, sorted.length - inside - support.length);
        double cut = sorted[Math.max(0, inside - ROWS_JUST_INSIDE - 4 * outside)];
        int[] kept = IntStream.range(0, sorted.length)
                .filter(k -> scan.reaches()[k] >= cut)
                .toArray();
        return new Scan(
                scan.radius(),
                scan.rowsRead(),
                scan.farthest().only(kept),
                Arrays.stream(kept).mapToDouble(k -> scan.reaches()[k]).toArray());
    }

    /** Gives the earlier weights to a working set that holds the whole support. */
    void seed(WorkingSet set, DualPoint dual) {
        dual.clear();
        for (int slot = 0; slot < set.size(); slot++) {
            int p = Arrays.binarySearch(support, set.id(slot));
            if (p >= 0) {
                dual.append(slot, weights[p]);
            }
        }
    }
}
