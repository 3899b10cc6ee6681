package io.enball.cli;

import io.enball.EnclosingBall;
import io.enball.Statistics;
import io.enball.Status;
import io.enball.io.internal.output.Quoting;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;

/** The answer in a few lines, for a person. */
final class Summary {
    private static final int MOST_COORDINATES = 4, MOST_ROWS = 8;

    private Summary() {}

    /** {@code labels} name the support rows, or are empty. */
    static String of(EnclosingBall ball, String columns, String[] labels) {
        Statistics statistics = ball.statistics();
        double[] center = ball.center();
        long[] support = ball.support();
        String gap = String.format(Locale.ROOT, "%.1e", Trace.gap(ball.radius(), ball.lowerBound()));
        String seconds =
                String.format(Locale.ROOT, "%.3f s", statistics.elapsed().toNanos() / 1e9);
        IntFunction<String> rowName =
                p -> labels.length == 0 || labels[p].isEmpty() ? "row " + support[p] : Quoting.brief(labels[p]);
        return "status       " + ball.status() + remark(ball)
                + "\nradius       " + ball.radius()
                + "\nlower bound  " + ball.lowerBound() + " (relative gap " + gap + ")"
                + "\ncentre       " + list(center.length, MOST_COORDINATES, j -> Double.toString(center[j]))
                + "\nsupport      "
                + (labels.length > 0
                        ? list(support.length, MOST_ROWS, rowName)
                        : (support.length == 1 ? "row " : "rows ")
                                + list(support.length, MOST_ROWS, p -> Long.toString(support[p])) + ", counting from 0")
                + "\ninput        " + counted(statistics.count(), "row", "rows") + " in "
                + counted(center.length, "dimension", "dimensions")
                + "\ncolumns      " + columns
                + "\nsolved by    " + statistics.method() + ", " + statistics.kernel() + " kernel, "
                + counted(statistics.threads(), "thread", "threads") + ", "
                + counted(statistics.passes(), "pass", "passes") + ", " + seconds + "\n";
    }

    private static String remark(EnclosingBall ball) {
        if (ball.status() == Status.OPTIMAL) {
            return "";
        }
        return ball.statistics().finished()
                ? ": the method finished its schedule; the ball encloses every row"
                : ": stopped short of the tolerance; the ball encloses every row";
    }

    private static String list(int count, int most, IntFunction<String> item) {
        List<String> items = new ArrayList<>();
        for (int at = 0; at < (count <= most ? count : most - 1); at++) {
            items.add(item.apply(at));
        }
        return String.join(", ", items) + (count <= most ? "" : ", ... (" + count + " in all)");
    }

    static String counted(long count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }
}
