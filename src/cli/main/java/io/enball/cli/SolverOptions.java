package io.enball.cli;

import io.enball.Listener;
import io.enball.Method;
import io.enball.Smoothing;
import io.enball.Solver;
import java.time.Duration;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options of solve that make its {@link Solver}. */
final class SolverOptions {
    static final double DEFAULT_TOLERANCE = 1e-12;

    /** A ForkJoinPool takes no more. */
    private static final int MAX_THREADS = 32_767;

    enum Schedule {
        PUBLISHED,
        RELATIVE
    }

    @Spec(Spec.Target.MIXEE)
    CommandSpec spec;

    @Option(names = "--method", paramLabel = "NAME", description = "auto (default), inexact-newton, newton or lbfgs.")
    Method method = Method.AUTO;

    @Option(
            names = "--schedule",
            paramLabel = "NAME",
            description =
                    "For the paper's methods: relative (default), for data in any units, or published, as in the paper.")
    @Nullable
    Schedule schedule;

    @Option(names = "--tolerance", paramLabel = "T", description = "The relative gap that is optimal. Default: 1e-12.")
    double tolerance = DEFAULT_TOLERANCE;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "The most threads that solve. Default: one for each processor.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "Ends the solve with the best ball so far.")
    double seconds = Double.POSITIVE_INFINITY;

    double effort = 1;

    void check() {
        require(tolerance > 0 && tolerance < 1, "--tolerance must be between 0 and 1");
        require(threads >= 1 && threads <= MAX_THREADS, "--threads must be from 1 to " + MAX_THREADS);
        require(seconds >= 0, "--time-limit must not be negative");
        require(schedule == null || method != Method.AUTO, "--schedule is for the paper's methods; give --method too");
    }

    void require(boolean holds, String rule) {
        if (!holds) {
            throw new ParameterException(spec.commandLine(), rule);
        }
    }

    /** What is left of the time limit after so many nanoseconds. */
    Solver solver(ForkJoinPool pool, Listener listener, long spent) {
        Solver.Builder builder = Solver.builder()
                .method(method)
                .tolerance(tolerance)
                .effort(effort)
                .pool(pool)
                .listener(listener);
        builder.timeLimit(Duration.ofNanos(
                Double.isInfinite(seconds) ? Long.MAX_VALUE : Math.max(0, (long) (seconds * 1e9) - spent)));
        return (schedule == Schedule.PUBLISHED ? builder.smoothing(Smoothing.published()) : builder).build();
    }
}
