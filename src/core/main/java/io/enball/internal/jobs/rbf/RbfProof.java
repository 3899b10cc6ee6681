package io.enball.internal.jobs.rbf;

import io.enball.internal.ball.proof.Gap;
import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.kernel.Sum;
import java.util.Arrays;

/**
 * What some weights and their field prove. With w scaled to sum to 1, D = sum w_i h_i, and row i lies at d_i^2 = 2 h_i - D from the centre.
 *
 * @param spread D, as computed
 * @param spreadIsExact whether that is as good as float64 gives it, which it is not after float32 alone
 * @param weights on the support, scaled
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record RbfProof(
        double spread,
        boolean spreadIsExact,
        double objective,
        double lowerBound,
        double radius,
        long[] outside,
        long[] support,
        double[] weights) {
    /** The gap between the roots of F and D that is optimal whatever the tolerance. It covers squares that underflow. */
    public static final double ALLOWANCE = 1e-30;

    private static final double U = Kernels.ROUNDOFF, UNDERFLOW = ALLOWANCE * ALLOWANCE / 16;

    /** For the rows that count. */
    static RbfProof of(int[] rows, double[] weights, Sums.Field field, WeightLimits caps) {
        int[] support = RowLists.filter(rows, row -> weights[row] > 0);
        Sum total = new Sum(), sum = new Sum(), sumError = new Sum();
        double fullest = 0;
        for (int row : support) {
            total.add(weights[row]);
            sum.add(weights[row] * field.values()[row]);
            sumError.add(weights[row] * field.errors()[row]);
            fullest = Math.max(fullest, weights[row] * (caps.k() / caps.size(row)));
        }
        // Sixteen roundings cover these sums, the scaling, and the rounding of the weights as they are returned.
        double mass = total.value(),
                spread = sum.value() / mass / mass,
                spreadError = sumError.value() / mass / mass + 16 * U * Math.abs(spread) + UNDERFLOW;
        double[] high = new double[weights.length], low = new double[weights.length];
        bracket(field, mass, spread, spreadError, high, low);
        double cut = caps.cut(rows, high);
        int[] beyond = RowLists.filter(rows, row -> high[row] > cut);
        double radius = clearRadius(beyond, cut, high, low), limit = radius * radius * (1 + 4 * U);
        double[] shares = RowLists.valuesAt(support, weights);
        Arrays.setAll(shares, p -> shares[p] / mass);
        // If some weight is f times its cap for an f over 1, the weights still prove D / f.
        return new RbfProof(
                spread,
                spreadError <= 1e-12 * spread + UNDERFLOW,
                (cut + excess(beyond, high, cut, caps)) * (1 + 10 * U),
                Math.max(0, (spread - spreadError) / Math.max(1, fullest / mass * (1 + 10 * U)) * (1 - 2 * U)),
                radius,
                RowLists.asLongs(RowLists.filter(beyond, row -> low[row] > limit)),
                RowLists.asLongs(support),
                shares);
    }

    /** Bounds each row's squared distance. */
    private static void bracket(
            Sums.Field field, double mass, double spread, double spreadError, double[] high, double[] low) {
        for (int row = 0; row < high.length; row++) {
            double twice = 2 * field.values()[row] / mass,
                    error = 2 * field.errors()[row] / mass + 16 * U * Math.abs(twice) + spreadError;
            high[row] = Math.max(0, twice - spread + error);
            low[row] = twice - spread - error;
        }
    }

    private static double excess(int[] beyond, double[] high, double cut, WeightLimits caps) {
        Sum excess = new Sum();
        for (int row : beyond) {
            excess.add(caps.size(row) / caps.k() * (high[row] - cut));
        }
        return excess.value();
    }

    /** The radius passes any row that lies within rounding of it, so that each is clearly in or out. */
    private static double clearRadius(int[] beyond, double cut, double[] high, double[] low) {
        long[] nearlySorted = new long[beyond.length];
        Arrays.setAll(
                nearlySorted,
                p -> (long) Float.floatToRawIntBits((float) Math.max(0, low[beyond[p]] - cut)) << 32 | beyond[p]);
        Arrays.sort(nearlySorted);
        double radius = Math.nextUp(Math.sqrt(cut));
        for (double before = -1; radius > before; ) {
            before = radius;
            for (long key : nearlySorted) {
                if (low[(int) key] <= radius * radius * (1 + 4 * U)) {
                    radius = Math.max(radius, Math.nextUp(Math.sqrt(high[(int) key])));
                }
            }
        }
        return radius;
    }

    /** With its squares in another unit, which is a power of four. */
    RbfProof times(double unit) {
        return new RbfProof(
                spread * unit,
                spreadIsExact,
                objective * unit,
                lowerBound * unit,
                radius * Math.sqrt(unit),
                outside,
                support,
                weights);
    }

    public boolean closes(double tolerance) {
        return Gap.closes(
                Math.nextUp(Math.sqrt(objective)), Math.nextDown(Math.sqrt(lowerBound)), tolerance, ALLOWANCE);
    }
}
