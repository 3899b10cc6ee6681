package io.enball.internal.rows;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** Checks the shapes of users' arrays, and views them as rows. */
public final class ArrayRows {
    /** Nested input this small is read several times, so it pays to flatten it first. */
    private static final int FLATTENED_VALUES = 1 << 14;

    private ArrayRows() {}

    /** A {@code double[][]} or a {@code float[][]}. */
    public static Rows nested(Object[] centers, double @Nullable [] radii) {
        Rows rows = new NestedRows(centers, radii);
        check(rows.count(), rows.dimension(), radii);
        return rows;
    }

    /** The same, for a solve. */
    public static Rows toSolve(Object[] centers, double @Nullable [] radii) {
        Rows rows = nested(centers, radii);
        if (rows.count() * rows.dimension() > FLATTENED_VALUES || rows.dimension() < Rows.SHORTEST_LONG_ROW) {
            return rows;
        }
        double[] values = new double[centers.length * rows.dimension()];
        rows.copyValues(0, values.length, values, 0);
        return new FlatRows(values, radii, centers.length, rows.dimension());
    }

    public static Rows flat(double[] centers, int dimension, double @Nullable [] radii) {
        return new FlatRows(centers, radii, countOf(centers.length, dimension, radii), dimension);
    }

    public static Rows flat(float[] centers, int dimension, double @Nullable [] radii) {
        return new SegmentRows(
                MemorySegment.ofArray(centers),
                true,
                countOf(centers.length, dimension, radii),
                dimension,
                radii == null ? null : MemorySegment.ofArray(radii));
    }

    private static int countOf(int length, int dimension, double @Nullable [] radii) {
        Validation.checkDimension(dimension);
        if (length % dimension != 0) {
            throw new IllegalArgumentException("row " + length / dimension + ", column " + length % dimension
                    + ": the array's " + length + " values end inside a row of " + dimension);
        }
        check(length / dimension, dimension, radii);
        return length / dimension;
    }

    private static void check(long count, int dimension, double @Nullable [] radii) {
        Validation.checkShape(count, dimension);
        if (radii != null && radii.length != count) {
            throw new IllegalArgumentException("row " + Math.min(radii.length, count) + ": there are " + count
                    + " centres but " + radii.length + " radii");
        }
    }

    public static double[] widen(float[] values) {
        double[] wide = new double[values.length];
        for (int i = 0; i < wide.length; i++) {
            wide[i] = values[i];
        }
        return wide;
    }
}
