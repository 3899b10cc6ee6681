package io.enball.cli;

import io.enball.Statistics;
import io.enball.Status;
import io.enball.io.internal.result.Checkable;
import io.enball.io.internal.result.GeoClaim;
import io.enball.io.internal.result.SoftClaim;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;

/** The answer in a few lines, for a person. */
final class Summary {
    private static final int MOST_COORDINATES = 4, MOST_ROWS = 8;

    private Summary() {}

    static String of(Findings findings, String columns) {
        Checkable result = findings.result(0);
        Statistics statistics = findings.statistics(0);
        double[] center = result.center();
        String unit = result instanceof GeoClaim ? " m" : "";
        String seconds =
                String.format(Locale.ROOT, "%.3f s", statistics.elapsed().toNanos() / 1e9);
        return "status       " + result.status() + remark(result, statistics)
                + "\nradius       " + result.radius() + unit
                + (result instanceof SoftClaim soft
                        ? "\nobjective    " + soft.objective() + ", the mean of the largest squared distances"
                        : "")
                + "\nlower bound  " + result.lowerBound() + unit
                + String.format(Locale.ROOT, " (relative gap %.1e)", Trace.gap(result))
                + "\ncentre       "
                + (result instanceof GeoClaim
                        ? "latitude " + center[0] + ", longitude " + center[1]
                        : list(center.length, MOST_COORDINATES, j -> Double.toString(center[j])))
                + (result instanceof SoftClaim soft
                        ? "\noutside      " + outside(findings, soft)
                        : "\nsupport      " + rows(findings, result.support()))
                + "\ninput        " + Counts.of(statistics.count(), "row", "rows")
                + (result instanceof GeoClaim
                        ? " on the Earth"
                        : " in " + Counts.of(center.length, "dimension", "dimensions"))
                + "\ncolumns      " + columns
                + "\nsolved by    " + statistics.method() + ", " + loops(statistics) + ", "
                + Counts.of(statistics.threads(), "thread", "threads") + ", "
                + Counts.of(statistics.passes(), "pass", "passes") + ", " + seconds + "\n";
    }

    /** The kernel names only what a JVM may use. A short run ends before the vector loops are compiled. */
    static String loops(Statistics statistics) {
        long percent = Math.round(100 * statistics.vectorShare());
        return percent == 0
                ? "plain loops"
                : percent == 100 ? "vector loops" : percent + "% vector loops and " + (100 - percent) + "% plain";
    }

    private static String outside(Findings findings, SoftClaim ball) {
        return ball.outside().length == 0 ? "none" : "farthest first: " + rows(findings, findings.farthest(ball));
    }

    private static String rows(Findings findings, long[] rows) {
        if (findings.data().table().labels() != null) {
            return list(rows.length, MOST_ROWS, p -> findings.nameOf(rows[p]));
        }
        return (rows.length == 1 ? "row " : "rows ")
                + list(
                        rows.length,
                        MOST_ROWS,
                        p -> Long.toString(findings.data().rows().inFile(rows[p]))) + ", counting from 0";
    }

    private static String remark(Checkable result, Statistics statistics) {
        if (result.status() == Status.OPTIMAL) {
            return "";
        }
        return (statistics.finished() ? ": the method finished its schedule; " : ": stopped short of the tolerance; ")
                + (result instanceof SoftClaim ? "no more than the share lies outside" : "the ball encloses every row");
    }

    private static String list(int count, int most, IntFunction<String> item) {
        List<String> items = new ArrayList<>();
        for (int at = 0; at < (count <= most ? count : most - 1); at++) {
            items.add(item.apply(at));
        }
        return String.join(", ", items) + (count <= most ? "" : ", ... (" + count + " in all)");
    }
}
