package io.enball;

import io.enball.internal.geo.Cap;
import io.enball.internal.geo.Globe;

/**
 * The smallest circle around places on a sphere of the Earth's mean radius, 6,371,008.8 m, with a proof. It is immutable,
 * and its methods return copies.
 *
 * <p>If x is the mean of the support's unit vectors under the weights, no circle has an angle under acos |x|.
 */
public final class GeoCircle {
    private final Cap cap;
    private final EnclosingBall ball;

    GeoCircle(Cap cap, EnclosingBall ball) {
        this.cap = cap;
        this.ball = ball;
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
        return Math.nextUp(cap.angle() * Globe.RADIUS);
    }

    /** What the weights prove, in metres, rounded down. */
    public double lowerBound() {
        return Math.max(0, Math.nextDown(cap.lowerBound() * Globe.RADIUS));
    }

    /** The rows that prove the lower bound, counted from 0, in ascending order. */
    public long[] support() {
        return ball.support();
    }

    /** The weight of each support row. They are positive, and sum to 1 within rounding. */
    public double[] weights() {
        return ball.weights();
    }

    /** How the solve ended. {@link Status#OPTIMAL} means a gap of at most the tolerance times the radius, plus a millimetre. */
    public Status status() {
        return ball.status();
    }

    /** What the solve used and did. */
    public Statistics statistics() {
        return ball.statistics();
    }

    @Override
    public String toString() {
        return "GeoCircle[" + status() + ", latitude=" + latitude() + ", longitude=" + longitude() + ", radius="
                + radius() + " m]";
    }
}
