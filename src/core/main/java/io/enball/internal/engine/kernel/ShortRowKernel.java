package io.enball.internal.engine.kernel;

import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.Storage;
import io.enball.internal.engine.warmup.Meter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The row kernels for under eight columns. Vector loops measure runs of rows of two or three, with a row in each lane. */
final class ShortRowKernel extends RowKernel {
    /** Rows are staged this many at a time. Few enough that the prefetcher runs on while they are used. */
    private static final int PIECE = RowLoops.MAX_IN_ORDER;

    /** Picks are copied with the rows between them, if that makes at most this many times as many. */
    private static final int SPREAD = 4;

    private static final int[] IN_ORDER = RowLoops.IN_ORDER;

    private final PlainShortRows loops;
    private final PlainShortRows.Window window = new PlainShortRows.Window();

    /** Whether the rows follow one another in memory that a loop can read. */
    private final boolean packed;

    /** Where they are, if they are packed doubles in an array. */
    private final Storage.@Nullable Address address;

    private @Nullable Tile tile;
    private @Nullable ShortRowLoops vectors;
    private double[] pattern = {};

    private double[] wanted = {};
    private double[] unwanted = {};

    private ShortRowKernel(Rows rows, Meter meter) {
        super(rows, meter);
        packed = storage.isContiguous() && !isStaged() && storage.address().step() == dimension;
        address = packed && isDoubleArray() ? storage.address() : null;
        loops = new PlainShortRows(dimension);
    }

    static RowKernel of(Rows rows, Meter meter) {
        return new ShortRowKernel(rows, meter);
    }

    private Tile tile() {
        if (tile == null) {
            tile = new Tile(
                    storage,
                    Element.FLOAT64,
                    (int) Math.min(SPREAD * PIECE, Math.max(PIECE, rows.count())) * dimension);
        }
        return tile;
    }

    @Override
    public void squaredDistances(long firstRow, int count, double[] x, double[] into, int at) {
        int done = 0;
        if (dimension != 2 && dimension != 3) {
            meter.countPlain((long) count * dimension);
        } else if (!meter.passesPlain((long) count * dimension)
                && meter.takesVector(gate(), (long) count * dimension)) {
            done = vectorDistances(firstRow, count, x, into, at);
        }
        for (; done < count; done += PIECE) {
            int size = Math.min(PIECE, count - done);
            open(firstRow + done, size);
            loops.distances(window.values, window.base, size, x, into, at + done);
        }
    }

    /** A piece at a time, so that its square roots are taken while more rows are on their way. */
    @Override
    public double reaches(long offset, int @Nullable [] picks, int count, double[] x, double[] radii, double[] into) {
        double largest = 0;
        for (int from = 0; from < count; from += PIECE) {
            int to = Math.min(count, from + PIECE);
            if (picks == null) {
                squaredDistances(offset + from, to - from, x, into, from);
            } else {
                squaredDistances(offset, picks, from, to, x, into);
            }
            largest = Math.max(largest, arrays().reaches(into, radii, 0, into, from, to));
        }
        return largest;
    }

    @Override
    public double reachesAndSlopes(int[] picks, int from, int to, double[] x, double[] d, Line line, double[] into) {
        distancesAndSlopes(picks, from, to, x, d, line.squared(), line.slopes());
        return arrays().reaches(line.squared(), line.radii(), line.mu(), into, from, to);
    }

    /** Also makes {@link #pattern} repeat x. */
    private ShortRowLoops vectorsAt(double[] x) {
        if (vectors == null) {
            pattern = new double[8 * dimension];
            vectors = ((ShortRowLoops) gate().vectors(meter.lanes())).over(packed ? storage : tile().storage);
        }
        if (!Arrays.equals(x, 0, dimension, pattern, 0, dimension)) {
            for (int k = 0; k < pattern.length; k++) {
                pattern[k] = x[k % dimension];
            }
        }
        return vectors;
    }

    private LoopGate gate() {
        Loop loop = dimension == 2 ? Loop.PAIRS : Loop.TRIPLES;
        return packed ? LoopGate.of(loop, storage.element(), storage.backing()) : LoopGate.of(loop);
    }

