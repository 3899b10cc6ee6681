package io.enball;

import java.util.Locale;

/** The ways to solve. All but {@link #AUTO} run on every row, with the settings of a {@link Smoothing}. */
public enum Method {
    /** The default, and by far the fastest: a few scans of the data, and an exact solve of the farthest rows. */
    AUTO,
    /** Algorithm 2 of Liu, Diao, Ye and Liu: Newton-CG with the gradient and Hessian truncated to the rows S. */
    INEXACT_NEWTON,
    /** Classical Newton-CG, which is Algorithm 2 with epsilon_3 = 0. */
    NEWTON,
    /** The same paper's Algorithm 1: limited-memory BFGS. */
    LBFGS;

    /** The name on the command line and in JSON, such as {@code inexact-newton}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
