package io.enball.internal.kernel;

import io.enball.internal.rows.Rows;
import org.jspecify.annotations.Nullable;

/** Makes the kernels of one solve, and adds up what they did. A kernel holds scratch memory, so each thread needs its own. */
public final class Kernels {
    private final Family family;
    private final int lanes;
    private @Nullable Meter meters;

    public Kernels(Family family) {
        this(family, 0);
    }

    /** Forces vectors of 2, 4 or 8 lanes, which the JVM emulates if the machine lacks them. */
    public Kernels(Family family, int lanes) {
        this.family = family;
        this.lanes = lanes;
    }

    public ArrayKernel arrays() {
        return new ArrayKernel(newMeter());
    }

    public RowKernel rows(Rows rows) {
        return rows.dimension() < Rows.SHORTEST_LONG_ROW
                ? ShortRowKernel.of(rows, newMeter())
                : LongRowKernel.of(rows, newMeter());
    }

    private synchronized Meter newMeter() {
        meters = new Meter(family, lanes, meters);
        return meters;
    }

    /** No kernel may be running. */
    public Usage usage() {
        long plain = 0, total = 0;
        for (Meter meter = meters; meter != null; meter = meter.next) {
            plain += meter.plain;
            total += meter.total;
        }
        return new Usage(family, plain, total - plain);
    }

    /**
     * Bounds the relative error of a squared distance, barring underflow. It counts the roundings that one term can meet:
     * three to make it, one for each later term in its lane, three to join the lanes, and one for each block.
     */
    public static double squaredDistanceError(int dimension) {
        int chain = dimension < Rows.SHORTEST_LONG_ROW ? dimension : Math.min(dimension, RowLoops.WIDEST_BLOCK) / 8 + 4;
        return (3 + chain + dimension / RowLoops.COLUMN_BLOCK) * 0x1.01p-53;
    }

    /** Starts the count afresh. */
    public void resetUsage() {
        for (Meter meter = meters; meter != null; meter = meter.next) {
            meter.reset();
        }
    }
}
