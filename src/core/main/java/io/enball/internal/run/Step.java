package io.enball.internal.run;

import io.enball.Iteration;

/** One iteration's own figures. Those that do not apply to its phase are NaN or 0. */
public record Step(Iteration.Phase phase, double mu, int activeRows, double gradientNorm, int cgSteps, double length) {}
