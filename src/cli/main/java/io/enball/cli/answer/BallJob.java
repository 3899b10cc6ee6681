package io.enball.cli.answer;

import io.enball.BallSet;
import io.enball.EnclosingBall;
import io.enball.EnclosingBalls;
import io.enball.GeoCircle;
import io.enball.GeoCircles;
import io.enball.io.internal.read.Grouping;
import io.enball.io.internal.result.BallClaim;

/** The smallest ball around all the rows, or around each group's. */
public final class BallJob implements Job {
    @Override
    public Findings solve(Run run) {
        BallSet rows = run.data().balls();
        if (run.geo()) {
            GeoCircle circle = run.solver().onEarth().solve(rows);
            return Findings.of(
                    run.data(),
                    new BallPresentation(BallClaim.of(circle, run.tolerance(), rows.count())),
                    circle.statistics());
        }
        EnclosingBall ball = run.solver().solve(rows);
        return Findings.of(run.data(), new BallPresentation(BallClaim.of(ball, run.tolerance())), ball.statistics());
    }

    @Override
    public Findings solveEach(Run run, Grouping groups) {
        if (run.geo()) {
            GeoCircles circles = run.solver().onEarth().solveEach(groups.sorted(), groups.starts());
            return new Findings(
                    run.data(),
                    groups,
                    g -> new BallPresentation(BallClaim.of(circles.get(g), run.tolerance(), groups.size(g))
                            .renumbered(groups::rowAt)),
                    g -> circles.statistics());
        }
        EnclosingBalls balls = run.solver().solveEach(groups.sorted(), groups.starts());
        return new Findings(
                run.data(),
                groups,
                g -> new BallPresentation(BallClaim.of(balls.get(g), run.tolerance(), groups.size(g))
                        .renumbered(groups::rowAt)),
                g -> balls.statistics());
    }
}
