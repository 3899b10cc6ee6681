package io.enball.internal.ball.finish;

import io.enball.internal.engine.scan.RowPasses;

/**
 * An upper limit on each weight of a working set of points. The support is then the points between their limits, which
 * end up equally far from the mean. Those with no weight end up no farther, and those at their cap no nearer.
 */
public final class WeightBounds {
    /** By slot. The support's own weights are copied here when it is measured, and when a point leaves it. */
    final double[] limits, weights;

    private final double[] fixedSum;
    private final int[] weighty;
    private final double[] negated;
    private double boundary, gap;
    private int worst;

    /**
     * @param weights feasible ones, which the pivots change in place
     * @param fixedSum the weighted sum of the rows outside the set, in its frame
     */
    public WeightBounds(double[] limits, double[] weights, double[] fixedSum) {
        this.limits = limits;
        this.weights = weights;
        this.fixedSum = fixedSum;
        weighty = new int[weights.length];
        negated = new double[weights.length];
    }

    /** A point's part in F - D, where its squared distance is over that of the boundary by the excess. */
    public static double loss(double weight, double limit, double excess) {
        return excess > 0 ? (limit - weight) * excess : weight * -excess;
    }

    boolean isBetween(int slot) {
        return weights[slot] > 0 && weights[slot] < limits[slot];
    }

    void locate(RowPasses passes, double[] mean) {
        int count = 0;
        for (int slot = 0; slot < weights.length; slot++) {
            weighty[count] = slot;
            negated[count] = -weights[slot];
            count += weights[slot] > 0 ? 1 : 0;
        }
        passes.combine(weighty, negated, count, new double[mean.length], mean);
        passes.arrays().addScaled(1, fixedSum, mean, mean.length);
    }

    /** Takes the support's mean square as the boundary, in place of the best one. */
    void measure(double[] squared, boolean[] held) {
        double farthestWithRoom = 0, between = 0, largestLoss = 0;
        int betweenCount = 0;
        for (int slot = 0; slot < weights.length; slot++) {
            if (held[slot] || isBetween(slot)) {
                between += (squared[slot] - between) / ++betweenCount;
            } else if (weights[slot] == 0) {
                farthestWithRoom = Math.max(farthestWithRoom, squared[slot]);
            }
        }
        boundary = betweenCount > 0 ? between : farthestWithRoom;
        gap = 0;
        for (int slot = 0; slot < weights.length; slot++) {
            double loss = loss(weights[slot], limits[slot], squared[slot] - boundary);
            gap += loss;
            if (!held[slot] && loss > largestLoss) {
                worst = slot;
                largestLoss = loss;
            }
        }
    }

    /** A squared distance. */
    public double boundary() {
        return boundary;
    }

    /** F - D. */
    double gap() {
        return gap;
    }

    /** The point outside the support with the largest loss, if any has one. */
    int worstSlot() {
        return worst;
    }
}
