package io.enball.internal.proof;

import io.enball.internal.run.Stop;

/** How a solve ended. This is the one rule for every method. */
public enum Verdict {
    OPTIMAL,
    APPROXIMATE,
    TIME_LIMIT,
    CANCELLED;

    /** Covers the roundings of the test itself. */
    private static final double CAUTION = 1 - 0x1p-50;

    /** Lengths under this are scaled by its inverse, so that their products with a tolerance are not subnormal. */
    private static final double TINY = 0x1p-500;

    /** {@code stop} is what cut the method short, if anything did. */
    public static Verdict of(Incumbent best, double tolerance, Stop stop) {
        if (best.radius() == Double.POSITIVE_INFINITY) {
            throw new IllegalArgumentException(
                    "the answer cannot be represented: its radius, rounded up, is larger than the largest double");
        }
        if (stop != Stop.NONE) {
            return stop == Stop.TIME_LIMIT ? TIME_LIMIT : CANCELLED;
        }
        return best.isClosed(tolerance) && keepsPromise(best.center(), best.radius(), best.lowerBound(), tolerance)
                ? OPTIMAL
                : APPROXIMATE;
    }

    /** Whether radius - lowerBound is at most tolerance * radius + excused, in exact arithmetic. */
    public static boolean closes(double radius, double lowerBound, double tolerance, double excused) {
        double scale = radius < TINY ? 1 / TINY : 1;
        return (radius - lowerBound) * scale <= (tolerance * (radius * scale) + excused * scale) * CAUTION;
    }

    /** The promise as it is stated, on the figures returned. Subnormal ones have lost digits since the solve's own test. */
    private static boolean keepsPromise(double[] center, double radius, double lowerBound, double tolerance) {
        if (closes(radius, lowerBound, tolerance, 0)) {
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
        return closes(radius / largest, lowerBound / largest, tolerance, Math.max(1, norm));
    }
}
