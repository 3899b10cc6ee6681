package io.enball.internal.ball.gram;

import io.enball.internal.ball.finish.DualPoint;
import io.enball.internal.ball.finish.Finish;
import io.enball.internal.ball.finish.WorkingSet;
import io.enball.internal.engine.kernel.Order;
import io.enball.internal.engine.run.Monitor;
import java.util.Arrays;

/** Solves the working set on inner products. Each round starts from the support of the last. */
public final class GramFinish implements Finish {
    /** This solver proves its own gap, margins and all, so it needs less of the tolerance left over than the pivots do. */
    private static final double LOOSER = 4;

    private final GramSolver solver;
    private final WorkingSet set;
    private final DualPoint dual;
    private final double[] start;
    private final long count;
    private final Monitor monitor;

    /** The working set holds the farthest from {@code start}, in its frame, of {@code count} rows. */
    public GramFinish(GramSolver solver, WorkingSet set, DualPoint dual, double[] start, long count, Monitor monitor) {
        this.solver = solver;
        this.set = set;
        this.dual = dual;
        this.start = start;
        this.count = count;
        this.monitor = monitor;
    }

    /** If it stalls or is stopped, the weights stay as they were. */
    @Override
    public Ending solve(double target) {
        solver.share(set.passes());
        solver.rankFrom(start, count);
        suggestWeights();
        boolean closed = solver.solve(set.passes().rows(), 0, set.size(), Math.min(LOOSER * target, 0.5), monitor);
        if (closed) {
            long[] slots = new long[solver.supportSize()];
            double[] weights = new double[slots.length];
            solver.writeProof(slots, weights, 0);
            dual.replace(slots, weights);
        }
        if (solver.steps() > 0) {
            monitor.countFinishSteps(solver.steps() - 1L);
            monitor.finishStepped(dual.size(), 0);
        }
        return closed || monitor.mustStop() ? Ending.DONE : Ending.STALLED;
    }

    private void suggestWeights() {
        long[] slots = new long[dual.size()];
        for (int p = 0; p < slots.length; p++) {
            slots[p] = dual.slots()[p];
        }
        Order.sortLargest(slots, slots.length, slots.length);
        double[] weights = new double[slots.length];
        for (int p = 0; p < slots.length; p++) {
            weights[Arrays.binarySearch(slots, dual.slots()[p])] = dual.weights()[p];
        }
        solver.suggest(slots, weights, 0, slots.length);
    }
}
