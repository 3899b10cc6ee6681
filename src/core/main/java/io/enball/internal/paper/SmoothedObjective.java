package io.enball.internal.paper;

import io.enball.internal.kernel.ArrayKernel;
import io.enball.internal.kernel.ArrayKernel.Line;
import io.enball.internal.kernel.ArrayKernel.Softmax;
import io.enball.internal.scan.RowPasses;
import java.util.Arrays;

/**
 * The log-exponential aggregation f(x; mu) of the paper's section 2, and its truncation to the rows S of section 3.1.
 *
 * <p>One pass over the data, {@link #readAlong}, fixes a line. Any point on it then costs O(m) to {@link #evaluate},
 * and {@link #moveToTrial} makes that point x. The gradient and the Hessian read only the rows of S.
 */
public final class SmoothedObjective {
    /** The O(m) sweeps are cut into ranges of this many rows. */
    private static final int SWEEP_ROWS = 1 << 13;

    /** A row's square roots and exponential cost about as much as reading this many values. */
    private static final int SWEEP_COST = 16;

    private final RowPasses passes;
    private final int count;
    private final double[] squared;
    private final double[] slopes;
    private final double[] radii;
    private final double[] terms;
    private final int[] candidates;
    private final double[] rangeResults;
    private final double[] lineStart;
    private final double[] direction;
    private final double[] x;
    private final double[] gradient;
    private double directionSquared;
    private double startReach;

    private double mu = 1;
    private double epsilon;
    private double trialStep;
    private double trialMax;
    private double trialSum;

    private int[] active = {};
    private double[] gradientWeights = {};
    private double[] rankWeights = {};
    private int activeCount;
    private double activeSum;
    private double diagonal;

    /** Reads the data once, at the start. Call {@link #smooth} next. */
    public SmoothedObjective(RowPasses passes, double[] start) {
        this.passes = passes;
        count = Math.toIntExact(passes.rows().count());
        squared = new double[count];
        slopes = new double[count];
        radii = new double[count];
        terms = new double[count];
        candidates = new int[count];
        rangeResults = new double[Math.ceilDiv(count, SWEEP_ROWS)];
        x = start.clone();
        lineStart = new double[x.length];
        direction = new double[x.length];
        gradient = new double[x.length];
        passes.rows().copyRadii(0, count, radii, 0);
        readAlong(direction);
    }

    public ArrayKernel arrays() {
        return passes.arrays();
    }

    /** Sets mu and epsilon_3, and finds S and the gradient at x without another pass. */
    public void smooth(double mu, double epsilon3) {
        this.mu = mu;
        this.epsilon = mu * epsilon3 / (10.0 * count);
        evaluate(trialStep);
        moveToTrial();
    }

    /** The one pass of a step: fixes the line from x along d. */
    public void readAlong(double[] d) {
        System.arraycopy(x, 0, lineStart, 0, x.length);
        System.arraycopy(d, 0, direction, 0, d.length);
        directionSquared = arrays().dot(d, d);
        trialStep = 0;
        passes.distancesAndSlopes(x, direction, squared, slopes);
        sweep((kernel, range, from, to) ->
                rangeResults[range] = kernel.arrays().reaches(squared, radii, 0, terms, from, to));
        startReach = arrays().max(rangeResults, 0, rangeResults.length);
    }

    /** Where the last pass was made. */
    public double[] lineStart() {
        return lineStart;
    }

    /** The unsmoothed f at {@link #lineStart}, as computed. */
    public double startReach() {
        return startReach;
    }

    /**
     * Returns f(lineStart + step * d; mu) less {@link #startReach}, by the paper's overflow-free form. Leaving out that
     * large constant keeps differences of values accurate far below the rounding error of f.
     */
    public double evaluate(double step) {
        trialStep = step;
        Line line = new Line(squared, slopes, radii, directionSquared, mu, startReach);
        sweep((kernel, range, from, to) ->
                rangeResults[range] = kernel.arrays().reachesAlong(line, step, terms, from, to));
        trialMax = arrays().max(rangeResults, 0, rangeResults.length);
        // The sum is at least 1, so a term under epsilon has its lambda under epsilon too.
        Softmax softmax = new Softmax(trialMax, mu, Math.min(epsilon, 1));
        sweep((kernel, range, from, to) ->
                rangeResults[range] = kernel.arrays().shiftedExp(terms, softmax, terms, candidates, from, to));
        trialSum = 0;
        for (double sum : rangeResults) {
            trialSum += sum;
        }
        return trialMax + mu * StrictMath.log(trialSum);
    }

