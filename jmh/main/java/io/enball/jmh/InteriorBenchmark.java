package io.enball.jmh;

import io.enball.Solver;
import io.enball.SolverTuning;
import io.enball.jmh.data.Workload;
import org.openjdk.jmh.annotations.Param;

/** The default method with and without its interior-point guess, on rows almost on a sphere. */
public class InteriorBenchmark extends StageBenchmark {
    @Param({"SHELL", "ROUNDED"})
    public Workload workload;

    @Param({"false", "true"})
    public boolean guess;

    @Override
    Workload workload() {
        return workload;
    }

    @Override
    Solver solver() {
        return SolverTuning.interior(guess);
    }
}
