package io.enball.cli.answer;

import io.enball.EnclosingBalls;
import io.enball.GeoCircle;
import io.enball.Solver;
import io.enball.Statistics;
import io.enball.internal.rows.BadInput;
import io.enball.io.internal.read.Dataset;
import io.enball.io.internal.read.Grouping;
import io.enball.io.internal.result.BallClaim;
import io.enball.io.internal.result.Claim;
import io.enball.io.internal.result.Earth;
import io.enball.io.internal.result.Terms;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/**
 * What one run found: one answer, or one for each group.
 *
 * @param names none unless there are groups
 * @param statisticsOf each group's, which may be those of the whole run
 */
public record Findings(
        Dataset data, List<String> names, IntFunction<Presentation> answers, IntFunction<Statistics> statisticsOf) {
    public static Findings of(Dataset data, Presentation answer, Statistics statistics) {
        return new Findings(data, List.of(), group -> answer, group -> statistics);
    }

    public static Findings ofGroups(Dataset data, Grouping groups, double tolerance, Solver solver) {
        EnclosingBalls balls = solver.solveEach(groups.sorted(), groups.starts());
        return new Findings(
                data,
                groups.names(),
                g -> new BallPresentation(
                        BallClaim.of(balls.get(g), tolerance, groups.size(g)).renumbered(groups::rowAt)),
                g -> balls.statistics());
    }

    /** {@code solvers} gives a solver for the time that is left after so many nanoseconds. */
    public static Findings ofGeoGroups(Dataset data, Grouping groups, double tolerance, LongFunction<Solver> solvers) {
        GeoCircle[] circles = new GeoCircle[groups.names().size()];
        long started = System.nanoTime();
        for (int g = 0; g < circles.length; g++) {
            try {
                circles[g] = solvers.apply(System.nanoTime() - started).solveGeo(groups.rowsOf(g));
            } catch (IllegalArgumentException bad) {
                throw BadInput.inGroup(g, groups.starts()[g], bad);
            }
        }
        return new Findings(
                data,
                groups.names(),
                g -> new BallPresentation(BallClaim.of(circles[g], tolerance, groups.size(g))
                        .renumbered(row -> groups.rowAt(groups.starts()[g] + row))),
                g -> circles[g].statistics());
    }

    public int count() {
        return Math.max(1, names.size());
    }

    public Presentation answer(int group) {
        return answers.apply(group);
    }

    public Claim claim(int group) {
        return answer(group).claim();
    }

    /** The last group's, if each has its own. */
    public Statistics statistics() {
        return statisticsOf.apply(count() - 1);
    }

    public boolean isOnEarth() {
        return claim(0).terms().space() == Earth.SURFACE;
    }

    public boolean finished() {
        return IntStream.range(0, count()).allMatch(g -> statisticsOf.apply(g).finished());
    }

    /** For a picture. */
    public String title() {
        String rows = Counts.of(data.balls().count(), "row", "rows");
        Terms terms = claim(0).terms();
        return names.isEmpty()
                ? String.format(
                        Locale.ROOT,
                        "Radius %.8g%s %s %s (%s)",
                        claim(0).ball().radius(),
                        terms.space().unit(),
                        answer(0).relation(),
                        rows,
                        terms.status())
                : Counts.of(count(), "group", "groups") + " of " + rows;
    }
}
