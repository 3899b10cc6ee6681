package io.enball.internal.run;

/** One iteration's own figures. Those that do not apply to its kind are NaN or 0. */
public record Step(Kind kind, double mu, int activeRows, double gradientNorm, int cgSteps, double length) {
    /** The part of the method that took the step. */
    public enum Kind {
        SCAN,
        SMOOTH,
        FINISH
    }
}
