package io.enball;

import io.enball.internal.rows.Frame;

/**
 * A ball that encloses the input, with a proof of how near it is to the smallest. It is immutable, and its methods
 * return copies.
 *
 * <p>For weights w that are non-negative and sum to 1, no enclosing ball has a radius under
 *
 * <pre>L(w) = rbar + sqrt(max(0, sum w_i |c_i - cbar|^2 - sum w_i (r_i - rbar)^2))</pre>
 *
 * where cbar and rbar are the weighted means of the centres and the radii. So the optimal radius lies between {@link
 * #lowerBound()} and {@link #radius()}.
 */
public final class EnclosingBall {
    private final double[] center;
    private final double radius;
    private final double lowerBound;
    private final long[] support;
    private final double[] weights;
    private final Status status;
    private final Statistics statistics;

    EnclosingBall(
            double[] center,
            double radius,
            double lowerBound,
            long[] support,
            double[] weights,
            Status status,
            Statistics statistics) {
        this.center = center;
        this.radius = radius;
        this.lowerBound = lowerBound;
        this.support = support;
        this.weights = weights;
        this.status = status;
        this.statistics = statistics;
    }

    /** The centre x. */
    public double[] center() {
        return center.clone();
    }

    /** At least |x - c_i| + r_i for every row, in exact arithmetic. It carries a small upward margin. */
    public double radius() {
        return radius;
    }

    /** L({@link #weights()}), rounded down. */
    public double lowerBound() {
        return lowerBound;
    }

    /** The rows that prove the lower bound, counted from 0, in ascending order. */
    public long[] support() {
        return support.clone();
    }

    /** The weight of each support row. They are positive, and sum to 1 within rounding. */
    public double[] weights() {
        return weights.clone();
    }

    /** How the solve ended. */
    public Status status() {
        return status;
    }

    /** What the solve used and did. */
    public Statistics statistics() {
        return statistics;
    }

    /**
     * Whether a point is in the ball. True for every point that is, in exact arithmetic, and so for every input point.
     * A point outside by less than the rounding error of its distance may count as inside. False for NaN.
     *
     * @throws IllegalArgumentException if the point has another dimension
     */
    public boolean contains(double... point) {
        if (point.length != center.length) {
            throw new IllegalArgumentException(
                    "the point has " + point.length + " coordinates, but the ball has " + center.length);
        }
        Frame frame = new Frame(center, Frame.unitFor(radius));
        double squared = 0;
        for (double offset : frame.enter(point)) {
            squared += offset * offset;
        }
        return Math.sqrt(squared) * (1 - (point.length + 8) * 0x1p-54) <= radius / frame.unit();
    }

    @Override
    public String toString() {
        return "EnclosingBall[" + status + ", radius=" + radius + ", lowerBound=" + lowerBound + ", dimension="
                + center.length + ", support=" + support.length + " rows]";
    }
}
