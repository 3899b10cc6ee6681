package io.enball;

import io.enball.internal.engine.run.Workers;
import io.enball.internal.jobs.Metric;
import io.enball.internal.jobs.rbf.Gamma;
import io.enball.internal.jobs.rbf.RbfScores;
import io.enball.internal.jobs.rbf.SupportRows;
import java.util.Arrays;

/**
 * Finds the smallest enclosing ball with the default settings. For others, build a {@link Solver}.
 *
 * <p>Every method is thread-safe, and neither changes its input nor keeps it. Each throws {@link
 * IllegalArgumentException} for empty input, a ragged row, a value that is not finite, a negative radius, lengths that
 * do not match, or an answer too large for a double. The message names the row and the column, counting from 0.
 */
public final class Enball {
    private static final Solver DEFAULT = Solver.builder().build();

    private Enball() {}

    /** The smallest ball around points, one to a row. */
    public static EnclosingBall solve(double[][] points) {
        return DEFAULT.solve(points);
    }

    /** The smallest ball around points, one to a row, taken as the exact values stored. */
    public static EnclosingBall solve(float[][] points) {
        return DEFAULT.solve(points);
    }

    /** The smallest ball around balls. */
    public static EnclosingBall solve(double[][] centers, double[] radii) {
        return DEFAULT.solve(centers, radii);
    }

    /** The smallest ball around balls, taken as the exact values stored. */
    public static EnclosingBall solve(float[][] centers, float[] radii) {
        return DEFAULT.solve(centers, radii);
    }

    /** The smallest ball around points whose coordinates follow one another in one array. */
    public static EnclosingBall solve(double[] points, int dimension) {
        return DEFAULT.solve(points, dimension);
    }

    /** The smallest ball around points in one array, taken as the exact values stored. */
    public static EnclosingBall solve(float[] points, int dimension) {
        return DEFAULT.solve(points, dimension);
    }

    /** The smallest ball around balls whose centres follow one another in one array. */
    public static EnclosingBall solve(double[] centers, int dimension, double[] radii) {
        return DEFAULT.solve(centers, dimension, radii);
    }

    /** The smallest ball around balls in one array, taken as the exact values stored. */
    public static EnclosingBall solve(float[] centers, int dimension, float[] radii) {
        return DEFAULT.solve(centers, dimension, radii);
    }

    /** The smallest ball around a set, in whatever form it is held. */
    public static EnclosingBall solve(BallSet balls) {
        return DEFAULT.solve(balls);
    }

    /** The smallest ball around each group of rows: see {@link Solver#solveEach}. */
    public static EnclosingBalls solveEach(BallSet balls, long[] starts) {
        return DEFAULT.solveEach(balls, starts);
    }

    /** The smallest circle on the Earth around rows of latitude and longitude: see {@link GeoSolver#solve}. */
    public static GeoCircle solveGeo(double[][] places) {
        return DEFAULT.onEarth().solve(BallSet.of(places));
    }

    /** The ball that leaves out at most a share of the points: see {@link Solver#solveSoft}. */
    public static SoftBall solveSoft(BallSet points, double share) {
        return DEFAULT.solveSoft(points, share);
    }

    /** The smallest ball that holds all but k rows: see {@link Solver#solveTrimmed}. */
    public static TrimmedBall solveTrimmed(BallSet balls, long k) {
        return DEFAULT.solveTrimmed(balls, k);
    }

    /** At most k balls that together hold every row: see {@link Solver#cover(BallSet, int)}. */
    public static Cover cover(BallSet balls, int k) {
        return DEFAULT.cover(balls, k);
    }

    /** Picks k rows that are spread out: see {@link Solver#farthestFirst(BallSet, int)}. */
    public static long[] farthestFirst(BallSet rows, int k) {
        return DEFAULT.farthestFirst(rows, k);
    }

    /**
     * How far each row reaches past the boundary of a ball: |center - c_i| + r_i - radius, which is positive outside. The distance is Euclidean. For a ball on the Earth, use {@link Ball#score}.
     *
     * @throws IllegalArgumentException for a centre of another dimension, or a value that is not finite
     */
    public static double[] score(BallSet rows, double[] center, double radius) {
        return Metric.EUCLIDEAN.scores(rows.rows(), center, radius, Workers.common());
    }

    /** Like {@link #score(BallSet, double[], double)}, for {@code count} rows from {@code firstRow} on. */
    public static double[] score(BallSet rows, double[] center, double radius, long firstRow, int count) {
        return Metric.EUCLIDEAN.scores(rows.rows(), center, radius, firstRow, count, Workers.common());
    }

    /**
     * The {@link RbfBall#score scores} of an RBF ball that was saved as its support rows, weights, gamma and radius, as in a result JSON.
     *
     * @throws IllegalArgumentException unless there is one weight for each support row, and as that method does
     */
    public static double[] score(
            BallSet points, BallSet supportVectors, double[] weights, double gamma, double radius) {
        if (weights.length != supportVectors.count()
                || !Double.isFinite(radius)
                || !Arrays.stream(weights).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException(
                    "each support row needs a weight, and the weights and the radius must be finite");
        }
        RbfScores scores = new RbfScores(
                new SupportRows(supportVectors.rows(), null),
                weights,
                new Gamma(gamma, false).value(),
                Workers.common());
        return scores.of(points.rows(), scores.spread(), radius);
    }

    /**
     * Gets this JVM to full speed, so that a service need not do so during its first requests. It waits a second or two for
     * the daemon thread that has the vector loops compiled, and ends early if the calling thread is interrupted. It changes no answer, and is never required.
     */
    public static void warmUp() {
        WarmUp.run(DEFAULT);
    }

    /** Like {@link #warmUp()}, and also for rows of these types, of 8 or 16 bits. */
    public static void warmUp(ValueType... types) {
        WarmUp.run(DEFAULT, types);
    }
}
