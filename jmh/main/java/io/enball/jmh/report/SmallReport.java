package io.enball.jmh.report;

import static io.enball.jmh.report.Figure.brief;

import io.enball.jmh.SmallBenchmark;
import java.util.ArrayList;
import java.util.List;

/** The table of small calls. */
final class SmallReport {
    private static final int CALLS = SmallBenchmark.Inputs.COUNT;

    private SmallReport() {}

    static void print() {
        Report.header("m x n", "Enball, µs", "miniball's time over ours", "JTS's time over ours");
        SmallBenchmark calls = new SmallBenchmark();
        for (String size : List.of("10x2", "100x3", "1000x2", "200x30")) {
            SmallBenchmark.Inputs inputs = new SmallBenchmark.Inputs();
            inputs.size = size;
            inputs.prepare();
            List<Runnable> tasks = new ArrayList<>();
            tasks.add(InTurn.repeated(CALLS, () -> calls.arrays(inputs)));
            tasks.add(InTurn.repeated(CALLS, () -> calls.miniball(inputs)));
            boolean inPlane = size.endsWith("x2");
            if (inPlane) {
                SmallBenchmark.Plane plane = new SmallBenchmark.Plane();
                plane.count = Integer.parseInt(size.replace("x2", ""));
                plane.prepare();
                tasks.add(InTurn.repeated(CALLS, () -> calls.jts(plane)));
            }
            InTurn turns = new InTurn(() -> {}, tasks);
            Report.row(
                    size.replace("x", " x "),
                    brief(turns.medianNanos(0) / 1000 / CALLS),
                    brief(turns.ratio(1, 0)),
                    inPlane ? brief(turns.ratio(2, 0)) : "");
        }
    }
}
