package io.enball.internal.ball.small;

import io.enball.internal.ball.finish.DirectSolver;
import io.enball.internal.ball.proof.Gap;
import io.enball.internal.ball.proof.Margins;
import io.enball.internal.engine.kernel.ArrayKernel;
import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.rows.Lengths;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.run.Monitor;

/** For a few dimensions. It copies the rows, and pivots the farthest into a simplex until none sticks out. */
public final class SmallSolver implements DirectSolver {
    /** Ordinary input takes under a dozen. */
    private static final int MAX_PIVOTS = 100;

    /** An earlier support is no help if a row reaches so many times as far as its ball. */
    private static final double STALE = 1.15;

    private final ArrayKernel arrays;
    private final SmallColumns columns;
    private final SmallSimplex simplex;
    private final double[] center;
    private final int[] suggested = new int[Members.SLOTS];
    private long[] earlier = {};
    private int earlierFrom, earlierTo;
    private boolean resumed;
    private long first;
    private double tolerance;
    private int farthest;
    private int pivots;
    private double reach;
    private double rounding;
    private double floor;

    /** Unlike a constructor, this lets the caller's class be verified without loading this one. */
    public static DirectSolver of(int dimension, Kernels kernels) {
        return new SmallSolver(dimension, kernels);
    }

    private SmallSolver(int dimension, Kernels kernels) {
        arrays = kernels.arrays();
        columns = new SmallColumns(dimension);
        simplex = new SmallSimplex(dimension);
        center = new double[dimension];
    }

    @Override
    public void suggest(long[] support, double[] weights, int from, int to) {
        earlier = support;
        earlierFrom = from;
        earlierTo = to;
    }

    /** It takes too few steps to look for a stop. */
    @Override
    public boolean solve(Rows rows, long firstRow, int count, double wanted, Monitor monitor) {
        State state = start(rows, firstRow, count, wanted);
        while (state == State.OPEN) {
            state = step(monitor);
        }
        return state == State.CLOSED;
    }

    @Override
    public State start(Rows rows, long firstRow, int count, double wanted) {
        first = firstRow;
        tolerance = wanted;
        pivots = 0;
        int known = takeSuggestion(count);
        if (!columns.load(rows, firstRow, count)) {
            return State.FAILED;
        }
        resumed = known > 0 && simplex.resume(columns, suggested, known);
        if (!resumed) {
            simplex.start(columns, 0);
        }
        return measure();
    }

    /** Returns the size of the earlier support, or 0 if it cannot be one of these rows. */
    private int takeSuggestion(int count) {
        int from = earlierFrom, size = earlierTo - from;
        earlierTo = from;
        if (size == 0
                || size > center.length + 1
                || earlier[from] < first
                || earlier[from + size - 1] >= first + count) {
            return 0;
        }
        for (int p = 0; p < size; p++) {
            suggested[p] = (int) (earlier[from + p] - first);
        }
        return size;
    }

    @Override
    public State step(Monitor monitor) {
        // The first row is anywhere, but the row farthest from it is usually in the support.
        if (pivots++ == 0 && !(resumed && reach < STALE * simplex.radius())) {
            simplex.start(columns, farthest);
        } else if (pivots > MAX_PIVOTS || !simplex.enter(columns, farthest)) {
            return State.FAILED;
        }
        return measure();
    }

    private State measure() {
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

    @Override
    public double[] center() {
        return center;
    }

    @Override
    public double radius() {
        return Margins.smallRadius(reach, center.length);
    }

    @Override
    public double lowerBound() {
        if (floor < 0) {
            floor = simplex.provedRadius();
        }
        return floor;
    }

    @Override
    public double rounding() {
        return rounding;
    }

    @Override
    public double shareRead() {
        return pivots == 0 ? 1 : 0;
    }

    @Override
    public int supportSize() {
        return simplex.size();
    }

    @Override
    public void writeProof(long[] support, double[] weights, int at) {
        simplex.writeProof(first, support, weights, at);
    }

    @Override
    public int steps() {
        return pivots;
    }
}
