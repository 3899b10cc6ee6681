package io.enball;

import io.enball.internal.ball.proof.Roundings;
import io.enball.internal.jobs.Metric;

/** An answer that is one ball: the ordinary one, a trimmed one or a soft one. */
public sealed interface Ball extends Answer permits EnclosingBall, SoftBall, TrimmedBall {
    /** A copy of the centre. */
    double[] center();

    /** The radius, rounded up. */
    double radius();

    /**
     * Whether a point is in the ball. It is true for every point that lies inside in exact arithmetic. A point outside by less than the rounding
     * error of its distance may count as inside. It is false for NaN.
     *
     * @throws IllegalArgumentException if the point has another dimension
     */
    default boolean contains(double... point) {
        return Roundings.contains(center(), radius(), point);
    }

    /**
     * How far each row reaches past the boundary, which is positive outside. It is in the ball's own space: for a ball on the Earth
     * the rows are places, and the scores are metres. It runs on the pool of the solver that found the ball.
     *
     * @throws IllegalArgumentException for rows of another dimension, or a value that is not finite
     */
    default double[] score(BallSet rows) {
        return Metric.EUCLIDEAN.scores(
                rows.rows(), center(), radius(), statistics().workers());
    }

    /**
     * The centre and then the radius, as floats. The radius grows by as much as rounding moved the centre, so this ball holds the whole of
     * the original in exact arithmetic.
     *
     * @throws ArithmeticException if the centre or the radius is too large for a float
     */
    default float[] toFloats() {
        double[] center = center();
        float[] packed = new float[center.length + 1];
        Roundings.pack(center, 0, center.length, radius(), packed, 0);
        return packed;
    }
}
