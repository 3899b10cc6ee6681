package io.enball.internal.ball.proof;

import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.kernel.Sum;
import io.enball.internal.engine.scan.RowPasses;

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
        double total = 0;
        for (int p = 0; p < count; p++) {
            passes.rows().copyRadii(picks[p], 1, radii, p);
            total += weights[p];
        }
        double[] offset = new double[x.length];
        passes.combine(picks, weights, count, x, offset);
        return lowerBound(
                weights,
                squared,
                radii,
                count,
                x.length,
                Math.sqrt(passes.arrays().dot(offset, offset)) / total * (1 + count * Kernels.ROUNDOFF),
                0,
                shifted ? Math.sqrt(passes.arrays().dot(x, x)) : -1);
    }

    /**
     * The lower bound from a kernel's squared distances, for an x that was just computed as the mean of the rows as they are stored.
     *
     * @param lost the length of what storing x in doubles lost
     * @param moved how far x lies from the point whose offsets were summed to find it
     */
    public static double lowerBound(
            double[] weights, double[] squared, double[] radii, int count, int dimension, double lost, double moved) {
        return lowerBound(weights, squared, radii, count, dimension, lost, 2 * moved, -1);
    }

    private static double lowerBound(
            double[] weights,
            double[] squared,
            double[] radii,
            int count,
            int dimension,
            double offset,
            double farther,
            double fromOrigin) {
        Sum total = new Sum(), radiusSum = new Sum(), squaredSum = new Sum();
        double distanceSum = 0;
        for (int p = 0; p < count; p++) {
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
        double meanDistance = distanceSum / total.value(),
                offCenter = Margins.offCenter(offset * offset, dimension, 1, count, meanDistance + farther);
        double variance =
                Margins.variance(squaredSum.value() / total.value(), meanDistance, offCenter, dimension, fromOrigin);
        return Margins.lowerBound(meanRadius, variance, radiusSpread.value() / total.value());
    }
}
