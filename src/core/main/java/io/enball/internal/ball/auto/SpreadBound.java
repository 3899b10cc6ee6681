package io.enball.internal.ball.auto;

import io.enball.internal.ball.finish.SphereFit;
import io.enball.internal.ball.finish.WorkingSet;
import io.enball.internal.ball.paper.NewtonCg;
import io.enball.internal.ball.paper.Schedule;
import io.enball.internal.ball.paper.SmoothedObjective;
import io.enball.internal.ball.paper.WeightProof;
import io.enball.internal.ball.proof.Context;
import io.enball.internal.ball.proof.Incumbent;
import io.enball.internal.engine.linear.Cholesky;
import io.enball.internal.engine.linear.ConjugateGradients;
import io.enball.internal.engine.rows.Frame;
import io.enball.internal.engine.rows.Validation;
import io.enball.internal.engine.run.Monitor;
import io.enball.internal.engine.run.Step;
import io.enball.internal.engine.scan.Batch;
import io.enball.internal.engine.scan.LocalSource;
import io.enball.internal.engine.scan.RowPasses;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * For points almost on a sphere. An exact proof has n + 1 rows, and even a loose one of that kind costs a dense linear
 * programme. But the sphere that fits a sample is nearly the answer, and from there Algorithm 2 on all the rows soon
 * spreads weights over them that prove so.
 */
final class SpreadBound {
    /** The sample has this many rows for each dimension, or as many as the data and the limit on its values allow. */
    private static final int SAMPLE_FACTOR = 3, SAMPLE_VALUES = 1 << 25;

    /** Beyond this, the fit's matrix would take over 256 MiB. */
    private static final int MAX_DIMENSIONS = 8192;

    private static final double MU_FACTOR = 0.25, SMALLEST_MU = 1e-13;

    private final LocalSource source;
    private final double tolerance;
    private final Incumbent best;
    private final Monitor monitor;
    private final SmoothedObjective f;
    private final WeightProof proof;
    private @Nullable Cholesky covariance;
    private int lastPreconditionedSteps;
    private int lastPlainSteps = ConjugateGradients.MAX_PRECONDITIONED_STEPS / 2;
    private double mu;
    private double reads;
    private boolean spreads;

    private SpreadBound(LocalSource source, SphereFit fit, double firstMu, Context context) {
        this.source = source;
        tolerance = context.tolerance();
        best = context.best();
        monitor = context.monitor();
        RowPasses passes = context.passesOver(source.rows());
        mu = firstMu;
        covariance = fit.covariance();
        f = new SmoothedObjective(passes, fit.center());
        proof = new WeightProof(source.rows(), passes, null, best);
        monitor.countPass(f.takeShareRead());
    }

    /** Whether the rounds have slowed down, with the whole of a sample still as near the boundary as the gap is wide. */
    static boolean suits(LocalSource source, int support, Incumbent best) {
        int n = source.dimension();
        if (support <= n / 8
                || n > MAX_DIMENSIONS
                || source.count() < 2L * n + LocalSource.TESTED_ROWS
                || source.count() > Validation.MAX_COUNT
                || source.rows().hasRadii()
                || best.unit() != 1) {
            return false;
        }
        return best.floor() - source.nearestOfSample(best.center()) < 3 * (best.reach() - best.floor());
    }

    /** Null unless the fitted sphere is thin, and a better ball than the best so far. */
    static @Nullable SpreadBound start(LocalSource source, Context context) {
        Incumbent best = context.best();
        int n = source.dimension();
        int size = (int) Math.min(source.count(), Math.clamp(SAMPLE_VALUES / n, n + n / 4 + 8, SAMPLE_FACTOR * n + 8));
        Batch rows = source.sample(size);
        WorkingSet sample = new WorkingSet(
                rows,
                source.distances(rows, best.center()),
                Frame.unitFor(best.reach()),
                context.kernels(),
                context.workers());
        SphereFit fit = SphereFit.of(sample, best.center(), context.monitor());
        sample.release();
        if (fit == null || !(fit.thickness() < (1 - best.floor() / best.reach()) / 64)) {
            return null;
        }
        double firstMu = Math.max(Math.max(4 * fit.thickness(), Math.min(context.tolerance(), 1e-6)), 1e-7);
        SpreadBound spread = new SpreadBound(source, fit, firstMu, context);
        double radius = source.roundUp(spread.f.startReach());
        if (!(radius < best.reach())) {
            return null;
        }
        best.offerBall(fit.center(), radius);
        return spread;
    }

    /** Lowers mu until the gap closes, or about so many reads of the data have been spent in all. */
    void advance(double mostReads) {
        BooleanSupplier giveUp =
                () -> monitor.mustStop() || reads > mostReads || best.isClosed(tolerance) || hasCollapsed();
        while (mu > SMALLEST_MU && !giveUp.getAsBoolean()) {
            // The bound loses half the square of the gradient.
            Schedule stage = new Schedule(List.of(new Schedule.Stage(mu, Math.sqrt(mu), 1, 0.8 * Math.sqrt(mu))))
                    .scaledTo(best.reach());
            boolean finished = NewtonCg.minimize(f, this::solveNewtonEquation, stage, this::stepped, giveUp);
            if (!best.isClosed(tolerance)) {
                proof.offer(f);
            }
            spreads |= finished;
            mu = finished ? mu * MU_FACTOR : giveUp.getAsBoolean() && !hasCollapsed() ? mu : 0;
        }
    }

    /** At the first mu every row has weight, unless the sphere's centre lies outside the points' hull, and is not the answer. */
    boolean hasCollapsed() {
        return !spreads && f.activeCount() > 0 && f.activeCount() < source.count() / 2;
    }

    /**
     * While the weights are about even, the Hessian is nearly a multiple of the covariance that the fit has factored. But a
     * sample's may be farther from it than the identity is, so the way that last took fewer steps goes next.
     */
    private int solveNewtonEquation(double eta, double[] d, BooleanSupplier giveUp) {
        int steps = 0;
        if (covariance != null && lastPreconditionedSteps <= lastPlainSteps) {
            steps = ConjugateGradients.solve(f::hessianProduct, covariance, f.gradient(), eta, d, f.arrays(), giveUp);
            lastPreconditionedSteps = steps;
            if (steps < ConjugateGradients.MAX_PRECONDITIONED_STEPS) {
                return steps;
            }
            covariance = null;
        }
        lastPlainSteps = f.solveNewtonEquation(eta, d, giveUp);
        return steps + lastPlainSteps;
    }

    private void stepped(Step step) {
        double share = f.takeShareRead();
        reads += share + (step.cgSteps() + 2.0) * f.activeCount() / source.count();
        monitor.countPass(share);
        best.offerBall(f.lineStart().clone(), source.roundUp(f.startReach()));
        if (step.gradientNorm() * step.gradientNorm() < 1 - best.floor() / best.reach()) {
            proof.offer(f);
        }
        monitor.smoothed(
                new Step(step.phase(), mu, step.activeRows(), step.gradientNorm(), step.cgSteps(), step.length()));
    }

    /** Its farthest rows are the likeliest support. */
    double[] center() {
        return f.x().clone();
    }

    double reads() {
        return reads;
    }
}
