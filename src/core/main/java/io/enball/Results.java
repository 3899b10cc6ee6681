package io.enball;

import io.enball.internal.dispatch.Answers;
import io.enball.internal.dispatch.Outcome;
import io.enball.internal.dispatch.SoftOutcome;
import io.enball.internal.proof.Incumbent;
import io.enball.internal.proof.Verdict;

/** Turns what a method found into the public types. */
record Results(Method method) implements Answers<EnclosingBall, SoftBall> {

    static Status status(Verdict verdict) {
        return verdict == Verdict.OPTIMAL ? Status.OPTIMAL : Status.valueOf(verdict.name());
    }

    @Override
    public EnclosingBall ball(Outcome outcome) {
        Incumbent best = outcome.best();
        Statistics statistics = new Statistics(method, outcome.finished(), outcome.effort());
        return new EnclosingBall(
                best.center(),
                best.radius(),
                best.lowerBound(),
                best.support(),
                best.weights(),
                status(outcome.verdict()),
                statistics);
    }

    @Override
    public SoftBall softBall(SoftOutcome outcome) {
        Outcome roots = outcome.roots();
        return new SoftBall(outcome, status(roots.verdict()), new Statistics(method, roots.finished(), roots.effort()));
    }
}
