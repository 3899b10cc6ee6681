package io.enball.jmh;

import io.enball.Solver;
import io.enball.SolverTuning;
import io.enball.jmh.data.Workload;
import org.openjdk.jmh.annotations.Param;

/** The default method with and without Algorithm 2 before its finish, which decides where Algorithm 2 runs. */
public class SmoothingBenchmark extends StageBenchmark {
    @Param({"TALL", "SHELL", "CROWDED", "THRONGED"})
    public Workload workload;

    @Param({"false", "true"})
    public boolean smooth;

    @Override
    Workload workload() {
        return workload;
    }

    @Override
    Solver solver() {
        return SolverTuning.smoothing(smooth);
    }
}
