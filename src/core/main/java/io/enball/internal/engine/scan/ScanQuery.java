package io.enball.internal.engine.scan;

import io.enball.internal.engine.rows.Frame;
import io.enball.internal.engine.rows.Rows;
import java.io.Serializable;

/**
 * The question that a scan answers. Lengths are in multiples of {@code unit}.
 *
 * @param unit a power of two; 1 unless squares of the data would leave the range of a double
 * @param floor a lower bound on the optimal radius: a row known to reach no farther need not be read
 * @param limit the most rows to return
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ScanQuery(double[] center, double unit, double floor, int limit) implements Serializable {
    /** The rows in this query's unit. */
    Rows view(Rows rows) {
        return unit == 1 ? rows : new Frame(center, unit).view(rows);
    }

    double[] centerInView() {
        return unit == 1 ? center : new double[center.length];
    }
}
