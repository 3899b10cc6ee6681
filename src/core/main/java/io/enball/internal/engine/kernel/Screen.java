package io.enball.internal.engine.kernel;

import io.enball.internal.engine.rows.ColumnStorage;
import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.JoinedStorage;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.Storage;
import io.enball.internal.engine.rows.Validation;
import io.enball.internal.engine.warmup.Meter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Bounds how far float32 or narrower rows reach, in float32: at twice the lanes, and with no widening. A scan then measures in float64
 * only the rows whose bounds are high. Not thread-safe.
 *
 * <p>The margin. Let u = 2^-24, let y be x rounded to float32, and let q be the sum that the loops compute for a row c.
 *
 * <ol>
 *   <li>A term of q meets at most k roundings, each of which takes at most the share u of it. Two come from y_j - c_j, which
 *       is squared. A short row has n more: the product, and each later sum. A row in l lanes has ceil(n / l) of those,
 *       and log2(l) that join the lanes. No term is negative, so together they leave at least 1 - k u of the whole.
 *   <li>Among subnormal numbers, sums and differences are exact, and each of the n products loses at most 2^-150.
 *   <li>So |y - c|^2 is at most (q + n 2^-150) / (1 - k u), and |x - c| is at most its root plus |x - y|.
 * </ol>
 *
 * <p>A square that overflows, or a value that is not valid, gives a bound that is infinite or NaN. One that underflows gives a bound
 * near that of step 2, like all its neighbours. Either way the scan measures the row.
 */
public final class Screen {
    /** Beyond this, the margin nears the spread of the distances, and a tile of eight rows outgrows the cache. */
    public static final int MAX_COLUMNS = 1 << 16;

    /** Covers the float64 arithmetic of a bound, in which |x - y| has the most roundings: under 2^17. */
    private static final double CAUTION = 1 + 0x1p-35;

    private static final int TILE_VALUES = 4096;

    private final Rows rows;
    private final Meter meter;
    private final int columns;
    private final int stripRows;
    private final Loop loop;
    private final double[] point;
    private final float[] y;

    /** For rows in columns, and for the part of joined rows that was last read. */
    private @Nullable ColumnScreen byColumn;

    private @Nullable Screen current;
    private int currentPart = -1;
    private int[] localStrips = {};

    /** A distance is at most {@code factor sqrt(q) + offset}. */
    private final double factor, offset;

    private @Nullable ScreenLoops twins;
    private @Nullable ScreenLoops vectors;
    /** Of floats, and of narrow values as they are stored. */
    private @Nullable Tile floatTile, narrowTile;

    private float[] squares = {};
    private float[] tileSquares = {};
    private final double[] radius = new double[1];

    Screen(Rows rows, double[] x, Meter meter) {
        this.rows = rows;
        this.meter = meter;
        columns = rows.dimension();
        stripRows = Validation.rowsPerBound(columns);
        loop = columns >= ScreenLoops.MIN_WIDE
                ? Loop.WIDE_SCREEN
                : columns >= Rows.SHORTEST_LONG_ROW ? Loop.LONG_SCREEN : Loop.SHORT_SCREEN;
        point = x;
        y = new float[columns];
        double moved = 0;
        for (int j = 0; j < columns; j++) {
            y[j] = (float) x[j];
            moved += (x[j] - y[j]) * (x[j] - y[j]);
        }
        int lanes = loop == Loop.WIDE_SCREEN ? 16 : loop == Loop.LONG_SCREEN ? 8 : 1;
        int roundings = 2 + Math.ceilDiv(columns, lanes) + Integer.numberOfTrailingZeros(lanes);
        factor = CAUTION / Math.sqrt(1 - roundings * 0x1p-24);
        // The first term's caution also covers whatever underflows in the second.
        offset = factor * Math.sqrt(columns * 0x1p-150) + CAUTION * Math.sqrt(moved);
    }

    /** Rows that share a bound must be points, since a strip's largest radius would make it loose. */
    public static boolean suits(Rows rows) {
        return rows.centers().element() != Element.FLOAT64
                && rows.dimension() <= MAX_COLUMNS
                && (!rows.hasRadii() || Validation.rowsPerBound(rows.dimension()) == 1);
    }

    /** About the least that a row reaches if it has this bound. No proof rests on it. */
    public double leastReach(double bound) {
        return bound - 2.5 * (bound * (factor - 1) + offset);
    }

    /**
     * Writes to {@code into[p]} a number that no f_i of the strip {@code strips[p]} exceeds, in exact arithmetic.
     *
     * @param strips ascending, each of {@link Validation#rowsPerBound} rows
     */
    public void bound(int[] strips, int count, double[] into) {
        // The last strip may be short, and has no row after it.
        int whole = count;
        if (stripRows > 1 && count > 0 && (strips[count - 1] + 1L) * stripRows >= rows.count()) {
            into[--whole] = Double.POSITIVE_INFINITY;
        }
        measure(strips, whole);
        takeRoots(squares, whole, into);
        for (int p = 0; rows.hasRadii() && p < whole; p++) {
            rows.copyRadii(strips[p], 1, radius, 0);
            into[p] = radius[0] >= 0 ? (into[p] + radius[0]) * CAUTION : Double.POSITIVE_INFINITY;
        }
    }

