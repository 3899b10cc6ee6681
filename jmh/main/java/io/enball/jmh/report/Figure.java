package io.enball.jmh.report;

import io.enball.jmh.GroupBenchmark;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.util.ListStatistics;

/** One benchmark's result, with one choice of parameters. */
record Figure(RunResult result) {
    private static final double CONFIDENCE = 0.95;

    /** Runs a benchmark method. Each setting is {@code parameter=value}, or a JVM flag. */
    static Figure of(Class<?> benchmark, String method, String... settings) {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(benchmark.getName() + "." + method + "$")
                .shouldFailOnError(true);
        if (benchmark == GroupBenchmark.class) {
            options.addProfiler(GCProfiler.class);
        }
        // A silent runner would pass the forks' start-up warnings to standard output, among the tables.
        options.output("jmh/target/last-run.log");
        for (String setting : settings) {
            if (setting.startsWith("-")) {
                options.jvmArgsAppend(setting);
            } else {
                options.param(setting.substring(0, setting.indexOf('=')), setting.substring(setting.indexOf('=') + 1));
            }
        }
        try {
            return new Figure(new Runner(options.build()).runSingle());
        } catch (RunnerException failed) {
            throw new IllegalStateException(method + " " + List.of(settings), failed);
        }
    }

    /** In the benchmark's own unit. */
    double time() {
        return result.getPrimaryResult().getScore();
    }

    String timeWithError() {
        return withError(
                overIterations(iteration -> iteration.getPrimaryResult().getScore()));
    }

    double readMillis() {
        return overIterations(Figure::readMillis).getMean();
    }

    double reads() {
        return inReads().getMean();
    }

    String readsWithError() {
        return withError(inReads());
    }

    double gap() {
        return overIterations(iteration -> secondary(iteration, "gap")).getMean();
    }

    double allocatedBytes() {
        return overIterations(iteration -> secondary(iteration, "gc.alloc.rate.norm"))
                .getMean();
    }

    private ListStatistics inReads() {
        return overIterations(iteration -> iteration.getPrimaryResult().getScore() / readMillis(iteration));
    }

    private static double readMillis(IterationResult iteration) {
        return secondary(iteration, "readMillis") / secondary(iteration, "reads");
    }

    private static double secondary(IterationResult iteration, String name) {
        return Objects.requireNonNull(iteration.getSecondaryResults().get(name), name)
                .getScore();
    }

    private ListStatistics overIterations(ToDoubleFunction<IterationResult> figure) {
        return new ListStatistics(result.getAggregatedResult().getIterationResults().stream()
                .mapToDouble(figure)
                .toArray());
    }

    private static String withError(ListStatistics values) {
        return brief(values.getMean()) + " ± " + rounded(values.getMeanErrorAt(CONFIDENCE), 2);
    }

    /** Three significant digits. */
    static String brief(double value) {
        return rounded(value, 3);
    }

    private static String rounded(double value, int digits) {
        return Double.isFinite(value)
                ? new BigDecimal(value).round(new MathContext(digits)).toPlainString()
                : "?";
    }
}
