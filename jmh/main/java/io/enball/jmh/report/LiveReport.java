package io.enball.jmh.report;

import static io.enball.jmh.report.Figure.brief;

import io.enball.jmh.LiveBenchmark;
import io.enball.jmh.ViewBenchmark;
import java.io.IOException;
import java.util.List;

/** The tables of the live ball and of the views. */
final class LiveReport {
    private LiveReport() {}

    static void printWindows() throws IOException {
        Report.header("Window", "m x n", "A live step, µs", "The caller's check over ours", "A cold solve over ours");
        for (LiveBenchmark.Track track : LiveBenchmark.Track.values()) {
            LiveBenchmark window = new LiveBenchmark();
            window.track = track;
            window.prepare();
            InTurn turns =
                    new InTurn(() -> {}, List.of(window::live, window::ownCheck, InTurn.repeated(10, window::cold)));
            Report.row(
                    track,
                    track.window + " x " + track.dimension,
                    brief(turns.medianNanos(0) / 1000 / LiveBenchmark.STEPS),
                    brief(turns.ratio(1, 0)),
                    brief(turns.ratio(2, 0) / 10 * LiveBenchmark.STEPS));
        }
    }

    static void printViews() {
        Report.header("Columns", "Packed, ms", "`concat` over packed", "`ofColumns` over packed");
        for (int columns : new int[] {3, 45}) {
            ViewBenchmark views = new ViewBenchmark();
            views.columns = columns;
            views.share = 1;
            views.prepare();
            InTurn turns = new InTurn(() -> {}, List.of(views::packed, views::concat, views::ofColumns));
            Report.row(columns, brief(turns.medianNanos(0) / 1e6), brief(turns.ratio(1, 0)), brief(turns.ratio(2, 0)));
        }
    }
}
