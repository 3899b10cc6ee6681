package io.enball;

import io.enball.internal.engine.rows.ArrayRows;
import io.enball.internal.engine.rows.ArrayStorage;
import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.JoinedStorage;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.SegmentStorage;
import io.enball.internal.engine.rows.Storage;
import io.enball.internal.engine.rows.Validation;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Balls or points, where the application holds them: in arrays, or in a {@link ByteBuffer} or a row-major {@link MemorySegment} in native byte
 * order. Values are of any {@link ValueType}, and are solved as the exact values stored.
 *
 * <p>A set is an immutable view, which any number of threads may solve at once. Its memory is never written, and must not
 * change during a solve. A segment may be native, mapped or on the heap, read-only, sliced or unaligned. One from a
 * confined arena is solved on its owner's thread alone, so use {@link Arena#ofShared()} for large input.
 *
 * <p>The factories check sizes. A view's values, and the lengths of its rows, are checked by the solve, in its first pass.
 */
public final class BallSet {
    private static final int CACHE_LINE = 64;

    private final Rows rows;
    private final boolean selected;

    private BallSet(Rows rows, boolean selected) {
        this.rows = rows;
        this.selected = selected;
    }

    static BallSet view(Rows rows) {
        return new BallSet(rows, false);
    }

    static BallSet of(Storage centers) {
        return new BallSet(ArrayRows.checked(centers), false);
    }

    private static BallSet of(Element element, MemorySegment records, int dimension, long stride) {
        Validation.checkDimension(dimension);
        return of(SegmentStorage.of(element, records, dimension, stride));
    }

    /** A view of points, one to a row, with no copy. */
    public static BallSet of(double[][] points) {
        return new BallSet(ArrayRows.nested(points), false);
    }

    /** A view of float32 points, one to a row, with no copy. */
    public static BallSet of(float[][] points) {
        return new BallSet(ArrayRows.nested(points), false);
    }

    /** A view of points whose coordinates follow one another in one array, with no copy. */
    public static BallSet of(double[] points, int dimension) {
        return new BallSet(ArrayRows.flat(Element.FLOAT64, points, points.length, dimension), false);
    }

    /** A view of float32 points whose coordinates follow one another in one array, with no copy. */
    public static BallSet of(float[] points, int dimension) {
        return new BallSet(ArrayRows.flat(Element.FLOAT32, points, points.length, dimension), false);
    }

    /**
     * A view of {@link ValueType#INT8} or {@link ValueType#UINT8} points whose coordinates follow one another in one array.
     *
     * @throws IllegalArgumentException for a type that is not held in such an array
     */
    public static BallSet of(byte[] points, int dimension, ValueType type) {
        return new BallSet(ArrayRows.flat(elementOf(type), points, points.length, dimension), false);
    }

    /** A view of {@link ValueType#FLOAT16} or {@link ValueType#BFLOAT16} points whose coordinates follow one another in one array. */
    public static BallSet of(short[] points, int dimension, ValueType type) {
        return new BallSet(ArrayRows.flat(elementOf(type), points, points.length, dimension), false);
    }

    /** A view of 8-bit points, one to a row, with no copy. */
    public static BallSet of(byte[][] points, ValueType type) {
        return new BallSet(ArrayRows.nested(elementOf(type), points), false);
    }

    /** A view of 16-bit points, one to a row, with no copy. */
    public static BallSet of(short[][] points, ValueType type) {
        return new BallSet(ArrayRows.nested(elementOf(type), points), false);
    }

    /** A view of points of any type, with nothing between them and no copy. */
    public static BallSet of(MemorySegment points, int dimension, ValueType type) {
        return of(points, dimension, (long) dimension * elementOf(type).bytes(), type);
    }

    /** A view of points of any type that begin {@code stride} bytes apart, with no copy. */
    public static BallSet of(MemorySegment records, int dimension, long stride, ValueType type) {
        return of(elementOf(type), records, dimension, stride);
    }

    /**
     * A view of the points from a buffer's position to its limit, with nothing between them. Unless the values are single bytes,
     * the buffer's order must be {@link ByteOrder#nativeOrder()}.
     */
    public static BallSet of(ByteBuffer points, int dimension, ValueType type) {
        return of(points, dimension, (long) dimension * elementOf(type).bytes(), type);
    }

    /** A view of the points from a buffer's position to its limit that begin {@code stride} bytes apart, with no copy. */
    public static BallSet of(ByteBuffer records, int dimension, long stride, ValueType type) {
        return of(viewOf(records, type), dimension, stride, type);
    }

    static Element elementOf(ValueType type) {
        return Element.valueOf(type.name());
    }

