package io.enball.internal.engine.run;

/** One iteration's own figures. Those that do not apply to its phase are NaN or 0. */
public record Step(Phase phase, double mu, int activeRows, double gradientNorm, int cgSteps, double length) {
    /** As users see it in {@code Iteration}. */
    public enum Phase {
        SCAN,
        SMOOTH,
        FINISH
    }
}
