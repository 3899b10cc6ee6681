package io.enball.jmh.report;

import io.enball.jmh.Processes;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables of first calls. JMH itself warms much of what a first call pays for, so each is a JVM of its own. */
final class FirstCallReport {
    private static final int JVMS = 5;

    /** Above this many values a call of miniball takes many seconds, and the table of workloads has it. */
    private static final int MAX_PEER_VALUES = 3_000_000;

    private FirstCallReport() {}

    static void printJobs() throws IOException {
        Report.header("Job", "First call, ms", "First ten, ms", "On vector loops after, ms", "Warm, ms");
        for (FirstSeconds.Job job : FirstSeconds.Job.values()) {
            double[][] runs = run(FirstSeconds.class, job.name());
            Report.row(Stream.concat(
                            Stream.of(job.title),
                            IntStream.range(0, 4).mapToObj(figure -> median(runs, times -> times[figure])))
                    .toArray());
        }
    }

    static void print() throws IOException {
        Report.header("m x n", "`double[][]`, ms", "Segment, ms", "miniball, ms");
        for (int[] shape : new int[][] {{4, 2}, {10_000, 3}, {1_000_000, 3}, {10_000, 100}, {1_000_000, 100}}) {
            Report.row(
                    String.format(Locale.ROOT, "%,d x %,d", shape[0], shape[1]),
                    firstCall("arrays", shape),
                    firstCall("segment", shape),
                    shape[0] * shape[1] <= MAX_PEER_VALUES ? firstCall("miniball", shape) : "");
        }
    }

    private static String firstCall(String form, int[] shape) throws IOException {
        return median(run(FirstCall.class, form, "" + shape[0], "" + shape[1]), times -> times[0]);
    }

    /** The times that each JVM printed. */
    private static double[][] run(Class<?> main, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Processes.tool("java"),
                "--add-modules=jdk.incubator.vector",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        command.addAll(List.of(arguments));
        double[][] runs = new double[JVMS][];
        for (int jvm = 0; jvm < JVMS; jvm++) {
            String times = new String(Processes.output(command), StandardCharsets.UTF_8).strip();
            runs[jvm] = Arrays.stream(times.split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        }
        return runs;
    }

    private static String median(double[][] runs, ToDoubleFunction<double[]> figure) {
        return Figure.brief(Arrays.stream(runs).mapToDouble(figure).sorted().toArray()[JVMS / 2]);
    }
}
