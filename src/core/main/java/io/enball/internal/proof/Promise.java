package io.enball.internal.proof;

import io.enball.Status;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What counts as optimal. This is the one rule for every method. */
public final class Promise {

    private Promise() {}

    /** {@code stop} is what cut the method short, if anything did. */
    public static Status statusOf(Incumbent best, double tolerance, @Nullable Status stop) {
        requireFinite(best.radius());
        if (stop != null) {
            return stop;
        }
        return best.isClosed(tolerance) && isKept(best.center(), best.radius(), best.lowerBound(), tolerance)
                ? Status.OPTIMAL
                : Status.APPROXIMATE;
    }

    /** For a search, which may prove its answer even though it was cut short. */
    public static Status statusOfSearch(
            double[] center, double radius, double lowerBound, double tolerance, @Nullable Status stop) {
        requireFinite(radius);
        return Gap.closes(radius, lowerBound, tolerance, 0)
                        || (Gap.closes(radius, lowerBound, 1e-3, 0) && isKept(center, radius, lowerBound, tolerance))
                ? Status.OPTIMAL
                : Objects.requireNonNullElse(stop, Status.APPROXIMATE);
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
