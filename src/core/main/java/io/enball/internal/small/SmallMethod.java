package io.enball.internal.small;

import io.enball.internal.kernel.Kernels;
import io.enball.internal.kernel.gate.LoopChoice;
import io.enball.internal.kernel.gate.Usage;
import io.enball.internal.proof.Incumbent;
import io.enball.internal.rows.Rows;
import io.enball.internal.run.Monitor;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** The default method's short cut for one small set, where setting up the general way would take longer than the solve. */
public final class SmallMethod {
    /** Each thread's last solver, until the collector wants it. */
    private static final ThreadLocal<@Nullable WeakReference<SmallMethod>> SCRATCH = new ThreadLocal<>();

    private final LoopChoice loopChoice;
    private final Kernels kernels;
    private final SmallSolver solver;
    private boolean busy;

    private SmallMethod(int dimension, LoopChoice loopChoice) {
        this.loopChoice = loopChoice;
        kernels = new Kernels(loopChoice);
        solver = new SmallSolver(dimension, kernels);
    }

    /** This thread's instance, unless that is in use: a listener may solve too. */
    public static SmallMethod of(int dimension, LoopChoice loopChoice) {
        WeakReference<SmallMethod> cached = SCRATCH.get();
        SmallMethod method = cached == null ? null : cached.get();
        if (method == null
                || method.busy
                || method.loopChoice != loopChoice
                || method.solver.center().length != dimension) {
            method = new SmallMethod(dimension, loopChoice);
            SCRATCH.set(new WeakReference<>(method));
        }
        return method;
    }

    /** Returns whether the gap was closed. If it was not, a ball is kept only if the monitor said to stop. */
    public boolean solve(Rows rows, Incumbent best, Monitor monitor, double tolerance) {
        busy = true;
        kernels.resetUsage();
        monitor.countPass(1);
        SmallSolver.State state = solver.start(rows, 0, (int) rows.count(), tolerance);
        rows.checkReadable();
        while (state != SmallSolver.State.FAILED) {
            boolean closed = state == SmallSolver.State.CLOSED;
            if (closed || monitor.isObserved()) {
                certify(best, closed);
            }
            if (solver.pivots() == 0) {
                monitor.scanned(1);
            } else {
                monitor.finishStepped(solver.supportSize(), 0);
            }
            if (closed || monitor.isStopped()) {
                if (!closed) {
                    certify(best, false);
                }
                busy = false;
                return closed;
            }
            state = solver.pivot(tolerance);
        }
        best.forget();
        busy = false;
        return false;
    }

    /** What the last solve did. */
    public Usage usage() {
        return kernels.usage();
    }

    private void certify(Incumbent best, boolean closed) {
        if (closed) {
            best.forget();
            best.allowForRounding(solver.rounding());
        }
        best.offerBall(solver.center().clone(), solver.radius());
        if (best.offerFloor(solver.lowerBound())) {
            long[] support = new long[solver.supportSize()];
            double[] weights = new double[support.length];
            solver.writeProof(0, support, weights, 0);
            best.setProof(support, weights);
        }
    }
}
