package io.enball;

import io.enball.internal.method.Tuning;

/** Lets the benchmarks reach a setting that is not public. */
public final class SolverTuning {
    private SolverTuning() {}

    /** A solver that runs Algorithm 2 on every large new working set, or on none. */
    public static Solver smoothing(boolean always) {
        return Solver.builder()
                .tuning(new Tuning(
                        always ? 1 : Integer.MAX_VALUE, Tuning.DEFAULT.factorLimit(), Tuning.DEFAULT.interiorFrom()))
                .build();
    }
}
