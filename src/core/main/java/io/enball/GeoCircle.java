package io.enball;

import io.enball.internal.ball.proof.Solution;
import io.enball.internal.entry.Outcome;
import io.enball.internal.jobs.Metric;
import io.enball.internal.jobs.geo.Globe;
import org.jspecify.annotations.Nullable;

/**
 * The smallest circle around places on a sphere of the Earth's mean radius, 6,371,008.8 m, with a proof. It is immutable,
 * and its methods return copies.
 *
 * <p>If x is the mean of the support's unit vectors under the weights, no circle has an angle under acos |x|. If the rows are
 * circles, each counts in that mean as its point farthest from the centre. The bound is also at least the largest row's own
 * radius.
 */
public final class GeoCircle implements Answer {
    private final Solution circle;

    private final Status status;
    private final Statistics statistics;

    /** As in {@link EnclosingBall}. */
    private long @Nullable [] positions;

    GeoCircle(Outcome<Solution> found) {
        this(found.answer(), found.status(), new Statistics(found));
    }

    GeoCircle(Solution circle, Status status, Statistics statistics) {
        this.circle = circle;
        this.status = status;
        this.statistics = statistics;
    }

    GeoCircle withPositions(long[] own) {
        positions = own;
        return this;
    }

    long @Nullable [] positions() {
        return positions;
    }

    /** Whether a latitude and a longitude lie in the circle. It allows for its own rounding, so every place that was solved does. */
    public boolean contains(double... place) {
        Globe.checkPlace(place);
        return Globe.metresAtLeast(circle.centers(), place) <= radius();
    }

    /** The centre's latitude, in degrees. */
    public double latitude() {
        return circle.centers()[0];
    }

    /** The centre's longitude, in degrees from -180 to 180. */
    public double longitude() {
        return circle.centers()[1];
    }

    /** At least the great-circle distance from the centre to every place, in metres. */
    public double radius() {
        return circle.radius();
    }

    /** What the weights prove, in metres, rounded down. */
    public double lowerBound() {
        return circle.lowerBound();
    }

    /** The rows that prove the lower bound, counted from 0, in ascending order. */
    public long[] support() {
        return circle.witnesses().rows().clone();
    }

    /** The weight of each support row. They are positive, and sum to 1 within rounding. */
    public double[] weights() {
        return circle.witnesses().weights().clone();
    }

    /** How the solve ended. {@link Status#OPTIMAL} means that the gap is at most 1 mm more than the tolerance times the radius. */
    @Override
    public Status status() {
        return status;
    }

    /** Whether the circle is less than a hemisphere. One that is not holds its places, but a smaller one may exist. */
    public boolean fitsHemisphere() {
        return Globe.isUnderAHemisphere(radius());
    }

    /** How far each place or circle reaches past the boundary, in metres: see {@link Ball#score}. */
    public double[] score(BallSet places) {
        return Metric.EARTH.scores(places.rows(), circle.centers(), radius(), statistics.workers());
    }

    /** What the solve used and did. */
    @Override
    public Statistics statistics() {
        return statistics;
    }

    @Override
    public String toString() {
        return "GeoCircle[" + status() + ", latitude=" + latitude() + ", longitude=" + longitude() + ", radius="
                + radius() + " m]";
    }
}
