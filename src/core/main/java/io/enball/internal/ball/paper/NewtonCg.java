package io.enball.internal.ball.paper;

import io.enball.internal.engine.run.Step;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** The paper's Algorithm 2. With epsilon_3 = 0 it is classical Newton-CG. */
public final class NewtonCg {
    /** The paper's instances need at most a few hundred steps for one mu. */
    private static final int MAX_STEPS = 2000;

    /** The search gives up at this step length, or after this many trials if beta is near 1. */
    private static final double SHORTEST_STEP = 0x1p-200;

    private static final int MAX_TRIALS = 2000;

    private NewtonCg() {}

    /** See {@link Objective#solveNewtonEquation}. */
    @FunctionalInterface
    public interface Equation {
        int solve(double eta, double[] d, BooleanSupplier giveUp);
    }

    /** Returns whether every stage met its gradient tolerance. */
    public static boolean minimize(Objective f, Schedule schedule, Consumer<Step> report, BooleanSupplier giveUp) {
        return minimize(f, f::solveNewtonEquation, schedule, report, giveUp);
    }

    /** The same, with another way to solve the Newton equation. */
    public static boolean minimize(
            Objective f, Equation equation, Schedule schedule, Consumer<Step> report, BooleanSupplier giveUp) {
        double[] d = new double[f.x().length];
        for (Schedule.Stage stage : schedule.stages()) {
            if (giveUp.getAsBoolean()) {
                return false;
            }
            f.smooth(stage.mu(), stage.truncation()); // Line 4: S, and the truncated gradient.
            for (int j = 0; !(f.gradientNorm() <= stage.gradientTolerance()); j++) { // Line 8.
                if (j == MAX_STEPS || Double.isNaN(f.gradientNorm())) {
                    return false;
                }
                int cgSteps = equation.solve(eta(f, stage.enough()), d, giveUp); // Line 5.
                if (giveUp.getAsBoolean()) {
                    return false;
                }
                double alpha = backtrack(f, d, schedule, giveUp); // Line 6.
                if (alpha == 0 || !f.moveToTrial()) {
                    return false;
                }
                report.accept(
                        new Step(Step.Phase.SMOOTH, stage.mu(), f.activeCount(), f.gradientNorm(), cgSteps, alpha));
            }
        }
        return true;
    }

    /** The residual to which line 5 solves the Newton equation: min(0.5, sqrt |gradient|), unless less is enough. */
    public static double eta(Objective f, double enough) {
        return Math.min(0.5, Math.max(Math.sqrt(f.gradientNorm()), enough / f.gradientNorm()));
    }

    /** The largest beta^l that meets the sufficient decrease condition, or 0. It reads the data once. */
    private static double backtrack(Objective f, double[] d, Schedule schedule, BooleanSupplier giveUp) {
        double slope = f.arrays().dot(d, f.gradient());
        f.readAlong(d);
        double start = f.evaluate(0, Double.POSITIVE_INFINITY);
        double alpha = 1;
        for (int l = 0; l < MAX_TRIALS && alpha > SHORTEST_STEP && slope < 0 && !giveUp.getAsBoolean(); l++) {
            double decrease = schedule.sufficientDecrease() * alpha * slope;
            if (f.evaluate(alpha, Math.nextUp(start + decrease / 2)) - start <= decrease) {
                return alpha;
            }
            alpha *= schedule.backtracking();
        }
        return 0;
    }
}
