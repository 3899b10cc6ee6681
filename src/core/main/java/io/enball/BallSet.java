package io.enball;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;

import io.enball.internal.rows.ArrayRows;
import io.enball.internal.rows.Field;
import io.enball.internal.rows.RecordRows;
import io.enball.internal.rows.Rows;
import io.enball.internal.rows.Validation;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Objects;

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

    private final RecordRows records;
    private final Rows rows;

    private BallSet(RecordRows records) {
        Validation.checkShape(records.count(), records.dimension());
        this.records = records;
        this.rows = records.simplest();
    }

    /** A view of float64 points, with no copy. */
    public static BallSet ofDoubles(MemorySegment centers, int dimension) {
        return of(centers, dimension, Double.BYTES);
    }

    /** A view of float32 points, with no copy. They are solved as the exact values stored, to the same tolerance. */
    public static BallSet ofFloats(MemorySegment centers, int dimension) {
        return of(centers, dimension, Float.BYTES);
    }

    /**
     * A view of float64 points that are {@code stride} bytes apart, with no copy. The segment begins at the first point, so
     * slice it if the records begin with something else.
     */
    public static BallSet ofDoubles(MemorySegment records, int dimension, long stride) {
        return of(new Field(records, false, stride), dimension);
    }

    /** The same for float32 points, such as the positions in an interleaved vertex buffer. */
    public static BallSet ofFloats(MemorySegment records, int dimension, long stride) {
        return of(new Field(records, true, stride), dimension);
    }

    private static BallSet of(MemorySegment centers, int dimension, int width) {
        return of(new Field(centers, width == Float.BYTES, (long) dimension * width), dimension);
    }

    private static BallSet of(Field centers, int dimension) {
        Validation.checkDimension(dimension);
        return new BallSet(new RecordRows(centers, null, centers.count(dimension), dimension, null));
    }

    /** Checks points and copies them into memory that the arena owns. */
    public static BallSet copyOf(double[][] points, Arena arena) {
        return copy(ArrayRows.nested(points, null), false, arena);
    }

    /** Checks points and copies them, as float32, into memory that the arena owns. */
    public static BallSet copyOf(float[][] points, Arena arena) {
        return copy(ArrayRows.nested(points, null), true, arena);
    }

    /** Checks balls and copies them into memory that the arena owns. */
    public static BallSet copyOf(double[][] centers, double[] radii, Arena arena) {
        return copy(ArrayRows.nested(centers, Objects.requireNonNull(radii, "radii")), false, arena)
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

    /**
     * These centres with a radius each, with no copy. Radii are float64. Beside float32 centres they may also be
     * float32, which the segment's size tells.
     */
    public BallSet withRadii(MemorySegment radii) {
        long count = count();
        if (radii.byteSize() != count * Double.BYTES
                && !(records.centers().single() && radii.byteSize() == count * Float.BYTES)) {
            throw new IllegalArgumentException("row " + Math.min(count, radii.byteSize() / Double.BYTES)
                    + ": there are " + count + " centres, whose float64 radii take " + count * Double.BYTES
                    + " bytes, but the segment has " + radii.byteSize());
        }
        return radii.byteSize() == count * Double.BYTES
                ? withDoubleRadii(radii, Double.BYTES)
                : withFloatRadii(radii, Float.BYTES);
    }

    /**
     * These centres with float64 radii that are {@code stride} bytes apart, with no copy. For radii inside the rows, pass
     * the centres' segment, sliced to begin at the first radius.
     */
    public BallSet withDoubleRadii(MemorySegment radii, long stride) {
        return with(new Field(radii, false, stride));
    }

    /** The same for float32 radii. */
    public BallSet withFloatRadii(MemorySegment radii, long stride) {
        return with(new Field(radii, true, stride));
    }

    private BallSet with(Field radii) {
        if (records.indices() != null) {
            throw new IllegalStateException("give the radii before selecting rows");
        }
        long count = radii.count(1);
        if (count != count()) {
            throw new IllegalArgumentException(
                    "row " + Math.min(count, count()) + ": there are " + count() + " centres but " + count + " radii");
        }
        return new BallSet(new RecordRows(records.centers(), radii, count, dimension(), null));
    }

    /**
     * A view of the rows that an index list names, with no copy. An index may repeat. Row k of the view, as an answer's
     * support counts it, is row {@code indices[k]} of this set. The solve checks each index.
     *
     * @param indices unsigned 32-bit integers in native byte order, such as {@code MemorySegment.ofArray(int[])}
     * @throws IllegalStateException if this set is itself such a view
     */
    public BallSet select(MemorySegment indices) {
        if (records.indices() != null) {
            throw new IllegalStateException("these rows are already selected by an index list");
        }
        if (indices.byteSize() % Integer.BYTES != 0) {
            throw new IllegalArgumentException(
                    "the index list's " + indices.byteSize() + " bytes end inside a 32-bit index");
        }
        return new BallSet(new RecordRows(records.centers(), records.radii(), count(), dimension(), indices));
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

    Rows rows() {
        return rows;
    }

    @Override
    public String toString() {
        return "BallSet[" + count() + (hasRadii() ? " balls" : " points") + " in " + dimension() + " dimensions, "
                + (records.centers().single() ? "float32" : "float64") + "]";
    }
}
