package io.enball.internal.engine.scan;

import io.enball.internal.engine.kernel.RowKernel;
import io.enball.internal.engine.rows.Rows;

/**
 * Tells copies of a row from other rows that reach as far, by their slopes along one irregular direction. A collision
 * would only put off a row to a later scan: the radius never depends on it.
 */
public final class Fingerprints {
    public static final long MIXER = 0x9E3779B97F4A7C15L;

    private static final int[] ONE_ROW = {0};

    private final Rows rows;
    private final RowKernel kernel;
    private final double[] center;
    private double[] direction = {};
    private final double[] slope = new double[1];

    Fingerprints(Rows rows, RowKernel kernel, double[] center) {
        this.rows = rows;
        this.kernel = kernel;
        this.center = center;
    }

    /** Quicker than two fingerprints, for one pair. */
    boolean areCopies(long id, long other) {
        return rows.same(id, other);
    }

    /** Never 0. */
    long of(long id, double reach) {
        if (direction.length == 0) {
            direction = new double[center.length];
            long state = MIXER;
            for (int j = 0; j < direction.length; j++) {
                state = (state ^ (state >>> 29)) * MIXER;
                direction[j] = 1 + (state >>> 11) * 0x1p-53;
            }
        }
        kernel.slopes(id, ONE_ROW, 0, 1, center, direction, slope);
        long hash = Double.doubleToRawLongBits(reach) * MIXER;
        hash = (hash ^ (hash >>> 32)) + Double.doubleToRawLongBits(slope[0]);
        return (hash ^ (hash >>> 32)) * MIXER | 1;
    }
}
