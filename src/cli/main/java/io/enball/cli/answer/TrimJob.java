package io.enball.cli.answer;

import io.enball.BallSet;
import io.enball.Solver;
import io.enball.TrimmedBall;
import io.enball.internal.rows.BadInput;
import io.enball.internal.soft.SoftMethod;
import io.enball.io.internal.read.Grouping;
import io.enball.io.internal.result.TrimmedClaim;
import java.util.function.IntToLongFunction;

/** The ball that holds all but some rows: so many, or a share of them if that is under 1. */
public record TrimJob(double trim) implements Job {
    private long rowsOf(long count) {
        return (long) (trim < 1 ? SoftMethod.rowsOutside(trim, count) : trim);
    }

    private static TrimmedBall solve(Run run, Solver solver, BallSet rows, long k) {
        return run.geo() ? solver.onEarth().solveTrimmed(rows, k) : solver.solveTrimmed(rows, k);
    }

    @Override
    public Findings solve(Run run) {
        long k = rowsOf(run.data().balls().count());
        TrimmedBall ball = solve(run, run.solver(), run.data().balls(), k);
        return Findings.of(
                run.data(),
                new TrimmedPresentation(TrimmedClaim.of(ball, k, run.space(), run.tolerance())),
                ball.statistics());
    }

    /** A group that is too small keeps a row. */
    @Override
    public Findings solveEach(Run run, Grouping groups) {
        TrimmedBall[] balls = new TrimmedBall[groups.names().size()];
        IntToLongFunction k = g -> Math.min(rowsOf(groups.size(g)), groups.size(g) - 1L);
        long started = System.nanoTime();
        for (int g = 0; g < balls.length; g++) {
            try {
                balls[g] = solve(
                        run, run.solvers().apply(System.nanoTime() - started + 1), groups.rowsOf(g), k.applyAsLong(g));
            } catch (IllegalArgumentException bad) {
                throw BadInput.inGroup(g, groups.starts()[g], bad);
            }
        }
        return new Findings(
                run.data(),
                groups,
                g -> new TrimmedPresentation(TrimmedClaim.of(balls[g], k.applyAsLong(g), run.space(), run.tolerance())
                        .renumbered(row -> groups.rowAt(groups.starts()[g] + row))),
                g -> balls[g].statistics());
    }
}
