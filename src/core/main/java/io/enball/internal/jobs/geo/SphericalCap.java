package io.enball.internal.jobs.geo;

import io.enball.internal.ball.proof.Gap;
import io.enball.internal.ball.proof.Incumbent;
import io.enball.internal.ball.proof.Margins;
import io.enball.internal.ball.proof.Solution;
import io.enball.internal.ball.proof.Witnesses;

/**
 * A circle on the globe, from a ball around unit vectors. If weights have the mean x, any pole p has p . x at most |x|, so
 * some place is at least acos |x| from it: that is the lower bound.
 *
 * @param center latitude and longitude
 * @param angle from there to the farthest place, rounded up
 * @param lowerBound rounded down
 * @param support with the weights, the proof of that
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record SphericalCap(double[] center, double angle, double lowerBound, long[] support, double[] weights) {

    /** From this radius of the ball on, its centre is too near the Earth's to give a good direction. */
    private static final double NEARLY_A_HEMISPHERE = 0.99;

    public static SphericalCap of(double[] vectors, Incumbent ball) {
        long[] support = ball.support();
        double[] mean = new double[3];
        for (int p = 0; p < support.length; p++) {
            for (int j = 0; j < 3; j++) {
                mean[j] += ball.weights()[p] * vectors[3 * (int) support[p] + j];
            }
        }
        double bound = Margins.angleBelow(ball.lowerBound(), Math.sqrt(Globe.dot(mean, mean)), support.length);
        SphericalCap cap = around(ball.center(), vectors, bound, ball);
        if (ball.radius() > NEARLY_A_HEMISPHERE && (support.length == 2 || support.length == 3)) {
            SphericalCap other = around(equidistant(ball.center(), vectors, support), vectors, bound, ball);
            return other.angle < cap.angle ? other : cap;
        }
        return cap;
    }

    boolean isWithin(double tolerance, double allowance) {
        return angle < Math.PI / 2 && Gap.closes(angle, lowerBound, tolerance, allowance);
    }

    /** In metres. */
    public Solution toSolution(double tolerance) {
        return Solution.ofBall(
                center,
                Math.nextUp(angle * Globe.RADIUS),
                Witnesses.one(Globe.metresBelow(lowerBound), support, weights),
                Globe.isProved(angle, lowerBound, tolerance));
    }

    /** The direction, less its parts along the support's edges. */
    private static double[] equidistant(double[] direction, double[] vectors, long[] support) {
        double[][] edges = new double[support.length - 1][3];
        for (int p = 0; p < edges.length; p++) {
            for (int j = 0; j < 3; j++) {
                edges[p][j] = vectors[3 * (int) support[p + 1] + j] - vectors[3 * (int) support[0] + j];
            }
        }
        double[] normal = edges.length == 2
                ? Globe.cross(edges[0], edges[1])
                : Globe.cross(edges[0], Globe.cross(direction, edges[0]));
        return Globe.dot(normal, direction) < 0 ? new double[] {-normal[0], -normal[1], -normal[2]} : normal;
    }

    /** Measured from the centre as degrees can store it. */
    private static SphericalCap around(double[] direction, double[] vectors, double bound, Incumbent ball) {
        double[] center = Globe.placeOf(direction), pole = new double[3];
        Globe.write(center[0], center[1], pole, 0);
        double apart = 0, together = 4;
        for (int at = 0; at < vectors.length; at += 3) {
            double x = vectors[at], y = vectors[at + 1], z = vectors[at + 2];
            apart = Math.max(apart, square(x - pole[0]) + square(y - pole[1]) + square(z - pole[2]));
            together = Math.min(together, square(x + pole[0]) + square(y + pole[1]) + square(z + pole[2]));
        }
        return new SphericalCap(
                center,
                2 * StrictMath.atan2(Math.sqrt(apart), Math.sqrt(together)) + Margins.ANGLE,
                bound,
                ball.support(),
                ball.weights());
    }

    private static double square(double value) {
        return value * value;
    }
}
