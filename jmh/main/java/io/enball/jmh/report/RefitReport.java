package io.enball.jmh.report;

import static io.enball.jmh.report.Figure.brief;

import com.sun.management.ThreadMXBean;
import io.enball.jmh.CellBenchmark;
import io.enball.jmh.CellSearch;
import io.enball.jmh.RefitBenchmark;
import io.enball.jmh.WarmStartBenchmark;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;

/** The tables for programs that solve the same groups again and again. */
final class RefitReport {
    private RefitReport() {}

    static void printFrames() {
        InTurn animated = frames(RefitBenchmark.Motion.ANIMATED), scattered = frames(RefitBenchmark.Motion.SCATTERED);
        List<String> titles = List.of(
                "`Refit`",
                "`solveEach`",
                "`solveEach`, on packed rows",
                "A sphere around the box's centre, written by hand",
                "meshoptimizer, after gathering the patch");
        Report.header("Each patch, by", "Animated, ns", "Over `Refit`", "Scattered, ns", "Over `Refit`");
        for (int way = 0; way < titles.size(); way++) {
            Report.row(
                    titles.get(way),
                    brief(animated.medianNanos(way) / RefitBenchmark.PATCHES),
                    brief(animated.ratio(way, 0)),
                    brief(scattered.medianNanos(way) / RefitBenchmark.PATCHES),
                    brief(scattered.ratio(way, 0)));
        }
    }

    private static InTurn frames(RefitBenchmark.Motion motion) {
        RefitBenchmark mesh = new RefitBenchmark();
        mesh.motion = motion;
        mesh.prepare();
        return new InTurn(
                mesh::move,
                List.of(mesh::refit, mesh::solveEach, mesh::solveEachPacked, mesh::boxCentred, mesh::meshoptimizer));
    }

    static void printWarmStarts() {
        Report.header("m x n", "Cold, µs", "New row", "Deletion", "Useless start", "Bytes, cold", "Bytes, new row");
        for (String size : List.of("50x16", "50x784", "60x784", "100x256", "1000x64", "1000x784")) {
            List<Runnable> starts = Arrays.stream(WarmStartBenchmark.Start.values())
                    .map(start -> allInputs(size, start))
                    .toList();
            InTurn turns = new InTurn(() -> {}, starts);
            Report.row(
                    size.replace("x", " x "),
                    brief(turns.medianNanos(0) / 1000 / WarmStartBenchmark.INPUTS),
                    brief(turns.ratio(1, 0)),
                    brief(turns.ratio(2, 0)),
                    brief(turns.ratio(3, 0)),
                    allocatedBy(starts.get(0)) / WarmStartBenchmark.INPUTS,
                    allocatedBy(starts.get(1)) / WarmStartBenchmark.INPUTS);
        }
    }

    private static Runnable allInputs(String size, WarmStartBenchmark.Start start) {
        WarmStartBenchmark cell = new WarmStartBenchmark();
        cell.size = size;
        cell.start = start;
        cell.prepare();
        return InTurn.repeated(WarmStartBenchmark.INPUTS, cell::solve);
    }

    private static long allocatedBy(Runnable task) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        task.run();
        return threads.getCurrentThreadAllocatedBytes() - before;
    }

    static void printCells() throws IOException {
        List<CellSearch> searches = CellBenchmark.searches();
        Report.header(
                "Bound on each cell",
                "Time for all cells, ms",
                "Mean radius",
                "Rows measured",
                "With each row's distance stored");
        for (int kind = 0; kind < 2; kind++) {
            CellSearch search = searches.get(kind);
            Report.row(
                    kind == 0 ? "The smallest ball" : "The centroid and its farthest row",
                    Figure.of(CellBenchmark.class, kind == 0 ? "balls" : "centroids")
                            .timeWithError(),
                    brief(search.meanRadius()),
                    Math.round(100 * search.shareMeasured(false)) + "%",
                    Math.round(100 * search.shareMeasured(true)) + "%");
        }
    }
}
