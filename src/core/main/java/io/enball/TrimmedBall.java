package io.enball;

import io.enball.internal.ball.proof.Roundings;
import io.enball.internal.ball.proof.Solution;
import io.enball.internal.entry.Outcome;
import io.enball.internal.jobs.Metric;
import io.enball.internal.jobs.geo.Globe;
import java.util.Objects;

/**
 * A ball that holds all but k rows, as small as could be found, with a proved lower bound. It is immutable, and its methods return
 * copies. On the Earth its centre is a latitude and a longitude, and its lengths are metres.
 *
 * <p>The proof is a list of witnesses. Each is a set of weighted rows that proves a radius of at least {@link #lowerBound()}, as the
 * support of an {@link EnclosingBall} or a {@link GeoCircle} does. Whichever k rows are removed, at least one witness loses none
 * of its rows. So any ball that leaves out k rows holds a whole witness, and is at least that large.
 */
public final class TrimmedBall implements Ball {
    private final Solution ball;
    private final Metric metric;
    private final Status status;
    private final Statistics statistics;

    TrimmedBall(Outcome<Solution> found) {
        ball = found.answer();
        metric = found.asked().onEarth() ? Metric.EARTH : Metric.EUCLIDEAN;
        status = found.status();
        statistics = new Statistics(found);
    }

    @Override
    public double[] score(BallSet rows) {
        return metric.scores(rows.rows(), ball.centers(), radius(), statistics.workers());
    }

    /** The centre. */
    @Override
    public double[] center() {
        return ball.center(0);
    }

    /** All rows but those {@link #outside()} lie within it, in exact arithmetic. */
    @Override
    public double radius() {
        return ball.radius();
    }

    @Override
    public boolean contains(double... point) {
        Roundings.checkDimension(ball.centers(), point);
        return metric == Metric.EARTH
                ? Globe.metresAtLeast(ball.centers(), point) <= radius()
                : Ball.super.contains(point);
    }

    @Override
    public float[] toFloats() {
        if (metric != Metric.EARTH) {
            return Ball.super.toFloats();
        }
        float latitude = (float) ball.centers()[0], longitude = (float) ball.centers()[1];
        return new float[] {
            latitude,
            longitude,
            Roundings.floatAbove(
                    Math.nextUp(radius() + Globe.metresAtMost(ball.centers(), new double[] {latitude, longitude})))
        };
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

    /** The weights of a witness's rows. */
    public double[] weights(int witness) {
        return ball.witnesses().weights(Objects.checkIndex(witness, witnessCount()));
    }

    /** {@link Status#OPTIMAL} only where the bound meets the radius. The problem is NP-hard, so a finished search is often {@link Status#APPROXIMATE}. */
    @Override
    public Status status() {
        return status;
    }

    /** What the solve used and did. */
    @Override
    public Statistics statistics() {
        return statistics;
    }

    @Override
    public String toString() {
        return "TrimmedBall[" + status + ", radius=" + radius() + ", lowerBound=" + lowerBound() + ", outside="
                + ball.outside().length + " rows]";
    }
}
