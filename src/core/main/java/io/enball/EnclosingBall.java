package io.enball;

import io.enball.internal.ball.auto.Start;
import io.enball.internal.ball.proof.Roundings;
import io.enball.internal.ball.proof.Solution;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.entry.Outcome;
import java.io.InvalidObjectException;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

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
public final class EnclosingBall implements Ball, Serializable {
    private static final long serialVersionUID = 1;

    private final double[] center;
    private final double radius;
    private final double lowerBound;
    private final long[] support;
    private final double[] weights;
    private final Status status;
    private final Statistics statistics;

    /** Where the support lies among the ball's own rows, if they are a group's or a live ball's. It is set before the ball is handed out. */
    private transient long @Nullable [] positions;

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

    EnclosingBall(Outcome<Solution> found) {
        this(
                found.answer().centers(),
                found.answer().radius(),
                found.answer().lowerBound(),
                found.answer().witnesses().rows(),
                found.answer().witnesses().weights(),
                found.status(),
                new Statistics(found));
    }

    EnclosingBall withPositions(long[] own) {
        positions = own;
        return this;
    }

    long @Nullable [] positions() {
        return positions;
    }

    /** No solve writes to its start, so this needs no copies. */
    Start asStart(Rows rows) {
        Start start = new Start(center, support, weights);
        return positions == null || start.isOf(rows) ? start : new Start(center, positions, weights);
    }

    /** The centre x. */
    @Override
    public double[] center() {
        return center.clone();
    }

    /** At least |x - c_i| + r_i for every row, in exact arithmetic. It carries a small upward margin. */
    @Override
    public double radius() {
        return radius;
    }

    /** L({@link #weights()}), rounded down. */
    public double lowerBound() {
        return lowerBound;
    }

    /** {@code radius() - lowerBound()}: the most by which the radius can exceed the smallest. */
    public double gap() {
        return radius - lowerBound;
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
    public boolean contains(double... point) {
        return Roundings.contains(center, radius, point);
    }

    /** Whether the other has the same ball, proof and status, bit for bit. The statistics do not count. */
    @Override
    @SuppressWarnings("exports") // Users need not have the annotation's module.
    public boolean equals(@Nullable Object other) {
        return other instanceof EnclosingBall ball
                && Double.compare(radius, ball.radius) == 0
                && Double.compare(lowerBound, ball.lowerBound) == 0
                && status == ball.status
                && Arrays.equals(center, ball.center)
                && Arrays.equals(support, ball.support)
                && Arrays.equals(weights, ball.weights);
    }

    @Override
    public int hashCode() {
        return 31 * (31 * Arrays.hashCode(center) + Double.hashCode(radius)) + Arrays.hashCode(support);
    }

    /** The copies keep the ball immutable, whatever else the stream refers to. */
    private Object readResolve() throws InvalidObjectException {
        if (center == null
                || support == null
                || weights == null
                || status == null
                || statistics == null
                || support.length != weights.length) {
            throw new InvalidObjectException("the stream holds no whole enclosing ball");
        }
        return new EnclosingBall(center(), radius, lowerBound, support(), weights(), status, statistics);
    }

    @Override
    public String toString() {
        return "EnclosingBall[" + status + ", radius=" + radius + ", lowerBound=" + lowerBound + ", dimension="
                + center.length + ", support=" + support.length + " rows]";
    }
}
