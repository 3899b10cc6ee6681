package io.enball.internal.jobs.geo;

import io.enball.internal.ball.proof.Margins;
import io.enball.internal.ball.proof.Witnesses;
import io.enball.internal.engine.kernel.Sum;
import io.enball.internal.engine.rows.Lengths;
import java.util.Arrays;

/**
 * A proof about circles that needs no centre, so that a trimmed circle can carry one for each of many subsets.
 *
 * <p>A circle (c, a) lies in the circle (p, R) only if p . c is at least cos(R - a). Take weighted means of both sides. With x the mean of the
 * c, and u that of (cos a, sin a), this gives R at least arg u + atan2(sqrt(V), |x|), where V is the variance of the c less that of the
 * (cos a, sin a). It is the ball's L(w) on a sphere.
 */
final class CircleWitness {
    private CircleWitness() {}

    /** From the smallest circle around some rows of the places. Its weights are on their farthest points, and these are on their centres. */
    static Witnesses.One of(Places all, int[] rows, SphericalCap cap) {
        int[] support =
                Arrays.stream(cap.support()).mapToInt(p -> rows[(int) p]).toArray();
        double[] weights = new double[support.length];
        Arrays.setAll(
                weights,
                p -> cap.weights()[p]
                        / Math.max(
                                Margins.ANGLE,
                                StrictMath.sin(cap.angle() - 2 * Margins.ANGLE - all.angles()[support[p]])));
        Sum.normalize(weights, weights.length);
        return new Witnesses.One(
                Globe.metresBelow(bound(all.only(support), weights)),
                Arrays.stream(support).asLongStream().toArray(),
                weights);
    }

    private static double bound(Places circles, double[] weights) {
        double[] mean = new double[3];
        double cosine = 0, sine = 0, spread = 0, error = 0, largest = 0;
        for (int p = 0; p < weights.length; p++) {
            double angle = circles.angles()[p];
            for (int j = 0; j < 3; j++) {
                mean[j] += weights[p] * circles.vectors()[3 * p + j];
            }
            cosine += weights[p] * StrictMath.cos(angle);
            sine += weights[p] * StrictMath.sin(angle);
            largest = Math.max(largest, angle);
            for (int q = 0; q < p; q++) {
                double apart = Lengths.distance(circles.vectors(), 3 * p, circles.vectors(), 3 * q, 3),
                        unequal = 2 * Math.abs(StrictMath.sin((angle - circles.angles()[q]) / 2));
                spread += weights[p] * weights[q] * (apart - unequal) * (apart + unequal);
                // Each chord errs by under one ANGLE, and so its square by twice that times itself.
                error += weights[p] * weights[q] * 2 * Margins.ANGLE * (apart + unequal + Margins.ANGLE);
            }
        }
        double proved = StrictMath.atan2(sine, cosine)
                + StrictMath.atan2(Math.sqrt(Math.max(0, spread - error)), Math.sqrt(Globe.dot(mean, mean)));
        return Math.max(
                largest * (1 - 0x1p-50), spread > error && largest < Math.PI / 2 ? proved - 2 * Margins.ANGLE : 0);
    }
}
