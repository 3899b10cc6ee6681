package io.enball.internal.ball.proof;

import io.enball.Status;
import org.jspecify.annotations.Nullable;

/** What counts as optimal. This is the one rule for every method. */
public final class Promise {

    /**
     * A search does not know how far storing its centre moved it, and a huge constant column makes |ulp(x)| huge too. So that allowance
     * may excuse a gap of at most this share of the radius, which is far under what a search that missed the optimum leaves.
     */
    private static final double MAX_EXCUSED = 1e-3;

    private Promise() {}

    /** The one rule that names a status. A proof beats a stop, since the answer could have been no better. */
    public static Status statusOf(boolean proved, @Nullable Status stop) {
        return proved ? Status.OPTIMAL : stop == null ? Status.APPROXIMATE : stop;
    }

    public static boolean isProved(Incumbent best, double tolerance) {
        requireFinite(best.radius());
        return best.isClosed(tolerance) && isKept(best.center(), best.radius(), best.lowerBound(), tolerance);
    }

    public static boolean isProvedBySearch(double[] center, double radius, double lowerBound, double tolerance) {
        requireFinite(radius);
        return Gap.closes(radius, lowerBound, tolerance, 0)
                || (Gap.closes(radius, lowerBound, MAX_EXCUSED, 0) && isKept(center, radius, lowerBound, tolerance));
    }

    private static void requireFinite(double radius) {
        if (radius == Double.POSITIVE_INFINITY) {
            throw new IllegalArgumentException(
                    "the answer cannot be represented: its radius, rounded up, is larger than the largest double");
        }
    }

    /** The promise as it is stated, on the figures returned. Subnormal ones have lost digits since the solve's own test. */
    public static boolean isKept(double[] center, double radius, double lowerBound, double tolerance) {
        if (Gap.closes(radius, lowerBound, tolerance, 0)) {
            return true;
        }
        double largest = 0, squares = 0;
        for (double coordinate : center) {
            largest = Math.max(largest, Math.ulp(coordinate));
        }
        for (double coordinate : center) {
            double ratio = Math.ulp(coordinate) / largest;
            squares += ratio * ratio;
        }
        double norm = Math.sqrt(squares) * (1 - center.length * 0x1p-53);
        return Gap.closes(radius / largest, lowerBound / largest, tolerance, Math.max(1, norm));
    }
}
