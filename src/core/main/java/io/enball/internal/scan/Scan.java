package io.enball.internal.scan;

import io.enball.internal.rows.Rows;
import java.util.Arrays;

/**
 * What a scan found. Lengths are in the probe's unit.
 *
 * @param radius no row reaches farther, in exact arithmetic; not finite if the data or its squares are not
 * @param ids the farthest rows, ascending; the very farthest is always among them
 * @param reaches the f_i of each, as computed
 * @param rows where their values are: at {@code positions}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Scan(double radius, long rowsRead, long[] ids, double[] reaches, Rows rows, long[] positions) {
    Scan withRowsRead(long count) {
        return new Scan(radius, count, ids, reaches, rows, positions);
    }

    /** The rows at these places. */
    public Scan only(int[] places) {
        return new Scan(
                radius,
                rowsRead,
                Arrays.stream(places).mapToLong(k -> ids[k]).toArray(),
                Arrays.stream(places).mapToDouble(k -> reaches[k]).toArray(),
                rows,
                Arrays.stream(places).mapToLong(k -> positions[k]).toArray());
    }

    /** The same rows, from a pass that did not see all. */
    Scan withoutRadius() {
        return new Scan(Double.POSITIVE_INFINITY, rowsRead, ids, reaches, rows, positions);
    }
}
