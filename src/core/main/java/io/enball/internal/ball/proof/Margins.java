package io.enball.internal.ball.proof;

import io.enball.internal.engine.kernel.Kernels;

/**
 * Turns computed values into proved ones. Each rounding changes a value by a factor within 1 +- u, so k of them by under k U,
 * where U has a little to spare for the terms of second order. E is {@link Kernels#squaredDistanceError}, and a compensated
 * sum counts as two roundings.
 */
public final class Margins {
    private static final double U = Kernels.ROUNDOFF;

    /** Covers squares that underflow, in a length. The data's reach is always at least 2^-400. */
    private static final double UNDERFLOW = 0x1p-500;

    /** A soft ball's sum: its own two roundings, and one for each level of the tree that merges it on a cluster. */
    private static final double SUM_ERROR = 16 * U;

    /**
     * For an angle on the globe, in radians: about 0.02 micrometres. Degrees become radians within 2 u of at most pi, and sines,
     * cosines and their product add 3 u, so each of two vectors is within 12 u. The two chords and their arctangent add 8 u.
     */
    public static final double ANGLE = 32 * 0x1p-53;

    private Margins() {}

    /**
     * The most that x can lie from the weighted mean of some rows, given the computed length of the sum of w_i (x - c_i). In
     * whatever order that is added up, a term meets under {@code count} inexact additions, and at most eight other roundings: its
     * difference, its weight, a change of frame, its product, the scaling of a partial sum, and three to divide by the total. So
     * the sum errs by that many U times the mean of |x - c_i|. The length's own n squares, root and division take n + 12 more.
     */
    public static double offCenter(
            double squaredLength, int dimension, double totalWeight, long count, double meanDistance) {
        return Math.sqrt(squaredLength) * (1 + (dimension + 12) * U) / totalWeight + (count + 8) * U * meanDistance;
    }

    /**
     * At most the variance of some centres: their mean squared distance from x, less |x - cbar|^2. The mean loses E, and six
     * roundings for its product, two sums and division.
     *
     * @param fromOrigin |x|, if each row was rounded once by a change of origin, and otherwise negative. Moving each c_i by e_i
     *     lowers the variance by at most 2 sum w_i |c_i - cbar| |e_i|, and |e_i| is at most u (|c_i - x| + |x|).
     */
    static double variance(
            double meanSquared, double meanDistance, double offCenter, int dimension, double fromOrigin) {
        double loss = meanSquared * (Kernels.squaredDistanceError(dimension) + 6 * U) + offCenter * offCenter;
        if (fromOrigin >= 0) {
            double far = fromOrigin * (1 + (dimension + 8) * U);
            loss += 2 * U * (meanSquared + meanDistance * (far + offCenter) + offCenter * far);
        }
        return meanSquared - loss;
    }

    /** L(w), rounded down. The radii's variance takes eight roundings, their mean six, and the difference, root and sum four. */
    static double lowerBound(double meanRadius, double ofCenters, double ofRadii) {
        double bound = meanRadius * (1 - 6 * U)
                + Math.sqrt(Math.max(0, ofCenters - ofRadii * (1 + 8 * U))) * (1 - 4 * U)
                - UNDERFLOW;
        return bound > 0 ? Math.nextDown(bound) : 0;
    }

    /**
     * L(w) for a few balls, from sums of w_p w_q (difference)^2 over their pairs, in which nothing cancels. A term takes n + 2
     * roundings to make, two for its weights, two for those as they are returned, one for each term added, and four to spare. The
     * sums of the radii and the weights take one for each ball, and the rest under eight.
     */
    public static double pairwiseBound(
            double radii, double ofCenters, double ofRadii, double totalWeight, int balls, int dimension) {
        double error = (dimension + balls * (balls - 1) / 2 + 10) * U,
                spread = ofCenters * (1 - error) - ofRadii * (1 + error);
        double bound =
                (radii + (spread > 0 ? Math.sqrt(spread) : 0)) / totalWeight * (1 - (2 * balls + 8) * U) - UNDERFLOW;
        return bound > 0 ? bound : 0;
    }

    /** From the reach of the row that a kernel found farthest. Three reaches each err by (n + 6) U / 2: this one, and the kernel's for this row and for any other. */
    public static double smallRadius(double reach, int dimension) {
        return reach + reach * (1.5 * dimension + 11) * U;
    }

    /** The square root of a soft ball's F, rounded up. */
    public static double softReach(double objective, int dimension) {
        return Math.nextUp(Math.sqrt(objective * (1 + Kernels.squaredDistanceError(dimension) + SUM_ERROR)) * (1 + U));
    }

    /** The distance that a computed square stands for, rounded up. */
    public static double distanceAbove(double squared, int dimension) {
        return Math.nextUp(
                Math.sqrt(squared * (1 + Kernels.squaredDistanceError(dimension) + 2 * U) + UNDERFLOW * UNDERFLOW));
    }

    /** Whether a computed square shows a distance over the limit, whatever its rounding. */
    public static boolean surelyBeyond(double squared, double limit, int dimension) {
        return squared * (1 - Kernels.squaredDistanceError(dimension) - 8 * U) > limit * limit + UNDERFLOW * UNDERFLOW;
    }

    /**
     * The square root of a soft ball's D, rounded down, by the same identity as {@link #variance}. Weights that are over 1 / k by
     * a factor, once they are scaled to sum to 1, prove D divided by that factor. Their total and 1 / k take four roundings.
     */
    public static double softFloor(double meanSquared, double offCenter, double totalWeight, int dimension) {
        double spread = (meanSquared * (1 - Kernels.squaredDistanceError(dimension) - SUM_ERROR - 2 * U)
                                - offCenter * offCenter)
                        / Math.max(1, (1 + 4 * U) / totalWeight)
                - UNDERFLOW * UNDERFLOW;
        return spread > 0 ? Math.nextDown(Math.sqrt(spread) * (1 - 3 * U)) : 0;
    }

    /** The angle that a ball's bound proves, given the length of its weights' mean, whose sum takes two roundings a row. */
    public static double angleBelow(double lowerBound, double meanLength, int support) {
        return Math.max(0, StrictMath.atan2(lowerBound, meanLength) * (1 - support * 0x1p-52) - ANGLE);
    }

    /** A reach that {@link HeldRows#distance} or a kernel computed, or the root of its square, rounded up. A subnormal one may have lost a unit. */
    public static double reachAbove(double reach, int dimension) {
        return reach == 0 ? 0 : Math.nextUp(reach * (1 + plainError(dimension)));
    }

    /** The same, or half the sum of a distance and two radii, rounded down. */
    public static double reachBelow(double reach, int dimension) {
        return Math.max(
                0, Math.nextDown(Math.nextDown(Math.min(reach, Double.MAX_VALUE) * (1 - plainError(dimension)))));
    }

    /** A plain sum of n squares takes n + 2 roundings, which its root halves. Adding radii, squaring and another root take under eight. */
    private static double plainError(int dimension) {
        return (dimension / 2.0 + 10) * U;
    }

    /** The angle that a ball around unit vectors proves. Their mean's squared length is 1 less their variance, to within eight roundings. */
    public static double angleBelow(double lowerBound) {
        return angleBelow(lowerBound, Math.sqrt(Math.max(0, 1 - lowerBound * lowerBound) + 8 * U), 2);
    }
}
