package io.enball.internal.ball.paper;

import io.enball.internal.engine.kernel.ArrayKernel;
import io.enball.internal.engine.linear.ConjugateGradients;
import java.util.function.BooleanSupplier;

/** A smoothed function, as Algorithm 2 sees it. One pass fixes a line, on which any point is then cheap to evaluate. */
public interface Objective {
    ArrayKernel arrays();

    /** Sets mu and epsilon_3, and finds S and the gradient at x without another pass. */
    void smooth(double mu, double epsilon3);

    double[] x();

    double[] gradient();

    default double gradientNorm() {
        return Math.sqrt(arrays().dot(gradient(), gradient()));
    }

    /** |S|. */
    int activeCount();

    /** The truncated Hessian at x times d. */
    void hessianProduct(double[] d, double[] into);

    /** Solves the Newton equation at x by conjugate gradients, to a relative residual of eta. Returns their steps. */
    default int solveNewtonEquation(double eta, double[] d, BooleanSupplier giveUp) {
        return ConjugateGradients.solve(this::hessianProduct, gradient(), eta, d, arrays(), giveUp);
    }

    /** The one pass of a step: fixes the line from x along d. */
    void readAlong(double[] d);

    /** The value at a step along the line, less a constant. One over the ceiling may be given too low, though still over it. */
    double evaluate(double step, double ceiling);

    /** Makes the last point evaluated x, and finds S and the gradient there. Returns whether x changed. */
    boolean moveToTrial();
}