    /** The derivative of the last {@link #evaluate} with respect to its step. */
    public double trialSlope() {
        double slope = 0;
        for (int i = 0; i < count; i++) {
            if (terms[i] > 0) {
                slope += terms[i] * (slopes[i] + trialStep * directionSquared) / g(i);
            }
        }
        return slope / trialSum;
    }

    /** Makes the last point evaluated x, and finds S and the gradient there. Returns whether x changed. */
    public boolean moveToTrial() {
        boolean moved = false;
        for (int j = 0; j < x.length; j++) {
            double next = lineStart[j] + trialStep * direction[j];
            moved |= next != x[j];
            x[j] = next;
        }
        selectActive();
        diagonal = 0;
        for (int p = 0; p < activeCount; p++) {
            double lambda = terms[active[p]] / activeSum;
            double inverseG = 1 / g(active[p]);
            gradientWeights[p] = lambda * inverseG;
            rankWeights[p] = (1 / mu - inverseG) * lambda * inverseG * inverseG;
            diagonal += gradientWeights[p];
        }
        if (activeCount == 0) {
            Arrays.fill(gradient, Double.NaN); // Only a point out of the range of doubles leaves S empty.
        } else {
            passes.combine(active, gradientWeights, activeCount, x, gradient);
        }
        return moved;
    }

    /** S: the rows with lambda_i at least epsilon = mu epsilon_3 / (10 m). */
    private void selectActive() {
        double cut = Math.min(epsilon * trialSum, 1);
        activeCount = 0;
        activeSum = 0;
        for (int from = 0; from < count; from += SWEEP_ROWS) {
            int to = (int) Math.min(count, (long) from + SWEEP_ROWS);
            for (int c = from; c < to && candidates[c] >= 0; c++) {
                if (terms[candidates[c]] >= cut) {
                    activate(candidates[c]);
                }
            }
        }
    }

    private void activate(int row) {
        if (activeCount == active.length) {
            int capacity = (int) Math.min(count, 2L * activeCount + 64);
            active = Arrays.copyOf(active, capacity);
            gradientWeights = new double[capacity];
            rankWeights = new double[capacity];
        }
        active[activeCount++] = row;
        activeSum += terms[row];
    }

    private double g(int row) {
        double growth = (2 * slopes[row] + trialStep * directionSquared) * trialStep;
        return Math.sqrt(Math.abs(squared[row] + growth) + mu * mu);
    }

    /** The truncated Hessian at x times d, in O(|S| n): the last equation of section 3.2 before its lemmas. */
    public void hessianProduct(double[] d, double[] into) {
        passes.rankProduct(active, rankWeights, activeCount, x, d, into);
        arrays().addScaled(diagonal, d, into, into.length);
        arrays().addScaled(-arrays().dot(gradient, d) / mu, gradient, into, into.length);
    }

    public double[] x() {
        return x;
    }

    /** The truncated gradient at x. */
    public double[] gradient() {
        return gradient;
    }

    public double gradientNorm() {
        return Math.sqrt(arrays().dot(gradient, gradient));
    }

    /** The truncated value at x, less {@link #startReach}; valid until the next {@link #evaluate}. */
    public double truncatedValue() {
        return trialMax + mu * StrictMath.log(activeSum);
    }

    public int activeCount() {
        return activeCount;
    }

    /** The p-th row of S. */
    public int activeRow(int p) {
        return active[p];
    }

    /** lambda_i / g_i for the p-th row of S, scaled so that S sums to 1. At the optimum these prove the radius. */
    public double dualWeight(int p) {
        return gradientWeights[p] / diagonal;
    }

    private void sweep(RowPasses.RangeTask task) {
        passes.forRanges(count, SWEEP_ROWS, (long) count * SWEEP_COST, task);
    }
}
