package io.enball;

import io.enball.internal.engine.run.Monitor;
import io.enball.internal.engine.run.Step;
import java.time.Duration;

/** The figures of one iteration, immutable. A figure that does not apply to the phase is NaN, or 0 for a count. */
public final class Iteration {
    /** The part of a method that an iteration belongs to. */
    public enum Phase {
        /** A pass over the data for its farthest rows. */
        SCAN,
        /** A Newton-CG or L-BFGS step on the smoothed objective. */
        SMOOTH,
        /** A step of the exact solve of the working set. */
        FINISH
    }

    private final Step step;
    private final int passes;
    private final double radius;
    private final double lowerBound;
    private final long elapsedNanos;

    Iteration(Step step, Monitor monitor) {
        this.step = step;
        this.passes = monitor.passes();
        this.radius = monitor.radius();
        this.lowerBound = monitor.lowerBound();
        this.elapsedNanos = monitor.elapsedNanos();
    }

    /** Which part of the method ran. */
    public Phase phase() {
        return switch (step.phase()) {
            case SCAN -> Phase.SCAN;
            case SMOOTH -> Phase.SMOOTH;
            case FINISH -> Phase.FINISH;
        };
    }

    /** The passes over the data so far. */
    public int passes() {
        return passes;
    }

    /** The smallest enclosing radius so far. */
    public double radius() {
        return radius;
    }

    /** The highest proved lower bound so far. */
    public double lowerBound() {
        return lowerBound;
    }

    /** The smoothing parameter: in the data's units for the paper's methods, and relative to the radius for auto. */
    public double mu() {
        return step.mu();
    }

    /** |S| when smoothing, the support's size when finishing, and the number of rows that a scan returned. */
    public long activeRows() {
        return step.activeRows();
    }

    /** The norm of the truncated gradient after the step. */
    public double gradientNorm() {
        return step.gradientNorm();
    }

    /** The conjugate-gradient steps within this iteration. */
    public int cgSteps() {
        return step.cgSteps();
    }

    /** The step length that the line search took. */
    public double stepLength() {
        return step.length();
    }

    /** The time since the solve began. */
    public Duration elapsed() {
        return Duration.ofNanos(elapsedNanos);
    }

    @Override
    public String toString() {
        return "Iteration[" + phase() + ", passes=" + passes + (Double.isNaN(mu()) ? "" : ", mu=" + mu()) + ", |S|="
                + activeRows() + ", radius=" + radius + ", lowerBound=" + lowerBound + "]";
    }
}
