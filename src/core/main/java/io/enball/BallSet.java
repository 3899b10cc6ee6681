package io.enball;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import io.enball.internal.rows.NestedRows;
import io.enball.internal.rows.Rows;
import io.enball.internal.rows.SegmentRows;
import io.enball.internal.rows.Validation;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Balls or points whose centres lie in one row-major {@link MemorySegment}, as float64 or float32 in native byte order.
 *
 * <p>A set is an immutable view, which any number of threads may solve at once. The segment may be native, mapped or on
 * the heap, read-only, sliced or unaligned. It is never written, and must not change during a solve. A segment from a
 * confined arena is solved on its owner's thread alone, so use {@link Arena#ofShared()} for large input.
 *
 * <p>The factories check sizes. A view's values are checked by the solve, in its first pass.
 */
public final class BallSet {
    private static final int CACHE_LINE = 64;

    private final SegmentRows rows;

    private BallSet(SegmentRows rows) {
        this.rows = rows;
    }

    /** A view of float64 points, with no copy. */
    public static BallSet ofDoubles(MemorySegment centers, int dimension) {
        return of(centers, dimension, Double.BYTES);
    }

    /** A view of float32 points, with no copy. They are solved as the exact values stored, to the same tolerance. */
    public static BallSet ofFloats(MemorySegment centers, int dimension) {
        return of(centers, dimension, Float.BYTES);
    }

    private static BallSet of(MemorySegment centers, int dimension, int width) {
        Validation.checkDimension(dimension);
        long rowBytes = (long) dimension * width;
        long count = centers.byteSize() / rowBytes;
        if (centers.byteSize() % rowBytes != 0) {
            throw new IllegalArgumentException("row " + count + ", column " + centers.byteSize() % rowBytes / width
                    + ": the segment's " + centers.byteSize() + " bytes end inside a row of " + rowBytes);
        }
        Validation.checkShape(count, dimension);
        return new BallSet(new SegmentRows(centers, width == Float.BYTES, count, dimension, null));
    }

    /** Checks points and copies them into memory that the arena owns. */
    public static BallSet copyOf(double[][] points, Arena arena) {
        return copy(view(points, null), false, arena);
    }

    /** Checks points and copies them, as float32, into memory that the arena owns. */
    public static BallSet copyOf(float[][] points, Arena arena) {
        return copy(view(points, null), true, arena);
    }

    /** Checks balls and copies them into memory that the arena owns. */
    public static BallSet copyOf(double[][] centers, double[] radii, Arena arena) {
        return copy(view(centers, Objects.requireNonNull(radii, "radii")), false, arena)
                .withRadii(arena.allocateFrom(JAVA_DOUBLE, radii));
    }

    private static BallSet copy(Rows from, boolean single, Arena arena) {
        int dimension = from.dimension(), width = single ? Float.BYTES : Double.BYTES;
        MemorySegment centers = arena.allocate(from.count() * dimension * width, CACHE_LINE);
        double[] row = new double[dimension];
        for (long i = 0; i < from.count(); i++) {
            Validation.readChecked(from, i, row);
            for (int j = 0; j < dimension; j++) {
                if (single) {
                    centers.setAtIndex(JAVA_FLOAT, i * dimension + j, (float) row[j]);
                } else {
                    centers.setAtIndex(JAVA_DOUBLE, i * dimension + j, row[j]);
                }
            }
        }
        return of(centers, dimension, width);
    }

    static Rows view(Object[] centers, double @Nullable [] radii) {
        Rows rows = new NestedRows(centers, radii);
        Validation.checkShape(rows.count(), rows.dimension());
        if (radii != null && radii.length != centers.length) {
            throw new IllegalArgumentException("row " + Math.min(radii.length, centers.length) + ": there are "
                    + centers.length + " centres but " + radii.length + " radii");
        }
        return rows;
    }

    static double[] widen(float[] values) {
        double[] wide = new double[values.length];
        for (int i = 0; i < wide.length; i++) {
            wide[i] = values[i];
        }
        return wide;
    }

    /**
     * These centres with a radius each, with no copy. Radii are float64. Beside float32 centres they may also be
     * float32, which the segment's size tells.
     */
    public BallSet withRadii(MemorySegment radii) {
        long count = count();
        if (radii.byteSize() != count * Double.BYTES && !(rows.single() && radii.byteSize() == count * Float.BYTES)) {
            throw new IllegalArgumentException("row " + Math.min(count, radii.byteSize() / Double.BYTES)
                    + ": there are " + count + " centres, whose float64 radii take " + count * Double.BYTES
                    + " bytes, but the segment has " + radii.byteSize());
        }
        return new BallSet(new SegmentRows(rows.centers(), rows.single(), count, dimension(), radii));
    }

    /** The number of rows, m. */
    public long count() {
        return rows.count();
    }

    /** The number of columns, n. */
    public int dimension() {
        return rows.dimension();
    }

    /** Whether the rows have radii; if not, they are points. */
    public boolean hasRadii() {
        return rows.hasRadii();
    }

    /** A copy of one row's centre. */
    public double[] center(long row) {
        double[] center = new double[dimension()];
        rows.copyRow(Objects.checkIndex(row, count()), center, 0);
        return center;
    }

    /** One row's radius, which is 0 for a point. */
    public double radius(long row) {
        double[] radius = new double[1];
        rows.copyRadii(Objects.checkIndex(row, count()), 1, radius, 0);
        return radius[0];
    }

    SegmentRows rows() {
        return rows;
    }

    @Override
    public String toString() {
        return "BallSet[" + count() + (hasRadii() ? " balls" : " points") + " in " + dimension() + " dimensions, "
                + (rows.single() ? "float32" : "float64") + "]";
    }
}
