package io.enball.jmh.report;

import io.enball.jmh.SolveBenchmark;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs each benchmark once at a tiny size, with its checks, so that none stops working unseen. */
final class Smoke {
    private Smoke() {}

    public static void main(String[] arguments) throws RunnerException {
        int runs = new Runner(new OptionsBuilder()
                        .mode(Mode.SingleShotTime)
                        .forks(0)
                        .warmupIterations(0)
                        .measurementIterations(1)
                        .param("share", "0.002")
                        .param("rows", "100")
                        .param("workload", "TALL", "EMBEDDINGS", "CLOUD")
                        .param(
                                "setting",
                                Arrays.stream(SolveBenchmark.Setting.values())
                                        .map(Enum::name)
                                        .toArray(String[]::new))
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .run()
                .size();
        System.out.println("Benchmarks run: " + runs + ", failures: 0");
    }
}
