package io.enball.cli;

import io.enball.Enball;
import io.enball.EnclosingBalls;
import io.enball.GeoCircle;
import io.enball.Solver;
import io.enball.Statistics;
import io.enball.io.internal.output.Quoting;
import io.enball.io.internal.read.Dataset;
import io.enball.io.internal.read.Grouping;
import io.enball.io.internal.result.Checkable;
import io.enball.io.internal.result.Claim;
import io.enball.io.internal.result.GeoClaim;
import io.enball.io.internal.result.SoftClaim;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What one run of solve found: one result, or one for each group. Their rows count in the data set, not yet in its file. */
final class Findings {
    private final Dataset data;
    private final List<String> names;
    private final IntFunction<Checkable> results;
    private final IntFunction<Statistics> statistics;

    private Findings(
            Dataset data, List<String> names, IntFunction<Checkable> results, IntFunction<Statistics> statistics) {
        this.data = data;
        this.names = names;
        this.results = results;
        this.statistics = statistics;
    }

    static Findings of(Dataset data, Checkable result, Statistics statistics) {
        return new Findings(data, List.of(), _ -> result, _ -> statistics);
    }

    static Findings ofGroups(Dataset data, double tolerance, Solver solver) {
        Grouping groups = new Grouping(data);
        EnclosingBalls balls;
        try {
            balls = solver.solveEach(groups.sorted(), groups.starts());
        } catch (IllegalArgumentException bad) {
            // The library counts groups and sorted rows, which mean nothing to the user.
            Matcher place = Pattern.compile("group (\\d+)(?:, row (\\d+))?").matcher(String.valueOf(bad.getMessage()));
            throw !place.lookingAt()
                    ? bad
                    : named(
                            data,
                            groups,
                            Integer.parseInt(place.group(1)),
                            place.group(2) == null ? -1 : Long.parseLong(place.group(2)),
                            place.replaceFirst(""),
                            bad);
        }
        return new Findings(
                data,
                groups.names(),
                g -> Claim.of(balls.get(g), tolerance, groups.size(g)).renumbered(groups::rowAt),
                _ -> balls.statistics());
    }

    /** {@code solvers} gives a solver for the time that is left after so many nanoseconds. */
    static Findings ofGeoGroups(Dataset data, double tolerance, LongFunction<Solver> solvers) {
        Grouping groups = new Grouping(data);
        GeoCircle[] circles = new GeoCircle[groups.names().size()];
        long started = System.nanoTime();
        for (int g = 0; g < circles.length; g++) {
            try {
                circles[g] = solvers.apply(System.nanoTime() - started).solveGeo(groups.rowsOf(g));
            } catch (IllegalArgumentException bad) {
                Matcher place = Pattern.compile("row (\\d+)").matcher(String.valueOf(bad.getMessage()));
                throw place.lookingAt()
                        ? named(
                                data,
                                groups,
                                g,
                                groups.starts()[g] + Long.parseLong(place.group(1)),
                                place.replaceFirst(""),
                                bad)
                        : named(data, groups, g, -1, ": " + bad.getMessage(), bad);
            }
        }
        return new Findings(
                data,
                groups.names(),
                g -> GeoClaim.of(circles[g], tolerance).renumbered(row -> groups.rowAt(groups.starts()[g] + row)),
                g -> circles[g].statistics());
    }

    private static IllegalArgumentException named(
            Dataset data, Grouping groups, int group, long place, String rest, Exception cause) {
        return new IllegalArgumentException(
                "group " + Quoting.quote(groups.names().get(group))
                        + (place < 0 ? "" : ", row " + data.rows().inFile(groups.rowAt(place))) + rest,
                cause);
    }

    Dataset data() {
        return data;
    }

    /** None unless there are groups. */
    List<String> names() {
        return names;
    }

    int count() {
        return Math.max(1, names.size());
    }

    Checkable result(int group) {
        return results.apply(group);
    }

    Statistics statistics(int group) {
        return statistics.apply(group);
    }

    boolean finished() {
        for (int g = 0; g < count(); g++) {
            if (!statistics(g).finished()) {
                return false;
            }
        }
        return true;
    }

    /** A row's label, or else its number in the file. */
    String nameOf(long row) {
        long fileRow = data.rows().inFile(row);
        String[] label = data.labels(new long[] {fileRow});
        return label.length == 0 || label[0].isEmpty() ? "row " + fileRow : Quoting.brief(label[0]);
    }

    /** The rows outside a soft ball, farthest first. */
    long[] farthest(SoftClaim ball) {
        double[] scores = Enball.score(data.balls(), ball.center(), ball.radius());
        return Arrays.stream(ball.outside())
                .boxed()
                .sorted(Comparator.comparingDouble(row -> -scores[row.intValue()]))
                .mapToLong(row -> row)
                .toArray();
    }

    /** For a picture. */
    String title() {
        Checkable first = result(0);
        String rows = Counts.of(data.balls().count(), "row", "rows");
        if (!names.isEmpty()) {
            return Counts.of(count(), "group", "groups") + " of " + rows;
        }
        return String.format(
                Locale.ROOT,
                "Radius %.8g%s %s %s (%s)",
                first.radius(),
                first instanceof GeoClaim ? " m" : "",
                first instanceof SoftClaim soft ? "leaves out " + soft.outside().length + " of" : "around",
                rows,
                first.status());
    }
}
