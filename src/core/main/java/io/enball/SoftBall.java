package io.enball;

import io.enball.internal.ball.proof.Solution;
import io.enball.internal.entry.Outcome;

/**
 * A ball that leaves out a share nu of m points, with a proof. It is immutable, and its methods return copies.
 *
 * <p>With k = nu m, its centre x minimises F(x), the mean of the k largest |x - c_i|^2, in which a fractional k counts the
 * next row in part. For weights w from 0 to 1 / k that sum to 1, no centre has an F under
 *
 * <pre>D(w) = sum w_i |c_i - cbar|^2</pre>
 *
 * where cbar is the weighted mean. For k up to 1 it is the smallest enclosing ball.
 */
public final class SoftBall implements Ball {
    private final double[] center;
    private final double radius;
    private final long[] outside;
    private final double objective;
    private final double lowerBound;
    private final long[] support;
    private final double[] weights;
    private final Status status;
    private final Statistics statistics;

    SoftBall(Outcome<Solution> found) {
        Solution ball = found.answer();
        center = ball.centers();
        radius = ball.radius();
        outside = ball.outside();
        objective = ball.minimised();
        lowerBound = ball.lowerBound();
        support = ball.witnesses().rows();
        weights = ball.witnesses().weights();
        status = found.status();
        statistics = new Statistics(found);
    }

    /** The centre x. */
    @Override
    public double[] center() {
        return center.clone();
    }

    /** The (floor(k) + 1)-th largest distance from x, rounded up. So at most k rows lie outside, in exact arithmetic. */
    @Override
    public double radius() {
        return radius;
    }

    /** The rows that lie outside, counted from 0, in ascending order. */
    public long[] outside() {
        return outside.clone();
    }

    /** F(x), rounded up. */
    public double objective() {
        return objective;
    }

    /** D({@link #weights()}), rounded down. */
    public double lowerBound() {
        return lowerBound;
    }

    /** Every row that has weight, counted from 0, in ascending order. */
    public long[] support() {
        return support.clone();
    }

    /** The weight of each support row. They are positive, at most 1 / k, and sum to 1, all within rounding. */
    public double[] weights() {
        return weights.clone();
    }

    /** How the solve ended. {@link Status#OPTIMAL} compares the square roots of F and D, in place of the radius and its bound. */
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
        return "SoftBall[" + status + ", radius=" + radius + ", outside=" + outside.length + " rows, objective="
                + objective + ", lowerBound=" + lowerBound + "]";
    }
}
