package io.enball.internal.proof;

import io.enball.internal.kernel.Kernels;
import io.enball.internal.kernel.Sum;
import io.enball.internal.scan.RowPasses;

/**
 * The lower bound L(w) = rbar + sqrt(max(0, sum w_i |c_i - cbar|^2 - sum w_i (r_i - rbar)^2)), rounded down.
 */
public final class Certificate {
    /** The unit roundoff, with room for second-order terms. */
    private static final double U = 0x1.01p-53;

    /** Covers underflow in the squares. The data's reach is always at least 2^-400. */
    private static final double UNDERFLOW = 0x1p-500;

    private Certificate() {}

    /**
     * A number no greater than L(weights / sum of weights) in exact arithmetic.
     *
     * @param x any point; the bound is tight when it is near cbar
     * @param shifted whether the rows carry one rounding from a change of origin, which the bound must then cover
     */
    public static double lowerBound(
            RowPasses passes, int[] picks, double[] weights, int count, double[] x, boolean shifted) {
        double[] squared = new double[count];
        double[] radii = new double[count];
        passes.squaredDistances(picks, count, x, squared);
        Sum total = new Sum(), radiusSum = new Sum(), squaredSum = new Sum();
        double distanceSum = 0;
        for (int p = 0; p < count; p++) {
            passes.rows().copyRadii(picks[p], 1, radii, p);
            total.add(weights[p]);
            radiusSum.add(weights[p] * radii[p]);
            squaredSum.add(weights[p] * squared[p]);
            distanceSum += weights[p] * Math.sqrt(squared[p]);
        }
        double meanRadius = radiusSum.value() / total.value();
        // About any point, a mean square is at least the variance.
        Sum radiusSpread = new Sum();
        for (int p = 0; p < count; p++) {
            radiusSpread.add(weights[p] * (radii[p] - meanRadius) * (radii[p] - meanRadius));
        }

        // sum w_i |c_i - cbar|^2 = sum w_i |c_i - x|^2 - |x - cbar|^2.
        double[] offset = new double[x.length];
        passes.combine(picks, weights, count, x, offset);
        double meanSquared = squaredSum.value() / total.value();
        double meanDistance = distanceSum / total.value();
        double offCenter = norm(passes, offset) / total.value() + (count + 70) * U * meanDistance;
        double loss = meanSquared * (Kernels.squaredDistanceError(x.length) + 6 * U) + offCenter * offCenter;
        if (shifted) {
            // Moving each c_i by e_i lowers the variance by at most 2 sum w_i |c_i - cbar| |e_i|.
            double far = norm(passes, x);
            loss += 2 * U * (meanSquared + meanDistance * (far + offCenter) + offCenter * far);
        }
        double spread = (meanSquared - loss) - radiusSpread.value() / total.value() * (1 + 8 * U);
        double bound = meanRadius * (1 - 6 * U) + Math.sqrt(Math.max(0, spread)) * (1 - 4 * U) - UNDERFLOW;
        return bound > 0 ? Math.nextDown(bound) : 0;
    }

    /** Rounded up. */
    private static double norm(RowPasses passes, double[] vector) {
        return Math.sqrt(passes.arrays().dot(vector, vector)) * (1 + (vector.length + 8) * U);
    }
}
