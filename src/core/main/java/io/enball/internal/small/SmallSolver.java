package io.enball.internal.small;

import io.enball.internal.kernel.ArrayKernel;
import io.enball.internal.kernel.Kernels;
import io.enball.internal.proof.Gap;
import io.enball.internal.proof.Margins;
import io.enball.internal.rows.Lengths;
import io.enball.internal.rows.Rows;

/**
 * Solves sets of a few thousand rows in a few dimensions, one after another, with no allocation. It pivots the farthest
 * row into a simplex until none sticks out. On anything that it cannot prove, it steps aside. Not thread-safe.
 */
public final class SmallSolver {
    /** Where a solve stands. */
    public enum State {
        OPEN,
        CLOSED,
        FAILED
    }

    /** The copy stays in the second-level cache. */
    private static final int MOST_VALUES = 1 << 14;

    /** Ordinary input takes under a dozen. */
    private static final int MOST_PIVOTS = 100;

    private final ArrayKernel arrays;
    private final SmallColumns columns;
    private final SmallSimplex simplex;
    private final double[] center;
    private int farthest;
    private int pivots;
    private double reach;
    private double rounding;
    private double floor;

    public SmallSolver(int dimension, Kernels kernels) {
        arrays = kernels.arrays();
        columns = new SmallColumns(dimension);
        simplex = new SmallSimplex(dimension);
        center = new double[dimension];
    }

    public static boolean suits(long count, int dimension) {
        return dimension < Rows.SHORTEST_LONG_ROW && count * dimension <= MOST_VALUES;
    }

    /** Returns whether it closed the gap. */
    public boolean solve(Rows rows, long first, int count, double tolerance) {
        State state = start(rows, first, count, tolerance);
        while (state == State.OPEN) {
            state = pivot(tolerance);
        }
        return state == State.CLOSED;
    }

    /** Unless it fails, this and {@link #pivot} leave an enclosing ball and a proved bound. */
    State start(Rows rows, long first, int count, double tolerance) {
        if (!columns.load(rows, first, count)) {
            return State.FAILED;
        }
        pivots = 0;
        simplex.start(columns, 0);
        return measure(tolerance);
    }

    State pivot(double tolerance) {
        // The first row is anywhere, but the row farthest from it is usually in the support.
        if (pivots++ == 0) {
            simplex.start(columns, farthest);
        } else if (pivots > MOST_PIVOTS || !simplex.enter(columns, farthest)) {
            return State.FAILED;
        }
        return measure(tolerance);
    }

    private State measure(double tolerance) {
        double lost = simplex.locate(center);
        farthest = columns.farthest(arrays, center);
        reach = farthest < 0 ? Double.NaN : columns.reach(farthest, center);
        floor = -1;
        rounding = 0;
        if (!Lengths.isPlain(reach)) {
            return reach == 0 && columns.isOnePoint() ? State.CLOSED : State.FAILED;
        }
        double excess = reach - simplex.radius() - tolerance / 16 * reach;
        if (excess > 0 && excess * excess > 4 * lost && !simplex.holds(farthest)) {
            return State.OPEN;
        }
        rounding = Math.sqrt(lost);
        if (Gap.closes(radius(), lowerBound(), tolerance, rounding)) {
            return State.CLOSED;
        }
        return excess > 0 && !simplex.holds(farthest) ? State.OPEN : State.FAILED;
    }

    /** The solver's own array. */
    public double[] center() {
        return center;
    }

    /** Rounded up. */
    public double radius() {
        return Margins.smallRadius(reach, center.length);
    }

    public double lowerBound() {
        if (floor < 0) {
            floor = simplex.provedRadius();
        }
        return floor;
    }

    /** How far storing the centre in doubles moved it. */
    double rounding() {
        return rounding;
    }

    public int supportSize() {
        return simplex.size();
    }

    /** Writes the support in ascending order, each row plus {@code firstRow}, and the weights, from index {@code at}. */
    public void writeProof(long firstRow, long[] support, double[] weights, int at) {
        simplex.writeProof(firstRow, support, weights, at);
    }

    public int pivots() {
        return pivots;
    }
}
