package io.enball.cli.answer;

import io.enball.SoftBall;
import io.enball.io.internal.result.SoftClaim;

/** The soft ball that leaves out a share of the rows. */
public record SoftJob(double share) implements Job {
    @Override
    public Findings solve(Run run) {
        SoftBall ball = run.solver().solveSoft(run.data().balls(), share);
        return Findings.of(
                run.data(), new SoftPresentation(SoftClaim.of(ball, share, run.tolerance())), ball.statistics());
    }
}
