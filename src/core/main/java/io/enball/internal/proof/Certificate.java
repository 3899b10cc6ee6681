package io.enball.internal.proof;

import io.enball.internal.kernel.Sum;
import io.enball.internal.scan.RowPasses;

/**
 * The lower bound L(w) = rbar + sqrt(max(0, sum w_i |c_i - cbar|^2 - sum w_i (r_i - rbar)^2)), rounded down.
 */
public final class Certificate {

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
        double meanDistance = distanceSum / total.value();
        double offCenter =
                Margins.offCenter(passes.arrays().dot(offset, offset), x.length, total.value(), count, meanDistance);
        double variance = Margins.variance(
                squaredSum.value() / total.value(),
                meanDistance,
                offCenter,
                x.length,
                shifted ? Math.sqrt(passes.arrays().dot(x, x)) : -1);
        return Margins.lowerBound(meanRadius, variance, radiusSpread.value() / total.value());
    }
}