    /** A view of float64 points, with no copy. */
    public static BallSet ofDoubles(MemorySegment centers, int dimension) {
        return of(Element.FLOAT64, centers, dimension, (long) dimension * Double.BYTES);
    }

    /** A view of float32 points, with no copy. They are solved as the exact values stored, to the same tolerance. */
    public static BallSet ofFloats(MemorySegment centers, int dimension) {
        return of(Element.FLOAT32, centers, dimension, (long) dimension * Float.BYTES);
    }

    /**
     * A view of float64 points that are {@code stride} bytes apart, with no copy. The segment begins at the first point, so
     * slice it if the records begin with something else.
     */
    public static BallSet ofDoubles(MemorySegment records, int dimension, long stride) {
        return of(Element.FLOAT64, records, dimension, stride);
    }

    /** A view of float32 points that are {@code stride} bytes apart, such as the positions in an interleaved vertex buffer. */
    public static BallSet ofFloats(MemorySegment records, int dimension, long stride) {
        return of(Element.FLOAT32, records, dimension, stride);
    }

    /**
     * A view of the float64 points from a buffer's position to its limit, {@code stride} bytes apart, with no copy. The buffer may
     * be direct or not, and its position may change afterwards.
     *
     * @throws IllegalArgumentException unless its order is {@link ByteOrder#nativeOrder()}
     */
    public static BallSet ofDoubles(ByteBuffer records, int dimension, long stride) {
        return ofDoubles(viewOf(records), dimension, stride);
    }

    /** Like {@link #ofDoubles(ByteBuffer, int, long)}, for float32 points. */
    public static BallSet ofFloats(ByteBuffer records, int dimension, long stride) {
        return ofFloats(viewOf(records), dimension, stride);
    }

    /** Like {@link #ofDoubles(ByteBuffer, int, long)}, for points with nothing between them. */
    public static BallSet ofDoubles(ByteBuffer centers, int dimension) {
        return ofDoubles(viewOf(centers), dimension);
    }

    /** Like {@link #ofFloats(ByteBuffer, int, long)}, for points with nothing between them. */
    public static BallSet ofFloats(ByteBuffer centers, int dimension) {
        return ofFloats(viewOf(centers), dimension);
    }

    private static MemorySegment viewOf(ByteBuffer buffer, ValueType type) {
        return elementOf(type).bytes() == 1 ? MemorySegment.ofBuffer(buffer) : viewOf(buffer);
    }

    private static MemorySegment viewOf(ByteBuffer buffer) {
        requireNativeOrder(buffer);
        return MemorySegment.ofBuffer(buffer);
    }

    static void requireNativeOrder(ByteBuffer buffer) {
        if (!buffer.order().equals(ByteOrder.nativeOrder())) {
            throw new IllegalArgumentException("the buffer's byte order is " + buffer.order()
                    + ", but this machine's is " + ByteOrder.nativeOrder()
                    + "; call order(ByteOrder.nativeOrder()) before filling it, and again on each slice");
        }
    }

    /** Checks points and copies them into memory that the arena owns. */
    public static BallSet copyOf(double[][] points, Arena arena) {
        return copy(of(points).rows, arena);
    }

    /** Checks points and copies them, as float32, into memory that the arena owns. */
    public static BallSet copyOf(float[][] points, Arena arena) {
        return copy(of(points).rows, arena);
    }

    /** Checks balls and copies them into memory that the arena owns. */
    public static BallSet copyOf(double[][] centers, double[] radii, Arena arena) {
        return copy(of(centers).withRadii(radii).rows, arena)
                .withRadii(arena.allocate((long) radii.length * Double.BYTES, Double.BYTES)
                        .copyFrom(MemorySegment.ofArray(radii)));
    }

    private static BallSet copy(Rows from, Arena arena) {
        Element element = from.centers().element();
        int dimension = from.dimension();
        MemorySegment centers = arena.allocate(from.count() * dimension * element.bytes(), CACHE_LINE);
        double[] row = new double[dimension];
        for (long i = 0; i < from.count(); i++) {
            Validation.readChecked(from, i, row);
            for (int j = 0; j < dimension; j++) {
                element.set(centers, (i * dimension + j) * element.bytes(), row[j]);
            }
        }
        return of(SegmentStorage.of(element, centers, dimension));
    }

    /** These centres with a radius each, with no copy. */
    public BallSet withRadii(double[] radii) {
        return with(ArrayStorage.of(radii, Objects.requireNonNull(radii, "radii").length, 1));
    }

