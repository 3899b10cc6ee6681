package io.enball.internal.kernel;

import io.enball.internal.rows.FlatRows;
import io.enball.internal.rows.Rows;
import io.enball.internal.rows.SegmentRows;
import java.util.Locale;

/** The two families of kernels. A kernel holds a little scratch memory, so each thread makes its own. */
public enum Kernels {
    /** Plain Java: the reference and the fallback. */
    SCALAR,
    /** The Vector API. Use it only where {@link #best} chose it; elsewhere it is very slow, or absent. */
    VECTOR;

    /** The family that suits this JVM, chosen once. */
    public static Kernels best() {
        return KernelChoice.BEST;
    }

    public ArrayKernel arrays() {
        return this == VECTOR ? VectorLanes.arrayKernel() : new ScalarArrayKernel();
    }

    public RowKernel rows(Rows rows) {
        return new RowKernel(rows, loops(rows), arrays());
    }

    private RowLoops loops(Rows rows) {
        if (rows instanceof FlatRows flat) {
            return loops(flat.values());
        }
        if (this == VECTOR
                && rows instanceof SegmentRows segment
                && segment.centers().isNative()
                && !segment.centers().isMapped()) {
            return VectorLanes.loops(segment.centers(), segment.single());
        }
        // A vector load from a truncated mapping aborts the JVM, where a copy gives an error. Staging mapped and heap
        // segments also leaves the native loops with one type in their profiles.
        return new StagedLoops(rows, this);
    }

    RowLoops loops(double[] values) {
        return this == VECTOR ? VectorLanes.loops(values) : new ScalarLoops(values);
    }

    /**
     * Bounds the relative error of a squared distance, barring underflow. It counts the roundings that one term can
     * meet: three to make it, one for each later term in its lane, and one for each lane, leftover column and block.
     */
    public double squaredDistanceError(int dimension) {
        int block = Math.min(dimension, RowLoops.WIDEST_BLOCK);
        int chain = this == VECTOR ? Math.min(block, block / VectorLanes.LANES + VectorLanes.LANES + 3) : block;
        return (3 + chain + dimension / RowLoops.COLUMN_BLOCK) * 0x1.01p-53;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
