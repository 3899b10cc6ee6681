package io.enball.internal.ball.paper;

import io.enball.internal.engine.kernel.ArrayKernel;
import io.enball.internal.engine.run.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** The paper's Algorithm 1: limited-memory BFGS on each smoothed problem, with a strong Wolfe line search. */
final class Lbfgs {
    /** The paper names neither the memory nor the curvature constant; these are the customary values. */
    private static final int MEMORY = 7;

    private static final double CURVATURE = 0.9;

    private static final int MAX_STEPS = 20_000;
    private static final int MAX_TRIALS = 200;

    private final SmoothedObjective f;
    private final ArrayKernel arrays;
    private final double sufficientDecrease;
    private final BooleanSupplier giveUp;
    private final List<Correction> history = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Correction(double[] move, double[] gradientChange, double curvature) {}

    private Lbfgs(SmoothedObjective f, double sufficientDecrease, BooleanSupplier giveUp) {
        this.f = f;
        this.arrays = f.arrays();
        this.sufficientDecrease = sufficientDecrease;
        this.giveUp = giveUp;
    }

    /** Returns whether every stage met its gradient tolerance. */
    static boolean minimize(SmoothedObjective f, Schedule schedule, Consumer<Step> report, BooleanSupplier giveUp) {
        for (Schedule.Stage stage : schedule.stages()) {
            if (giveUp.getAsBoolean() || !new Lbfgs(f, schedule.sufficientDecrease(), giveUp).solve(stage, report)) {
                return false;
            }
        }
        return true;
    }

    private boolean solve(Schedule.Stage stage, Consumer<Step> report) {
        f.smooth(stage.mu(), stage.truncation());
        for (int step = 0; !(f.gradientNorm() <= stage.gradientTolerance()); step++) {
            if (step == MAX_STEPS || giveUp.getAsBoolean()) {
                return false;
            }
            double[] before = f.gradient().clone();
            double[] d = direction(stage.mu());
            double alpha = wolfeSearch(d);
            if (alpha == 0 || !f.moveToTrial()) {
                return false;
            }
            remember(d, alpha, before);
            report.accept(new Step(Step.Phase.SMOOTH, stage.mu(), f.activeCount(), f.gradientNorm(), 0, alpha));
        }
        return true;
    }

    /** The two-loop recursion. With no history, the inverse Hessian is taken as mu, since its norm is about 1 / mu. */
    private double[] direction(double mu) {
        int n = f.gradient().length;
        double[] d = new double[n];
        arrays.addScaled(-1, f.gradient(), d, n);
        double[] alphas = new double[history.size()];
        for (int k = history.size() - 1; k >= 0; k--) {
            Correction pair = history.get(k);
            alphas[k] = arrays.dot(pair.move(), d) / pair.curvature();
            arrays.addScaled(-alphas[k], pair.gradientChange(), d, n);
        }
        double scale = mu;
        if (!history.isEmpty()) {
            Correction last = history.getLast();
            scale = last.curvature() / arrays.dot(last.gradientChange(), last.gradientChange());
        }
        for (int j = 0; j < n; j++) {
            d[j] *= scale;
        }
        for (int k = 0; k < history.size(); k++) {
            Correction pair = history.get(k);
            double beta = arrays.dot(pair.gradientChange(), d) / pair.curvature();
            arrays.addScaled(alphas[k] - beta, pair.move(), d, n);
        }
        return d;
    }

    /** A step that meets the strong Wolfe conditions, or 0. As f is convex, the slope's sign brackets one. */
    private double wolfeSearch(double[] d) {
        double startSlope = arrays.dot(d, f.gradient());
        f.readAlong(d);
        double start = f.evaluate(0);
        double curvature = Math.max(CURVATURE, (1 + sufficientDecrease) / 2);
        double low = 0, high = Double.POSITIVE_INFINITY, alpha = 1;
        for (int trial = 0; trial < MAX_TRIALS && startSlope < 0 && !giveUp.getAsBoolean(); trial++) {
            boolean decreases = f.evaluate(alpha) - start <= sufficientDecrease * alpha * startSlope;
            double slope = decreases ? f.trialSlope() : Double.POSITIVE_INFINITY;
            if (Math.abs(slope) <= -curvature * startSlope) {
                return alpha;
            }
            if (slope < 0) {
                low = alpha;
            } else {
                high = alpha;
            }
            alpha = high == Double.POSITIVE_INFINITY ? 4 * alpha : (low + high) / 2;
        }
        return 0;
    }

    private void remember(double[] d, double alpha, double[] gradientBefore) {
        double[] change = f.gradient().clone();
        for (int j = 0; j < d.length; j++) {
            d[j] *= alpha;
            change[j] -= gradientBefore[j];
        }
        double curvature = arrays.dot(d, change);
        if (curvature > 0) {
            if (history.size() == MEMORY) {
                history.removeFirst();
            }
            history.add(new Correction(d, change, curvature));
        }
    }
}
