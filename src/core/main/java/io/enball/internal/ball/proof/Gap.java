package io.enball.internal.ball.proof;

/** The test of a gap against a tolerance. */
public final class Gap {
    /** Covers the roundings of the test itself. */
    private static final double CAUTION = 1 - 0x1p-50;

    /** Lengths under this are scaled by its inverse, so that their products with a tolerance are not subnormal. */
    private static final double TINY = 0x1p-500;

    private Gap() {}

    /** Whether radius - lowerBound is at most tolerance * radius + allowance, in exact arithmetic. */
    public static boolean closes(double radius, double lowerBound, double tolerance, double allowance) {
        double scale = radius < TINY ? 1 / TINY : 1;
        return (radius - lowerBound) * scale <= (tolerance * (radius * scale) + allowance * scale) * CAUTION;
    }
}
