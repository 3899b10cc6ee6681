package io.enball.cli.answer;

import io.enball.Solver;
import io.enball.io.internal.read.Dataset;
import io.enball.io.internal.read.Grouping;
import io.enball.io.internal.result.Earth;
import io.enball.io.internal.result.Euclidean;
import io.enball.io.internal.result.Space;
import java.io.IOException;
import java.util.function.LongFunction;

/** How one kind of answer is found. */
public interface Job {
    /** The settings of a run. {@code solvers} gives one for the time that is left after so many nanoseconds. */
    record Run(Dataset data, boolean geo, double tolerance, LongFunction<Solver> solvers) {
        Space space() {
            return geo ? Earth.SURFACE : Euclidean.SPACE;
        }

        Solver solver() {
            return solvers.apply(0);
        }
    }

    Findings solve(Run run);

    /** Faults name their groups and rows as {@link Grouping#sorted} counts them. */
    default Findings solveEach(Run run, Grouping groups) {
        throw new UnsupportedOperationException("this job takes no groups");
    }

    /** Writes any files of its own, after the answer is printed. */
    default void writeFiles(Dataset data) throws IOException {}
}
