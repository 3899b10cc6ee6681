package io.enball;

import io.enball.internal.dispatch.TrimOutcome;
import io.enball.internal.trim.TrimMethod;
import java.util.Objects;

/**
 * A ball that holds all but k rows, as small as could be found, with a proved lower bound. It is immutable, and its methods return
 * copies. On the Earth its centre is a latitude and a longitude, and its lengths are metres.
 *
 * <p>The proof is a list of witnesses. Each is a set of weighted rows that proves a radius of at least {@link #lowerBound()}, as the
 * support of an {@link EnclosingBall} or a {@link GeoCircle} does. No k rows meet them all, so any ball that leaves out k holds one whole.
 */
public final class TrimmedBall {
    private final TrimMethod.Result ball;
    private final Status status;
    private final Statistics statistics;

    TrimmedBall(TrimOutcome outcome) {
        ball = outcome.ball();
        status = outcome.status();
        statistics = new Statistics(status, outcome.effort());
    }

    /** The centre. */
    public double[] center() {
        return ball.center().clone();
    }

    /** All rows but those {@link #outside()} lie within it, in exact arithmetic. */
    public double radius() {
        return ball.radius();
    }

    /** At most k rows, counted from 0, in ascending order. */
    public long[] outside() {
        return ball.outside().clone();
    }

    /** No ball that leaves out k rows has a smaller radius. */
    public double lowerBound() {
        return ball.witnesses().bound();
    }

    /** The number of witnesses, which is 0 if the bound is. */
    public int witnessCount() {
        return ball.witnesses().count();
    }

    /** A witness's rows, in ascending order. */
    public long[] support(int witness) {
        return ball.witnesses().support(Objects.checkIndex(witness, witnessCount()));
    }

    /** Their weights. */
    public double[] weights(int witness) {
        return ball.witnesses().weights(Objects.checkIndex(witness, witnessCount()));
    }

    /** {@link Status#OPTIMAL} only where the bound meets the radius. The problem is NP-hard, so a finished search is often {@link Status#APPROXIMATE}. */
    public Status status() {
        return status;
    }

    /** What the solve used and did. */
    public Statistics statistics() {
        return statistics;
    }

    @Override
    public String toString() {
        return "TrimmedBall[" + status + ", radius=" + radius() + ", lowerBound=" + lowerBound() + ", outside="
                + ball.outside().length + " rows]";
    }
}
