package io.enball.internal.gram;

import io.enball.internal.kernel.Kernels;
import io.enball.internal.kernel.gate.LoopChoice;
import io.enball.internal.kernel.gate.Usage;
import io.enball.internal.proof.Context;
import io.enball.internal.proof.Incumbent;
import io.enball.internal.rows.Rows;
import io.enball.internal.run.Monitor;
import io.enball.internal.run.ScratchCache;

/** The default method's short cut for one set that {@link GramSolver} suits. */
public final class GramMethod {
    private static final ScratchCache<GramMethod> SCRATCH = new ScratchCache<>();

    private final LoopChoice loopChoice;
    private final Kernels kernels;
    private final GramSolver solver;

    private GramMethod(int dimension, LoopChoice loopChoice) {
        this.loopChoice = loopChoice;
        kernels = new Kernels(loopChoice);
        solver = new GramSolver(dimension, kernels);
    }

    /** Leaves a ball only if it closed the gap, or the monitor said to stop. Returns what its own loops did. */
    public static Usage solve(Rows rows, LoopChoice loopChoice, Context context) {
        GramMethod method = SCRATCH.take();
        if (method == null || method.loopChoice != loopChoice || method.solver.center().length != rows.dimension()) {
            method = new GramMethod(rows.dimension(), loopChoice);
        }
        method.kernels.resetUsage();
        method.run(rows, context);
        Usage usage = method.kernels.usage();
        method.solver.bind(null, null, null);
        SCRATCH.leave(method);
        return usage;
    }

    private void run(Rows rows, Context context) {
        Monitor monitor = context.monitor();
        boolean large = rows.count() * rows.dimension() > GramSolver.LARGE;
        solver.bind(rows, large ? null : context.kernels().rows(rows), large ? context.passesOver(rows) : null);
        GramSolver.State state = solver.start(0, (int) rows.count(), context.tolerance());
        for (int steps = 0; state != GramSolver.State.FAILED; state = solver.round(monitor)) {
            rows.checkReadable();
            if (solver.shareRead() > 0) {
                monitor.countPass(solver.shareRead());
            }
            boolean closed = state == GramSolver.State.CLOSED;
            if (monitor.isObserved()) {
                certify(context.best(), closed);
            }
            if (solver.steps() > steps) {
                monitor.countFinishSteps(solver.steps() - steps - 1L);
                monitor.finishStepped(solver.supportSize(), 0);
                steps = solver.steps();
            }
            monitor.scanned(solver.supportSize());
            if (closed || monitor.isStopped()) {
                certify(context.best(), closed);
                return;
            }
        }
        context.best().forget();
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