    /** C2 vectorises this loop by itself. */
    private void takeRoots(float[] from, int count, double[] into) {
        double times = factor, plus = offset;
        for (int p = 0; p < count; p++) {
            into[p] = times * Math.sqrt(from[p]) + plus;
        }
    }

    private void measure(int[] strips, int count) {
        if (squares.length < count) {
            squares = new float[strips.length];
        }
        Storage storage = rows.centers();
        if (storage.backing() == Storage.Backing.ELSEWHERE && storage instanceof JoinedStorage joined) {
            measureParts(joined, strips, count);
        } else if (storage.backing() == Storage.Backing.ELSEWHERE
                && storage instanceof ColumnStorage own
                && own.element() == Element.FLOAT32) {
            meter.countPlain((long) count * stripRows * columns);
            byColumn = byColumn == null ? new ColumnScreen(own, y) : byColumn;
            byColumn.measure(strips, count, stripRows, squares);
        } else {
            measureRows(strips, count, squares);
        }
    }

    /** A part's own screen takes the strips that lie inside it, with a row after them. Those on a border are copied. */
    private void measureParts(JoinedStorage joined, int[] strips, int count) {
        localStrips = localStrips.length < count ? new int[strips.length] : localStrips;
        for (int first = 0, end; first < count; first = end) {
            int part = joined.partOf((long) strips[first] * stripRows);
            long start = joined.start(part), next = joined.start(part + 1), low = Math.ceilDiv(start, stripRows);
            end = first;
            while (end < count && (strips[end] + 1L) * stripRows < next) {
                localStrips[end - first] = (int) (strips[end] - low);
                end++;
            }
            if (part != currentPart && (long) (end - first) * stripRows * columns >= JoinedKernel.MIN_VALUES) {
                current = new Screen(
                        new Rows(joined.part(part).slice(low * stripRows - start, next - low * stripRows), null),
                        point,
                        meter);
                currentPart = part;
            }
            if (end > first && part == currentPart && current != null) {
                current.measure(localStrips, end - first);
                System.arraycopy(current.squares, 0, squares, first, end - first);
            } else {
                end = Math.max(end, first + 1);
                float[] some = new float[end - first];
                measureRows(Arrays.copyOfRange(strips, first, end), some.length, some);
                System.arraycopy(some, 0, squares, first, some.length);
            }
        }
    }

    private void measureRows(int[] strips, int count, float[] into) {
        Storage storage = rows.centers();
        Element element =
                loop.existsFor(storage.element(), Storage.Backing.ARRAY) ? storage.element() : Element.FLOAT32;
        boolean inPlace = element == storage.element() && loop.existsFor(element, storage.backing());
        boolean vector = meter.takesVector(
                LoopGate.of(loop, element, inPlace ? storage.backing() : Storage.Backing.ARRAY),
                (long) count * stripRows * columns);
        if (vector ? inPlace : storage.backing() == Storage.Backing.ARRAY && storage.element() == Element.FLOAT32) {
            run(loops(vector, storage), strips, count, into);
        } else if (vector && element.isNarrow()) {
            narrowTile = narrowTile == null ? newTile(element) : narrowTile;
            measureCopies(narrowTile, true, strips, count, into);
        } else {
            floatTile = floatTile == null ? newTile(Element.FLOAT32) : floatTile;
            measureCopies(floatTile, vector, strips, count, into);
        }
    }

    private Tile newTile(Element element) {
        Storage source = rows.centers().withGaps();
        int values = stripRows * source.columns(),
                fit = Math.clamp(TILE_VALUES / values & -8, 8, RowLoops.IN_ORDER.length);
        tileSquares = new float[fit];
        return new Tile(source, element, fit * values + Rows.SHORTEST_LONG_ROW);
    }

    private void measureCopies(Tile tile, boolean vector, int[] strips, int count, float[] into) {
        int width = tile.storage.columns(), values = stripRows * width;
        for (int from = 0; from < count; from += tileSquares.length) {
            int size = Math.min(tileSquares.length, count - from);
            for (int p = 0, runStart = 0; p < size; p++) {
                if (p + 1 == size || strips[from + p + 1] != strips[from + p] + 1) {
                    int length = (p + 1 - runStart) * values - (width - columns);
                    tile.copy((long) strips[from + runStart] * values, length, runStart * values);
                    runStart = p + 1;
                }
            }
            run(loops(vector, tile.storage), RowLoops.IN_ORDER, size, tileSquares);
            System.arraycopy(tileSquares, 0, into, from, size);
        }
    }

    /** Each kind always reads the same storage: the rows' own, or the tile. */
    private ScreenLoops loops(boolean vector, Storage storage) {
        if (vector) {
            vectors = vectors == null
                    ? ((ScreenLoops) LoopGate.of(loop, storage.element(), storage.backing())
                                    .vectors(meter.lanes()))
                            .over(storage)
                    : vectors;
            return vectors;
        }
        twins = twins == null ? PlainScreen.of(storage) : twins;
        return twins;
    }

    private void run(ScreenLoops loops, int[] strips, int count, float[] into) {
        if (loop != Loop.SHORT_SCREEN) {
            loops.longRows(strips, count, stripRows, columns, y, into);
        } else {
            loops.shortRows(strips, count, stripRows, columns, y, into);
        }
    }
}
