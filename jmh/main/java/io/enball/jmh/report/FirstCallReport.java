package io.enball.jmh.report;

import io.enball.jmh.Processes;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The table of first calls. JMH itself warms much of what a first call pays for, so each is a JVM of its own. */
final class FirstCallReport {
    private static final int JVMS = 5, CALLS = 10;

    /** Above this many values a call of miniball takes many seconds, and the table of workloads has it. */
    private static final int MOST_PEER_VALUES = 3_000_000;

    private FirstCallReport() {}

    static void print() throws IOException {
        Report.header(
                "m x n",
                "`double[][]`, ms",
                "Segment, ms",
                "miniball, ms",
                "First ten calls, ms",
                "The same, without the flag");
        for (int[] shape :
                new int[][] {{4, 2}, {10_000, 3}, {1_000_000, 3}, {10_000, 100}, {1_000_000, 100}, {100_000, 1000}}) {
            Report.row(
                    String.format(Locale.ROOT, "%,d x %,d", shape[0], shape[1]),
                    median("arrays", shape, 1, true),
                    median("segment", shape, 1, true),
                    shape[0] * shape[1] <= MOST_PEER_VALUES ? median("miniball", shape, 1, true) : "",
                    median("segment", shape, CALLS, true),
                    median("segment", shape, CALLS, false));
        }
    }

    private static String median(String form, int[] shape, int calls, boolean flag) throws IOException {
        List<String> command = new ArrayList<>(List.of(Processes.tool("java")));
        if (flag) {
            command.add("--add-modules=jdk.incubator.vector");
        }
        command.addAll(List.of(
                "-cp",
                System.getProperty("java.class.path"),
                FirstCall.class.getName(),
                form,
                "" + shape[0],
                "" + shape[1],
                "" + calls));
        double[] totals = new double[JVMS];
        for (int jvm = 0; jvm < JVMS; jvm++) {
            String times = new String(Processes.output(command), StandardCharsets.UTF_8).strip();
            totals[jvm] = Arrays.stream(times.split(" ", -1))
                    .mapToDouble(Double::parseDouble)
                    .sum();
        }
        Arrays.sort(totals);
        return Figure.brief(totals[JVMS / 2]);
    }
}
