package io.enball.internal.ball.auto;

import io.enball.internal.ball.finish.DirectSolver;
import io.enball.internal.ball.proof.Incumbent;
import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.run.Monitor;
import io.enball.internal.engine.warmup.LoopChoice;
import io.enball.internal.engine.warmup.Usage;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** Runs a {@link DirectSolver} on one set, where setting up the scans would take longer than the solve. */
public final class DirectMethod {
    /** Each thread's last instance, until the collector wants it. */
    private static final ThreadLocal<@Nullable WeakReference<DirectMethod>> SCRATCH = new ThreadLocal<>();

    private final LoopChoice loopChoice;
    private final Kernels kernels;
    private final DirectSolver solver;
    private boolean busy;

    private DirectMethod(int dimension, LoopChoice loopChoice) {
        this.loopChoice = loopChoice;
        kernels = new Kernels(loopChoice);
        solver = Direct.solver(dimension, kernels);
    }

    /** This thread's instance, unless that is in use: a listener may solve too. Call {@link #release} after the last use. */
    public static DirectMethod borrow(int dimension, LoopChoice loopChoice) {
        WeakReference<DirectMethod> cached = SCRATCH.get();
        DirectMethod method = cached == null ? null : cached.get();
        if (method == null
                || method.busy
                || method.loopChoice != loopChoice
                || method.solver.center().length != dimension) {
            method = new DirectMethod(dimension, loopChoice);
            SCRATCH.set(new WeakReference<>(method));
        }
        method.busy = true;
        method.kernels.resetUsage();
        return method;
    }

    /** Returns what its loops did. */
    public Usage release() {
        solver.share(null);
        busy = false;
        return kernels.usage();
    }

    public DirectSolver solver() {
        return solver;
    }

    /** Leaves a ball only if it closed the gap, or the monitor said to stop. */
    public void solve(Rows rows, @Nullable Start start, double tolerance, Incumbent best, Monitor monitor) {
        if (start != null) {
            solver.suggest(start.support(), start.weights(), 0, start.support().length);
        }
        DirectSolver.State state = solver.start(rows, 0, (int) rows.count(), tolerance);
        for (int steps = 0; state != DirectSolver.State.FAILED; state = solver.step(monitor)) {
            boolean closed = state == DirectSolver.State.CLOSED, read = solver.shareRead() > 0;
            if (read) {
                rows.checkReadable();
                monitor.countPass(solver.shareRead());
            }
            if (monitor.isObserved()) {
                certify(best, closed);
            }
            if (solver.steps() > steps) {
                monitor.countFinishSteps(solver.steps() - steps - 1L);
                monitor.finishStepped(solver.supportSize(), 0);
                steps = solver.steps();
            }
            if (read) {
                monitor.scanned(solver.supportSize());
            }
            if (closed || monitor.isStopped()) {
                certify(best, closed);
                return;
            }
        }
        rows.checkReadable();
        best.forget();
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
            solver.writeProof(support, weights, 0);
            best.setProof(support, weights);
        }
    }
}
