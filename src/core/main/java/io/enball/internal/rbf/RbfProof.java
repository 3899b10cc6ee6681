package io.enball.internal.rbf;

import io.enball.internal.kernel.Kernels;
import io.enball.internal.kernel.Order;
import io.enball.internal.kernel.Sum;
import io.enball.internal.proof.Gap;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * What some weights and their field prove. With w scaled to sum to 1, D = sum w_i h_i, and row i lies at d_i^2 = 2 h_i - D from the centre.
 *
 * @param spread D, as computed
 * @param weights on the support, scaled
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record RbfProof(
        double spread,
        double objective,
        double lowerBound,
        double radius,
        long[] outside,
        long[] support,
        double[] weights) {
    /** The gap between the roots of F and D that is optimal whatever the tolerance. It covers squares that underflow. */
    public static final double ALLOWANCE = 1e-30;

    private static final double U = Kernels.ROUNDOFF, UNDERFLOW = ALLOWANCE * ALLOWANCE / 16;

    static RbfProof of(double[] weights, Sums.Field field, double k) {
        int m = weights.length;
        int[] support = IntStream.range(0, m).filter(row -> weights[row] > 0).toArray();
        Sum total = new Sum(), sum = new Sum(), sumError = new Sum();
        double heaviest = 0;
        for (int row : support) {
            total.add(weights[row]);
            sum.add(weights[row] * field.values()[row]);
            sumError.add(weights[row] * field.errors()[row]);
            heaviest = Math.max(heaviest, weights[row]);
        }
        // Sixteen roundings cover these sums, the scaling, and the rounding of the weights as they are returned.
        double mass = total.value(),
                spread = sum.value() / mass / mass,
                spreadError = sumError.value() / mass / mass + 16 * U * Math.abs(spread) + UNDERFLOW;
        double[] high = new double[m], low = new double[m];
        for (int row = 0; row < m; row++) {
            double twice = 2 * field.values()[row] / mass,
                    error = 2 * field.errors()[row] / mass + 16 * U * Math.abs(twice) + spreadError;
            high[row] = Math.max(0, twice - spread + error);
            low[row] = twice - spread - error;
        }
        double cut = Order.select(high.clone(), m, m - 1 - (k <= 1 ? 0 : (int) k));
        int[] beyond = IntStream.range(0, m)
                .filter(row -> high[row] > cut)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> low[row]))
                .mapToInt(row -> row)
                .toArray();
        Sum excess = new Sum();
        double radius = Math.nextUp(Math.sqrt(cut));
        for (int row : beyond) {
            excess.add(high[row] - cut);
            // The radius passes any row that lies within rounding of it, so that each is clearly in or out.
            radius = low[row] <= radius * radius * (1 + 4 * U)
                    ? Math.max(radius, Math.nextUp(Math.sqrt(high[row])))
                    : radius;
        }
        double limit = radius * radius * (1 + 4 * U);
        // If the largest weight is f / k for an f over 1, the weights still prove D / f.
        return new RbfProof(
                spread,
                (cut + excess.value() / k) * (1 + 6 * U),
                Math.max(0, (spread - spreadError) / Math.max(1, heaviest / mass * k * (1 + 6 * U)) * (1 - 2 * U)),
                radius,
                Arrays.stream(beyond)
                        .filter(row -> low[row] > limit)
                        .sorted()
                        .asLongStream()
                        .toArray(),
                Arrays.stream(support).asLongStream().toArray(),
                Arrays.stream(support).mapToDouble(row -> weights[row] / mass).toArray());
    }

    public boolean closes(double tolerance) {
        return Gap.closes(
                Math.nextUp(Math.sqrt(objective)), Math.nextDown(Math.sqrt(lowerBound)), tolerance, ALLOWANCE);
    }
}
