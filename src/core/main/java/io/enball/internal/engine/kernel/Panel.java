package io.enball.internal.engine.kernel;

import io.enball.internal.engine.warmup.Meter;

/**
 * One operand of a matrix product: a few vectors, interleaved so that a vector register takes one entry of each. Every
 * dot product is then added up in the order of its entries, whatever the register's width. Not thread-safe.
 */
public final class Panel {
    /** The most vectors in a panel, and the number that one product takes from the other side. */
    public static final int COLUMNS = TileLoops.COLUMNS, ROWS = TileLoops.ROWS;

    /** The most entries of each. The other side's rows then stay in the first-level cache. */
    public static final int DEPTH = 512;

    private final Meter meter;
    private final int[] rowStarts = new int[ROWS];
    private final double[] products = new double[ROWS * COLUMNS];
    private double[] packed = {};
    private int columns;
    private int from;
    private int depth;

    Panel(Meter meter) {
        this.meter = meter;
    }

    /** The loops that are to do the work of reading so many values. */
    static TileLoops loops(Meter meter, Loop loop, long values) {
        return !meter.passesPlain(values) && meter.takesVector(LoopGate.of(loop), values)
                ? (TileLoops) LoopGate.of(loop).vectors(meter.lanes())
                : PlainTiles.LOOPS;
    }

    /** Takes the entries [fromEntry, toEntry) of the {@code count} vectors that begin at {@code starts[first]} and on. */
    public void pack(double[] values, int[] starts, int first, int count, int fromEntry, int toEntry) {
        columns = count;
        from = fromEntry;
        depth = toEntry - fromEntry;
        if (packed.length < COLUMNS * depth) {
            packed = new double[COLUMNS * depth];
        }
        for (int c = 0; c < count; c++) {
            interleave(values, starts[first + c] + from, (c & -8) * depth + (c & 7));
        }
    }

    private void interleave(double[] values, int start, int index) {
        for (int k = 0; k < depth; k++) {
            packed[index + 8 * k] = values[start + k];
        }
    }

    /**
     * The dot products, over the same entries, of the panel's vectors with the {@code count} that begin at
     * {@code starts[first]} and on. That of row r with the panel's vector c is at {@code r * COLUMNS + c}, until the next call.
     */
    public double[] multiply(double[] values, int[] starts, int first, int count) {
        for (int r = 0; r < ROWS; r++) {
            rowStarts[r] = starts[first + Math.min(r, count - 1)] + from;
        }
        // A product in registers costs about half as much as a value read.
        loops(meter, Loop.TILE_PRODUCT, (long) ROWS / 2 * columns * depth)
                .tileProduct(values, rowStarts, packed, depth, columns, products);
        return products;
    }
}
