package io.enball.internal.ball.auto;

import io.enball.internal.ball.finish.SphereFit;
import io.enball.internal.ball.paper.NewtonCg;
import io.enball.internal.ball.paper.Schedule;
import io.enball.internal.ball.paper.SmoothedObjective;
import io.enball.internal.ball.paper.WeightProof;
import io.enball.internal.ball.proof.Context;
import io.enball.internal.ball.proof.Incumbent;
import io.enball.internal.engine.linear.Cholesky;
import io.enball.internal.engine.linear.ConjugateGradients;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.run.Monitor;
import io.enball.internal.engine.run.Step;
import io.enball.internal.engine.scan.LocalSource;
import io.enball.internal.engine.scan.RowPasses;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * For points almost on a sphere. An exact proof has n + 1 rows, and even a loose one of that kind costs a dense linear
 * programme. But the sphere that fits a sample is nearly the answer, and from there Algorithm 2 soon
 * spreads weights over the rows, or over a sample of them, that prove so.
 */
final class SpreadBound {
    private static final double MU_FACTOR = 0.25, SMALLEST_MU = 1e-13;

    private final LocalSource source;
    private final int @Nullable [] sample;
    private final Rows rows;
    private final double tolerance;

    /** Otherwise the weights are wanted for their centre, and a proof after each step would be wasted. */
    private final boolean mayClose;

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

    /** {@code sample} is null for all the rows. */
    private SpreadBound(LocalSource source, int @Nullable [] sample, SphereFit fit, Context context) {
        this.source = source;
        this.sample = sample;
        tolerance = context.tolerance();
        best = context.best();
        monitor = context.monitor();
        mayClose = mayClose(fit, context);
        mu = mayClose ? Math.max(4 * fit.thickness(), Math.clamp(tolerance, 1e-7, 1e-6)) : fit.thickness() / 2;
        covariance = fit.covariance();
        RowPasses passes = context.passesOver(source.rows());
        rows = sample == null ? source.rows() : source.rows().select(MemorySegment.ofArray(sample));
        f = new SmoothedObjective(sample == null ? passes : passes.over(rows), fit.center());
        proof = new WeightProof(source.rows(), passes, null, best);
        countPass(f.takeShareRead());
    }

    /** Whether the tolerance is so loose that the rows' last digits do not matter. */
    static boolean mayClose(SphereFit fit, Context context) {
        return context.tolerance() > fit.thickness();
    }

    /** On all the rows. Null unless the fitted sphere is as good a ball as the best so far. */
    static @Nullable SpreadBound start(LocalSource source, SphereFit fit, Context context) {
        SpreadBound spread = new SpreadBound(source, null, fit, context);
        double radius = source.roundUp(spread.f.startReach());
        if (!(radius <= context.best().reach() * (1 + context.tolerance()))) {
            return null;
        }
        context.best().offerBall(fit.center(), radius);
        return spread;
    }

    /** If the rows all tie, any of them that surround the centre prove as much as all do. This gives a bound, and no ball. */
    static SpreadBound onSample(LocalSource source, int size, SphereFit fit, Context context) {
        int[] sample = Arrays.stream(source.sample(size).ids())
                .mapToInt(Math::toIntExact)
                .toArray();
        return new SpreadBound(source, sample, fit, context);
    }

    private void countPass(double share) {
        monitor.countPass(share * rows.count() / source.count());
    }

    private void prove() {
        proof.offer(f, row -> sample == null ? row : sample[row]);
    }

    /** Lowers mu until the gap closes, or about so many reads of its rows have been spent in all. */
    void advance(double mostReads) {
        BooleanSupplier giveUp =
                () -> monitor.mustStop() || reads > mostReads || best.isClosed(tolerance) || hasCollapsed();
        while (mu > SMALLEST_MU && !giveUp.getAsBoolean()) {
            // The bound loses half the square of the gradient.
            double gradient = Math.sqrt(mayClose ? Math.min(mu, tolerance) : mu);
            Schedule stage =
                    new Schedule(List.of(new Schedule.Stage(mu, gradient, 1, 0.8 * gradient))).scaledTo(best.reach());
            boolean finished = NewtonCg.minimize(f, this::solveNewtonEquation, stage, this::stepped, giveUp);
            if (!best.isClosed(tolerance)) {
                prove();
            }
            spreads |= finished;
            mu = finished ? mu * MU_FACTOR : giveUp.getAsBoolean() && !hasCollapsed() ? mu : 0;
        }
    }

    /** At the first mu every row has weight, unless the sphere's centre lies outside the points' hull, and is not the answer. */
    boolean hasCollapsed() {
        return !spreads && f.activeCount() > 0 && f.activeCount() < rows.count() / 2;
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
        reads += share + (step.cgSteps() + 2.0) * f.activeCount() / rows.count();
        countPass(share);
        if (sample == null) {
            best.offerBall(f.lineStart().clone(), source.roundUp(f.startReach()));
        }
        if (mayClose && step.gradientNorm() * step.gradientNorm() < 1 - best.floor() / best.reach()) {
            prove();
        }
        monitor.smoothed(
                new Step(step.phase(), mu, step.activeRows(), step.gradientNorm(), step.cgSteps(), step.length()));
    }

    /** Its farthest rows are the likeliest support. */
    double[] center() {
        return f.x().clone();
    }
}
