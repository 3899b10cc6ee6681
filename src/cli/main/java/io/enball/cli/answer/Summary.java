package io.enball.cli.answer;

import io.enball.Method;
import io.enball.Statistics;
import io.enball.Status;
import io.enball.io.internal.read.Dataset;
import io.enball.io.internal.result.Claim;
import io.enball.io.internal.result.Earth;
import io.enball.io.internal.result.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;

/** The answer in a few lines, for a person. */
public final class Summary {
    private static final int MAX_COORDINATES = 4, MAX_ROWS = 8;

    private Summary() {}

    public static String of(Findings findings, String columns) {
        Presentation answer = findings.answer(0);
        Terms terms = answer.claim().terms();
        Statistics statistics = findings.statistics();
        String remark = terms.status() == Status.OPTIMAL
                ? ""
                : (statistics.finished()
                                ? (statistics.method() == Method.AUTO
                                        ? ": the best that the search found; "
                                        : ": the method finished its schedule; ")
                                : ": stopped short of the tolerance; ")
                        + answer.promise();
        List<String> lines = new ArrayList<>(List.of("status", terms.status() + remark));
        lines.addAll(answer.lines(findings.data()));
        lines.addAll(List.of(
                "input",
                Counts.of(findings.data().balls().count(), "row", "rows")
                        + (findings.isOnEarth()
                                ? " on the Earth"
                                : " in " + Counts.of(findings.data().balls().dimension(), "dimension", "dimensions")),
                "columns",
                columns,
                "solved by",
                String.format(
                        Locale.ROOT,
                        "%s, %s, %s, %s, %.3f s",
                        statistics.method(),
                        loops(statistics),
                        Counts.of(statistics.threads(), "thread", "threads"),
                        Counts.of(statistics.passes(), "pass", "passes"),
                        statistics.elapsed().toNanos() / 1e9)));
        StringBuilder text = new StringBuilder();
        for (int at = 0; at < lines.size(); at += 2) {
            text.append(String.format("%-13s%s\n", lines.get(at), lines.get(at + 1)));
        }
        return text.toString();
    }

    public static String radius(Claim claim) {
        return claim.ball().radius() + claim.terms().space().unit();
    }

    static String bound(Claim claim) {
        return claim.lowerBound()
                + claim.terms().space().unit()
                + String.format(Locale.ROOT, " (relative gap %.1e)", claim.relativeGap());
    }

    public static String center(Claim claim) {
        double[] center = claim.ball().center();
        return claim.terms().space() == Earth.SURFACE
                ? "latitude " + center[0] + ", longitude " + center[1]
                : list(center.length, MAX_COORDINATES, j -> Double.toString(center[j]));
    }

    /** The kernel names only what a JVM may use. A short run ends before the vector loops are compiled. */
    static String loops(Statistics statistics) {
        long percent = Math.round(100 * statistics.vectorShare());
        return percent == 0
                ? "plain loops"
                : percent == 100 ? "vector loops" : percent + "% vector loops and " + (100 - percent) + "% plain";
    }

    public static String rows(Dataset data, Presentation.Marks marks) {
        long[] rows = marks.rows();
        if (rows.length == 0) {
            return "none";
        }
        return (marks.outside() ? "farthest first: " : "")
                + (data.table().labels() != null
                        ? list(rows.length, MAX_ROWS, p -> data.nameOf(rows[p]))
                        : (rows.length == 1 ? "row " : "rows ")
                                + list(
                                        rows.length,
                                        MAX_ROWS,
                                        p -> Long.toString(data.rows().inFile(rows[p]))) + ", counting from 0");
    }

    private static String list(int count, int most, IntFunction<String> item) {
        List<String> items = new ArrayList<>();
        for (int at = 0; at < (count <= most ? count : most - 1); at++) {
            items.add(item.apply(at));
        }
        return String.join(", ", items) + (count <= most ? "" : ", ... (" + count + " in all)");
    }
}