    /** The row at which the vector loops find these rows. */
    private long reach(long firstRow, int count) {
        if (packed) {
            return firstRow;
        }
        tile().copy(firstRow * dimension, count * dimension, 0);
        return 0;
    }

    /** Returns how many of the first rows it measured. */
    private int vectorDistances(long firstRow, int count, double[] x, double[] into, int at) {
        ShortRowLoops vector = vectorsAt(x);
        int done = 0;
        for (int taken = PIECE; taken == PIECE && done < count; done += taken) {
            int size = packed ? count - done : Math.min(PIECE, count - done);
            long first = reach(firstRow + done, size);
            taken = vector.distances(first, size, pattern, into, at + done);
        }
        return done;
    }

    @Override
    public void squaredDistances(long offset, int[] picks, int from, int to, double[] x, double[] into) {
        measure(offset, picks, from, to, x, x, into, true);
    }

    @Override
    public void slopes(long offset, int[] picks, int from, int to, double[] x, double[] d, double[] into) {
        measure(offset, picks, from, to, x, d, into, false);
    }

    /** One loop serves both, since few rows are ever picked for either alone. */
    private void measure(
            long offset, int[] picks, int from, int to, double[] x, double[] d, double[] into, boolean distances) {
        if (wanted.length < Math.min(PIECE, to - from)) {
            wanted = new double[Math.min(PIECE, 2 * (to - from))];
            unwanted = new double[wanted.length];
        }
        for (int at = from; at < to; at += window.count) {
            open(offset, picks, at, to);
            loops.distancesAndSlopes(window, x, d, distances ? wanted : unwanted, distances ? unwanted : wanted, 0);
            System.arraycopy(wanted, 0, into, at, window.count);
        }
    }

    @Override
    public void distancesAndSlopes(
            int @Nullable [] picks, int from, int to, double[] x, double[] d, double[] squared, double[] slopes) {
        for (int at = from; at < to; at += window.count) {
            open(0, picks, at, to);
            loops.distancesAndSlopes(window, x, d, squared, slopes, at);
        }
    }

    @Override
    public void combine(int[] picks, double[] weights, int from, int to, double[] x, double[] into) {
        for (int at = from; at < to; at += window.count) {
            open(0, picks, at, to);
            loops.combine(window, weights, at, x, null, into);
        }
    }

    @Override
    public void rankProduct(int[] picks, double[] weights, int from, int to, double[] x, double[] d, double[] into) {

        for (int at = from; at < to; at += window.count) {
            open(0, picks, at, to);
            loops.combine(window, weights, at, x, d, into);
        }
    }

    /** Points the window at consecutive rows. */
    private void open(long firstRow, int count) {
        if (address != null) {

            window.values = (double[]) address.memory();
            window.base = (int) (address.origin() + firstRow * dimension);
        } else {
            tile().copy(firstRow * dimension, count * dimension, 0);
            window.values = (double[]) tile().values;
            window.base = 0;
        }
    }

    /** Points the window at the next piece of the picks. */
    private void open(long offset, int @Nullable [] picks, int from, int to) {
        int count = Math.min(PIECE, to - from);
        meter.countPlain((long) count * dimension);
        window.count = count;
        window.picks = IN_ORDER;
        window.first = 0;
        if (picks == null) {
            open(offset + from, count);
            return;
        }
        if (address != null) {
            open(offset, count);
            window.picks = picks;
            window.first = from;
            return;
        }
        int low = Integer.MAX_VALUE, high = 0;
        for (int p = from; p < from + count; p++) {
            low = Math.min(low, picks[p]);
            high = Math.max(high, picks[p]);
        }
        if (high - low < SPREAD * count) {
            open(offset + low, high - low + 1);
            window.base -= low * dimension; // Any overflow cancels when a pick is added.
            window.picks = picks;
            window.first = from;
        } else {
            for (int p = 0; p < count; p++) {
                tile().copy((offset + picks[from + p]) * dimension, dimension, p * dimension);
            }
            window.values = (double[]) tile().values;
            window.base = 0;
        }
    }
}
