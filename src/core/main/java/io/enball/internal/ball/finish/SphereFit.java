package io.enball.internal.ball.finish;

import io.enball.internal.engine.linear.Cholesky;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sphere that fits some points best, by least squares on their squared distances.
 *
 * @param center in the data's units
 * @param thickness the root mean square of the points' distances from it, as a share of its radius
 * @param covariance the points', up to a factor
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record SphereFit(double[] center, double thickness, Cholesky covariance) {
    /** Keeps the centre where it starts along any direction that the points do not span. */
    private static final double RIDGE = 1e-12;

    /** Null if it gave up. The set needs well over n rows. */
    public static @Nullable SphereFit of(WorkingSet set, double[] start, BooleanSupplier giveUp) {
        int count = set.size(), n = set.dimension();
        double[] origin = set.frame().enter(start),
                x = origin.clone(),
                ones = new double[count],
                squared = new double[count];
        Arrays.fill(ones, 1);
        NormalMatrix matrix = new NormalMatrix(set, origin, ones, giveUp);
        if (!matrix.factor(ones, RIDGE)) {
            return null;
        }
        int[] slots = IntStream.range(0, count).toArray();
        // |x + step - c|^2 is linear in step but for a constant. A second round mends the rounding of the first.
        for (int round = 0; ; round++) {
            set.passes().squaredDistances(count, x, squared);
            double mean = Arrays.stream(squared).sum() / count;
            Arrays.setAll(squared, i -> squared[i] - mean);
            if (round == 2) {
                return new SphereFit(
                        set.frame().leave(x),
                        Math.sqrt(set.passes().arrays().dot(squared, squared) / (count - n - 1)) / (2 * mean),
                        matrix.toCholesky());
            }
            double[] rightSide = new double[n];
            set.passes().combine(slots, squared, count, origin, rightSide);
            double[] unknowns = Arrays.copyOf(rightSide, n + 1);
            matrix.solve(unknowns);
            set.passes().arrays().addScaled(-0.5, unknowns, x, n);
        }
    }
}
