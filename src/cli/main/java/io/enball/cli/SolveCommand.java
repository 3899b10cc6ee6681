package io.enball.cli;

import io.enball.EnclosingBall;
import io.enball.Method;
import io.enball.Solver;
import io.enball.io.internal.buffer.Labels;
import io.enball.io.internal.output.OutputFile;
import io.enball.io.internal.read.Dataset;
import io.enball.io.internal.result.ResultJson;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "solve",
        description = "Finds the smallest ball around the rows of a file.",
        footer = {
            "  enball solve examples/sensors.csv --plot sensors.svg",
            "  enball solve table.csv --columns x,y,z --radius-column size",
            "  enball solve vectors.npy --json > result.json",
            "  cut -f 2-4 table.tsv | enball solve -"
        })
final class SolveCommand implements Callable<Integer> {
    /** A ForkJoinPool takes no more. */
    private static final int MOST_THREADS = 32_767;

    private final Console console;

    @Spec
    CommandSpec spec;

    @Mixin
    InputOptions input;

    @Option(names = "--method", paramLabel = "NAME", description = "auto (default), inexact-newton, newton or lbfgs.")
    Method method = Method.AUTO;

    @Option(names = "--tolerance", paramLabel = "T", description = "The relative gap that is optimal. Default: 1e-12.")
    double tolerance = 1e-12;

    @Option(names = "--threads", paramLabel = "N", description = "The most threads. Default: one for each processor.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "Ends the solve with the best ball so far.")
    double seconds = Double.POSITIVE_INFINITY;

    @Option(names = "--json", description = "Prints one JSON object in place of the summary.")
    boolean json;

    @Option(names = "--plot", paramLabel = "FILE.svg", description = "Draws the answer.")
    @Nullable
    Path plot;

    @Option(names = "--verbose", description = "Prints each iteration on standard error.")
    boolean verbose;

    SolveCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        require(tolerance > 0 && tolerance < 1, "--tolerance must be between 0 and 1");
        require(threads >= 1 && threads <= MOST_THREADS, "--threads must be from 1 to " + MOST_THREADS);
        require(seconds >= 0, "--time-limit must not be negative");
        require(plot == null || !input.reads(plot), "--plot would overwrite the input");
        // The drawing is opened first, so that a wrong path is seen before a long solve.
        try (OutputFile drawing = plot == null ? null : new OutputFile(plot);
                Arena arena = Arena.ofShared()) {
            Dataset data = input.load(console, arena);
            Trace trace = new Trace(verbose ? console.err() : null);
            EnclosingBall ball;
            String[] labels;
            try (var _ = new Interruption()) {
                ball = verbose ? solve(data, trace) : Progress.during(console, trace::status, () -> solve(data, trace));
                Labels rowLabels = data.table().labels();
                labels = rowLabels == null ? new String[0] : rowLabels.of(ball.support());
                console.out()
                        .print(
                                json
                                        ? ResultJson.of(ball, tolerance, labels)
                                        : Summary.of(ball, input.describe(data), labels));
                console.out().flush();
            }
            if (drawing != null) {
                String svg = draw(data, ball, labels, trace);
                drawing.stream().write(svg.getBytes(StandardCharsets.UTF_8));
                drawing.commit();
            }
            return ball.statistics().finished() ? Main.ANSWERED : Main.STOPPED_SHORT;
        }
    }

    private EnclosingBall solve(Dataset data, Trace trace) {
        try (ForkJoinPool pool = new ForkJoinPool(threads)) {
            return Solver.builder()
                    .method(method)
                    .tolerance(tolerance)
                    .pool(pool)
                    .timeLimit(Duration.ofNanos((long) (seconds * 1e9)))
                    .listener(trace)
                    .build()
                    .solve(data.balls());
        } catch (IllegalArgumentException | IllegalStateException bad) {
            String problem = String.valueOf(bad.getMessage());
            throw new IllegalArgumentException(
                    input.name() + ": " + problem
                            + (problem.startsWith("row ") ? " (an array's rows and columns count from 0)" : ""),
                    bad);
        }
    }

    private void require(boolean holds, String rule) {
        if (!holds) {
            throw new ParameterException(spec.commandLine(), rule);
        }
    }

    private String draw(Dataset data, EnclosingBall ball, String[] labels, Trace trace) throws IOException {
        return Progress.during(
                console,
                () -> "drawing",
                () -> data.balls().dimension() == 2
                        ? PlanePlot.draw(data, ball, labels)
                        : DepthPlot.draw(data.balls(), ball, trace.gaps(ball)));
    }
}
