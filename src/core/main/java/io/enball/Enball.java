package io.enball;

import io.enball.internal.rows.FlatRows;
import io.enball.internal.rows.Rows;
import io.enball.internal.small.SmallMethod;
import java.util.Objects;

/**
 * Finds the smallest enclosing ball with the default settings. For others, build a {@link Solver}.
 *
 * <p>Every method is thread-safe, and neither changes its input nor keeps it. Each throws {@link
 * IllegalArgumentException} for empty input, a ragged row, a value that is not finite, a negative radius, lengths that
 * do not match, or an answer too large for a double. The message names the row and the column, counting from 0.
 */
public final class Enball {
    private static final Solver DEFAULT = Solver.builder().build();

    /** Input this small is read several times, so it pays to flatten it first. */
    private static final int FLATTENED_VALUES = 1 << 14;

    private Enball() {}

    /** The smallest ball around points, one to a row. */
    public static EnclosingBall solve(double[][] points) {
        return solveArrays(BallSet.view(points, null));
    }

    /** The smallest ball around points, one to a row, taken as the exact values stored. */
    public static EnclosingBall solve(float[][] points) {
        return solveArrays(BallSet.view(points, null));
    }

    /** The smallest ball around balls. */
    public static EnclosingBall solve(double[][] centers, double[] radii) {
        return solveArrays(BallSet.view(centers, Objects.requireNonNull(radii, "radii")));
    }

    /** The smallest ball around balls, taken as the exact values stored. */
    public static EnclosingBall solve(float[][] centers, float[] radii) {
        return solveArrays(BallSet.view(centers, BallSet.widen(radii)));
    }

    /** The smallest ball around a set in off-heap memory, which is the fastest form for large input. */
    public static EnclosingBall solve(BallSet balls) {
        return DEFAULT.solve(balls);
    }

    private static EnclosingBall solveArrays(Rows rows) {
        if (rows.count() * rows.dimension() > FLATTENED_VALUES || SmallMethod.suits(rows)) {
            return DEFAULT.solveRows(rows);
        }
        int count = (int) rows.count();
        double[] values = new double[count * rows.dimension()];
        rows.copyValues(0, values.length, values, 0);
        double[] radii = null;
        if (rows.hasRadii()) {
            radii = new double[count];
            rows.copyRadii(0, count, radii, 0);
        }
        return DEFAULT.solveRows(new FlatRows(values, radii, count, rows.dimension()));
    }
}
