package io.enball;

import io.enball.internal.geo.Cap;

/**
 * The smallest circle around places on a sphere of the Earth's mean radius, 6,371,008.8 m, with a proof. It is immutable,
 * and its methods return copies.
 *
 * <p>If x is the mean of the support's unit vectors under the weights, no circle has an angle under acos |x|. Where the rows are circles, each stands there as its point farthest from the centre, and no circle is smaller than one of them.
 */
public final class GeoCircle {
    private final Cap cap;
    private final Status status;
    private final Statistics statistics;

    GeoCircle(Cap cap, Status status, Statistics statistics) {
        this.cap = cap;
        this.status = status;
        this.statistics = statistics;
    }

    /** The centre's latitude, in degrees. */
    public double latitude() {
        return cap.center()[0];
    }

    /** The centre's longitude, in degrees from -180 to 180. */
    public double longitude() {
        return cap.center()[1];
    }

    /** At least the great-circle distance from the centre to every place, in metres. */
    public double radius() {
        return cap.radius();
    }

    /** What the weights prove, in metres, rounded down. */
    public double lowerBound() {
        return cap.boundInMetres();
    }

    /** The rows that prove the lower bound, counted from 0, in ascending order. */
    public long[] support() {
        return cap.support().clone();
    }

    /** The weight of each support row. They are positive, and sum to 1 within rounding. */
    public double[] weights() {
        return cap.weights().clone();
    }

    /** How the solve ended. {@link Status#OPTIMAL} means a gap of at most the tolerance times the radius, plus a millimetre. */
    public Status status() {
        return status;
    }

    /** Whether the circle is less than a hemisphere. One that is not holds its places, but a smaller one may exist. */
    public boolean fitsHemisphere() {
        return cap.isUnderAHemisphere();
    }

    /** What the solve used and did. */
    public Statistics statistics() {
        return statistics;
    }

    @Override
    public String toString() {
        return "GeoCircle[" + status() + ", latitude=" + latitude() + ", longitude=" + longitude() + ", radius="
                + radius() + " m]";
    }
}
