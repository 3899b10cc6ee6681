package io.enball.cli.answer;

import io.enball.Rbf;
import io.enball.RbfBall;
import io.enball.io.internal.result.RbfClaim;
import org.jspecify.annotations.Nullable;

/** The RBF ball that leaves out a share of the rows, or with none the hard ball. */
public record RbfJob(Rbf kernel, @Nullable Double share) implements Job {
    @Override
    public Findings solve(Run run) {
        double nu = share == null ? 0.5 / run.data().balls().count() : share;
        RbfBall ball = run.solver().solveRbf(run.data().balls(), kernel, nu);
        return Findings.of(run.data(), new RbfPresentation(RbfClaim.of(ball, nu, run.tolerance())), ball.statistics());
    }
}
