package io.enball;

import io.enball.internal.ball.auto.Tuning;

/** Lets the benchmarks reach settings that are not public. */
public final class SolverTuning {
    private SolverTuning() {}

    /** A solver that runs Algorithm 2 on every large new working set, or on none. */
    public static Solver smoothing(boolean always) {
        return Solver.builder()
                .tuning(new Tuning(
                        always ? 1 : Integer.MAX_VALUE,
                        Tuning.DEFAULT.factorLimit(),
                        Tuning.DEFAULT.interiorFrom(),
                        true))
                .build();
    }

    /** A solver that may use the interior-point guess in any dimension, or in none. */
    public static Solver interior(boolean always) {
        return Solver.builder()
                .tuning(new Tuning(
                        Tuning.DEFAULT.smoothFrom(),
                        Tuning.DEFAULT.factorLimit(),
                        always ? 1 : Integer.MAX_VALUE,
                        true))
                .build();
    }
}
