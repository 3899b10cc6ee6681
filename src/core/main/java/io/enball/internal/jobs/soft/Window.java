package io.enball.internal.jobs.soft;

import io.enball.internal.ball.finish.PivotFinish;
import io.enball.internal.ball.finish.WeightBounds;
import io.enball.internal.ball.finish.WorkingSet;
import io.enball.internal.engine.kernel.Order;
import io.enball.internal.engine.kernel.Sum;
import io.enball.internal.engine.run.Monitor;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Weights from 0 to a cap on the points of a working set, beside rows outside it that all have the cap. A point that stands for several copies has as many caps. Work goes on in a
 * window of the points. Those outside the window keep their weights, and count only through {@link #fixedSum}.
 */
public final class Window {
    /** Up to this many copies of each point, listing the rows costs less than sorting the points. */
    private static final int FEW_COPIES = 16;

    private final WorkingSet set;
    private final double cap;
    private final int[] counts;
    private final int rows;
    private final double totalMass;
    private final double[] outsideSum;
    private final int[] weighty;
    private final double[] negated;
    private final double[] weights;
    private final double[] fixedSum;
    private int[] window;
    private double mass;

    /**
     * @param counts how many rows each point stands for
     * @param mass what the set's weights sum to
     * @param outsideSum the weighted sum of the rows outside the set, in its frame
     */
    public Window(WorkingSet set, int[] counts, double cap, double mass, double[] outsideSum) {
        this.counts = counts;
        rows = Arrays.stream(counts).sum();
        this.set = set;
        this.cap = cap;
        this.totalMass = mass;
        this.mass = mass;
        this.outsideSum = outsideSum;
        window = IntStream.range(0, set.size()).toArray();
        weighty = new int[set.size()];
        negated = new double[set.size()];
        weights = new double[set.size()];
        fixedSum = outsideSum.clone();
    }

    /** Each point outside the new window must have a weight of 0 or the cap. */
    void narrowTo(int[] slots) {
        window = slots;
        boolean[] inWindow = new boolean[weights.length];
        for (int slot : slots) {
            inWindow[slot] = true;
        }
        int[] capped = IntStream.range(0, weights.length)
                .filter(slot -> !inWindow[slot] && weights[slot] > 0)
                .toArray();
        double[] caps = new double[capped.length];
        Arrays.setAll(caps, p -> -cap(capped[p]));
        set.passes().combine(capped, caps, capped.length, new double[fixedSum.length], fixedSum);
        set.passes().arrays().addScaled(1, outsideSum, fixedSum, fixedSum.length);
        mass = totalMass - rowsIn(capped) * cap;
    }

    /** The mean of all the rows, by their weights. */
    double[] mean() {
        int count = 0;
        for (int slot : window) {
            weighty[count] = slot;
            negated[count] = -weights[slot];
            count += weights[slot] > 0 ? 1 : 0;
        }
        double[] mean = new double[fixedSum.length];
        set.passes().combine(weighty, negated, count, new double[fixedSum.length], mean);
        set.passes().arrays().addScaled(1, fixedSum, mean, mean.length);
        return mean;
    }

    /** Every point's squared distance from x. */
    double[] squaredFrom(double[] x) {
        double[] squared = new double[weights.length];
        set.passes().squaredDistances(squared.length, x, squared);
        return squared;
    }

    /** Brings the sum of the weights to what it must be, from the slots in the given order. */
    void repair(int[] order) {
        Sum sum = new Sum();
        for (double weight : weights) {
            sum.add(weight);
        }
        double missing = totalMass - sum.value();
        for (int k = 0; k < order.length && missing != 0; k++) {
            double wanted = weights[order[k]] + missing;
            weights[order[k]] = Math.clamp(wanted, 0, cap(order[k]));
            missing = wanted - weights[order[k]];
        }
    }

    /** A point's part in F - D, for its squared distance and that of the boundary. */
    double loss(int slot, double squared, double boundary) {
        return WeightBounds.loss(weights[slot], cap(slot), squared - boundary);
    }

    /** Solves the window by pivots, and returns the squared distance of its boundary. */
    double pivot(double target, Monitor monitor) {
        double[] own = Arrays.stream(window).mapToDouble(slot -> weights[slot]).toArray();
        WeightBounds caps =
                new WeightBounds(Arrays.stream(window).mapToDouble(this::cap).toArray(), own, fixedSum);
        PivotFinish.solveUnder(caps, set.only(window), target, monitor);
        for (int p = 0; p < own.length; p++) {
            weights[window[p]] = own[p];
        }
        return caps.boundary();
    }

    WorkingSet set() {
        return set;
    }

    /** The most weight of one row. */
    double cap() {
        return cap;
    }

    double cap(int slot) {
        return counts[slot] * cap;
    }

    int count(int slot) {
        return counts[slot];
    }

    /** The rows that all the points stand for. */
    int rows() {
        return rows;
    }

    int rowsIn(int[] slots) {
        int sum = 0;
        for (int slot : slots) {
            sum += counts[slot];
        }
        return sum;
    }

    /** With a value for each point, the one that sorting all the rows would put at this index, or at the nearest end. */
    double select(double[] values, long index) {
        int left = Math.clamp(index, 0, rows - 1);
        if (rows <= FEW_COPIES * (long) values.length) {
            double[] ofRows = new double[rows];
            for (int slot = 0, at = 0; slot < values.length; at += counts[slot++]) {
                Arrays.fill(ofRows, at, at + counts[slot], values[slot]);
            }
            return Order.select(ofRows, rows, left);
        }
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        int[] rowsAt = new int[sorted.length];
        for (int slot = 0; slot < values.length; slot++) {
            rowsAt[Arrays.binarySearch(sorted, values[slot])] += counts[slot];
        }
        int position = 0;
        while (left >= rowsAt[position]) {
            left -= rowsAt[position++];
        }
        return sorted[position];
    }

    /** By slot. Solvers write to them. */
    double[] weights() {
        return weights;
    }

    /** Ascending slots. */
    int[] slots() {
        return window;
    }

    /** What the window's weights sum to. */
    double mass() {
        return mass;
    }

    /** The weighted sum of all the rows outside the window. */
    double[] fixedSum() {
        return fixedSum;
    }

    /** What the whole set's weights sum to. */
    double totalMass() {
        return totalMass;
    }
}