    /** These centres with a float32 radius each, with no copy. */
    public BallSet withRadii(float[] radii) {
        return with(ArrayStorage.of(radii, Objects.requireNonNull(radii, "radii").length, 1));
    }

    /**
     * These centres with a radius each, with no copy. Radii are float64. If the centres are float32 the radii may be too, and the
     * segment's size shows which they are.
     */
    public BallSet withRadii(MemorySegment radii) {
        long count = count();
        if (radii.byteSize() != count * Double.BYTES
                && !(rows.centers().element() == Element.FLOAT32 && radii.byteSize() == count * Float.BYTES)) {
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
        return with(SegmentStorage.of(Element.FLOAT64, radii, 1, stride));
    }

    /** Like {@link #withDoubleRadii(MemorySegment, long)}, for float32 radii. */
    public BallSet withFloatRadii(MemorySegment radii, long stride) {
        return with(SegmentStorage.of(Element.FLOAT32, radii, 1, stride));
    }

    /** These centres with the float64 radii from a buffer's position on, {@code stride} bytes apart, with no copy. */
    public BallSet withDoubleRadii(ByteBuffer radii, long stride) {
        return withDoubleRadii(viewOf(radii), stride);
    }

    /** Like {@link #withDoubleRadii(ByteBuffer, long)}, for float32 radii. */
    public BallSet withFloatRadii(ByteBuffer radii, long stride) {
        return withFloatRadii(viewOf(radii), stride);
    }

    private BallSet with(Storage radii) {
        if (selected) {
            throw new IllegalStateException("give the radii before selecting rows");
        }
        return new BallSet(ArrayRows.withRadii(rows, radii), false);
    }

    /**
     * A view of the rows that an index list names, with no copy. An index may repeat. Row k of the view, as an answer's
     * support counts it, is row {@code indices[k]} of this set. The solve checks each index.
     *
     * @throws IllegalStateException if this set is itself such a view
     */
    public BallSet select(int[] indices) {
        return select(MemorySegment.ofArray(indices));
    }

    /** Like {@link #select(int[])}, for unsigned 32-bit integers in native byte order. */
    public BallSet select(MemorySegment indices) {
        if (selected) {
            throw new IllegalStateException("these rows are already selected by an index list");
        }
        if (indices.byteSize() % Integer.BYTES != 0) {
            throw new IllegalArgumentException(
                    "the index list's " + indices.byteSize() + " bytes end inside a 32-bit index");
        }
        Validation.checkShape(indices.byteSize() / Integer.BYTES, dimension());
        return new BallSet(rows.select(indices), true);
    }

    /**
     * A view of several sets, one after another, with no copy. Its rows count on from one part into the next. The parts may be of any storage and type.
     *
     * @throws IllegalArgumentException naming a part whose dimension differs from the first's
     */
    public static BallSet concat(BallSet... parts) {
        List<Rows> all = new ArrayList<>();
        for (BallSet part : parts) {
            all.add(Objects.requireNonNull(part, "a part").rows);
        }
        return view(JoinedStorage.join(all));
    }

    /**
     * A view of points whose coordinates lie in an array for each column, with no copy.
     *
     * @throws IllegalArgumentException naming a column whose length differs from the first's
     */
    public static BallSet ofColumns(double[]... columns) {
        return of(ArrayRows.columns(Element.FLOAT64, columns));
    }

    /** Like {@link #ofColumns(double[]...)}, for float32 points. */
    public static BallSet ofColumns(float[]... columns) {
        return of(ArrayRows.columns(Element.FLOAT32, columns));
    }

    /** Like {@link #ofColumns(double[]...)}, for columns of any type that each fill a segment. */
    public static BallSet ofColumns(ValueType type, MemorySegment... columns) {
        return of(ArrayRows.columns(elementOf(type), columns));
    }

    /** The same for the values from each buffer's position to its limit, in native byte order. */
    public static BallSet ofColumns(ValueType type, ByteBuffer... columns) {
        MemorySegment[] segments = new MemorySegment[columns.length];
        for (int j = 0; j < columns.length; j++) {
            segments[j] = viewOf(columns[j], type);
        }
        return ofColumns(type, segments);
    }

    /**
     * A view of the rows from {@code from} up to {@code to}, with no copy. Its rows count from 0.
     *
     * @throws IllegalArgumentException unless those are one or more of this set's rows
     */
    public BallSet slice(long from, long to) {
        if (from < 0 || from >= to || to > count()) {
            throw new IllegalArgumentException(
                    "the slice from " + from + " to " + to + " must hold one or more of the " + count() + " rows");
        }
        return new BallSet(rows.slice(from, to - from), selected);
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
                + rows.centers().element().label() + "]";
    }
}
