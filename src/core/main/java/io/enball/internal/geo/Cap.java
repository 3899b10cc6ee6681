package io.enball.internal.geo;

import io.enball.internal.proof.Incumbent;
import io.enball.internal.proof.Margins;

/**
 * A circle on the globe, from a ball around unit vectors. If weights have the mean x, any pole p has p . x at most |x|, so
 * some place is at least acos |x| from it: that is the lower bound.
 *
 * @param center latitude and longitude
 * @param angle from there to the farthest place, rounded up
 * @param lowerBound rounded down
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Cap(double[] center, double angle, double lowerBound) {

    /** From this radius of the ball on, its centre is too near the Earth's to give a good direction. */
    private static final double NEARLY_A_HEMISPHERE = 0.99;

    public static Cap of(double[] vectors, Incumbent ball) {
        long[] support = ball.support();
        double[] mean = new double[3];
        for (int p = 0; p < support.length; p++) {
            for (int j = 0; j < 3; j++) {
                mean[j] += ball.weights()[p] * vectors[3 * (int) support[p] + j];
            }
        }
        double bound = Margins.angleBelow(ball.lowerBound(), Math.sqrt(dot(mean, mean)), support.length);
        Cap cap = around(ball.center(), vectors, bound);
        if (ball.radius() > NEARLY_A_HEMISPHERE && (support.length == 2 || support.length == 3)) {
            Cap other = around(equidistant(ball.center(), vectors, support), vectors, bound);
            return other.angle < cap.angle ? other : cap;
        }
        return cap;
    }

    /** The direction, less its parts along the support's edges. */
    private static double[] equidistant(double[] direction, double[] vectors, long[] support) {
        double[][] edges = new double[support.length - 1][3];
        for (int p = 0; p < edges.length; p++) {
            for (int j = 0; j < 3; j++) {
                edges[p][j] = vectors[3 * (int) support[p + 1] + j] - vectors[3 * (int) support[0] + j];
            }
        }
        double[] normal = edges.length == 2 ? cross(edges[0], edges[1]) : cross(edges[0], cross(direction, edges[0]));
        return dot(normal, direction) < 0 ? new double[] {-normal[0], -normal[1], -normal[2]} : normal;
    }

    /** Measured from the centre as degrees can store it. */
    private static Cap around(double[] direction, double[] vectors, double bound) {
        double[] center = Globe.placeOf(direction), pole = new double[3];
        Globe.write(center[0], center[1], pole, 0);
        double apart = 0, together = 4;
        for (int at = 0; at < vectors.length; at += 3) {
            double x = vectors[at], y = vectors[at + 1], z = vectors[at + 2];
            apart = Math.max(apart, square(x - pole[0]) + square(y - pole[1]) + square(z - pole[2]));
            together = Math.min(together, square(x + pole[0]) + square(y + pole[1]) + square(z + pole[2]));
        }
        return new Cap(center, 2 * StrictMath.atan2(Math.sqrt(apart), Math.sqrt(together)) + Margins.ANGLE, bound);
    }

    private static double square(double value) {
        return value * value;
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    private static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }
}
