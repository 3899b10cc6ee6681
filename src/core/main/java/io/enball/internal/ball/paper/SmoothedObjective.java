package io.enball.internal.ball.paper;

import io.enball.internal.engine.kernel.ArrayKernel;
import io.enball.internal.engine.kernel.Line;
import io.enball.internal.engine.kernel.Softmax;
import io.enball.internal.engine.linear.ConjugateGradients;
import io.enball.internal.engine.rows.Copies;
import io.enball.internal.engine.scan.RowPasses;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The log-exponential aggregation f(x; mu) of the paper's section 2, and its truncation to the rows S of section 3.1.
 *
 * <p>One pass over the data, {@link #readAlong}, fixes a line. Any point on it then costs O(m) to {@link #evaluate},
 * and {@link #moveToTrial} makes that point x. The gradient and the Hessian read only the rows of S.
 *
 * <p>With truncation, a pass leaves out rows whose terms are proved to add up to less than the rounding of the sum.
 */
public final class SmoothedObjective implements Objective {
    /** The O(m) sweeps are cut into ranges of this many rows. */
    private static final int SWEEP_ROWS = 1 << 13;

    /** A row's square roots and exponential cost about as much as reading this many values. */
    private static final int SWEEP_COST = 16;

    /** Terms under e^-38 / m add up to less than half a unit in the last place of a sum that is at least 1. */
    private static final double NEGLIGIBLE_EXPONENT = 38;

    private static final double ROUNDING_OF_PRODUCT = 0x1p-48;

    private final RowPasses passes;
    private final int count;
    private final NearRows near;
    private final ActiveRows activeRows;
    private final SpanSolver span;
    private final double[] squared;
    private final double[] slopes;

    private final double[] reaches;
    private final double[] terms;
    private final int[] candidates;
    private final double[] rangeResults;
    private final double[] lineStart;
    private final double[] direction;
    private final double[] x;
    private final double[] gradient;
    private @Nullable Copies copies;
    private boolean soughtCopies;
    private int activeWithCopies;
    private double directionSquared;
    private double startReach;

    private double mu;

    /** Whether {@link #reaches} is as kernel (a) left it: at the line's start, and with {@link #startReach} not taken off. */
    private boolean atLineStart;

    private double epsilon;
    private double lastMove;
    private long rowsRead;
    private double trialStep;
    private double trialMax;
    private double trialSum;

    /** The rows of S, and their positions among the near rows. */
    private int[] active = {}, positions = {};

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
        near = new NearRows(passes.rows());
        activeRows = new ActiveRows(passes);
        span = new SpanSolver(start.length);
        reaches = new double[count];
        terms = new double[count];
        candidates = new int[count];
        rangeResults = new double[Math.ceilDiv(count, SWEEP_ROWS)];
        x = start.clone();
        lineStart = new double[x.length];
        direction = new double[x.length];
        gradient = new double[x.length];
        System.arraycopy(x, 0, lineStart, 0, x.length);
        // With no direction yet, the slopes are 0.
        passes.squaredDistances(count, x, squared);
        startReach = sweepForMax((kernel, range, from, to) ->
                rangeResults[range] = kernel.arrays().reaches(squared, near.radii(), 0, reaches, from, to));
        rowsRead = count;
    }

    @Override
    public ArrayKernel arrays() {
        return passes.arrays();
    }

    @Override
    public void smooth(double mu, double epsilon3) {
        this.mu = mu;
        atLineStart = false;
        this.epsilon = mu * epsilon3 / (10.0 * count);
        if (epsilon > 0 && !soughtCopies && near.count() == count) {
            soughtCopies = true;
            copies = Copies.find(passes.rows(), row -> row, squared, count);
        }
        evaluate(trialStep);
        moveToTrial();
    }

    @Override
    public void readAlong(double[] d) {
        double moved = trialStep * Math.sqrt(directionSquared), top = startReach + trialMax;
        near.moved(moved + Math.sqrt(arrays().dot(x, x)) * 0x1p-51);
        lastMove = Math.max(moved, lastMove / 2);
        System.arraycopy(x, 0, lineStart, 0, x.length);
        System.arraycopy(d, 0, direction, 0, d.length);
        directionSquared = arrays().dot(d, d);
        trialStep = 0;
        if (epsilon > 0) {
            // The last trial gave each near row's f_i at x. Where x came close to a row, that lost half its digits.
            near.record(reaches, (atLineStart ? 0 : startReach) + 1e-7 * moved);
            // A guess at how far this step will go. If it goes farther, more rows are read then.
            near.choose(top - 1.1 * negligibleDepth() - 1.5 * Math.min(Math.sqrt(directionSquared), 2 * lastMove), top);
        }
        readNear();
    }

    private void readNear() {
        Line line = new Line(squared, slopes, near.radii(), directionSquared, mu, 0);
        startReach = passes.reachesAndSlopes(near.picks(), near.count(), lineStart, direction, line, reaches);
        rowsRead += near.count();
        atLineStart = true;
    }

    /** How far under the largest f_i a row is neither in S nor felt in the sum. Smoothing adds up to mu to it. */
    private double negligibleDepth() {
        return mu * (2 + Math.max(NEGLIGIBLE_EXPONENT + StrictMath.log(count), -StrictMath.log(epsilon)));
    }

    /** The rows read since the last call, as a share of all. */
    public double takeShareRead() {
        double share = (double) rowsRead / count;
        rowsRead = 0;
        return share;
    }

    /** Where the last pass was made. */
    public double[] lineStart() {
        return lineStart;
    }

    /** The largest f_i at {@link #lineStart}, as computed. Smoothing only raises it, so a ball of this radius holds every row. */
    public double startReach() {
        return startReach;
    }

    /**
     * Returns f(lineStart + step * d; mu) less {@link #startReach}, by the paper's overflow-free form. Leaving out that
     * large constant keeps differences of values accurate far below the rounding error of f.
     */
    public double evaluate(double step) {
        return evaluate(step, Double.POSITIVE_INFINITY);
    }

    @Override
    public double evaluate(double step, double ceiling) {
        double value = evaluateNear(step, ceiling);
        double leastReach =
                startReach + trialMax - negligibleDepth() - step * Math.sqrt(directionSquared) * (1 + 1e-11);
        if (near.count() == count || value > ceiling || near.largestLeftOut() < leastReach) {
            return value;
        }
        near.choose(leastReach - 0.1 * (startReach - leastReach), startReach);
        readNear();
        return evaluateNear(step, ceiling);
    }

    private double evaluateNear(double step, double ceiling) {
        trialStep = step;
        boolean known = step == 0 && atLineStart;
        atLineStart = known;
        Line line = new Line(squared, slopes, near.radii(), directionSquared, mu, startReach);
        // Early Newton steps are far too long, and almost any row shows that.
        if (!known && near.count() > SWEEP_ROWS) {
            trialMax = arrays().reachesAlong(line, step, reaches, 0, SWEEP_ROWS);
            if (trialMax > ceiling) {
                return trialMax;
            }
        }
        trialMax = known
                ? 0
                : sweepForMax((kernel, range, from, to) ->
                        rangeResults[range] = kernel.arrays().reachesAlong(line, step, reaches, from, to));
        if (trialMax > ceiling) {
            return trialMax;
        }
        // The sum is at least 1, so a term under epsilon has its lambda under epsilon too.
        Softmax softmax = new Softmax(known ? startReach : trialMax, mu, Math.min(epsilon, 1));
        int ranges = sweep((kernel, range, from, to) ->
                rangeResults[range] = kernel.arrays().shiftedExp(reaches, softmax, terms, candidates, from, to));
        trialSum = 0;
        for (int range = 0; range < ranges; range++) {
            trialSum += rangeResults[range];
        }
        return trialMax + mu * StrictMath.log(trialSum);
    }

    /** The derivative of the last {@link #evaluate} with respect to its step. */
    public double trialSlope() {
        double slope = 0;
        for (int i = 0; i < near.count(); i++) {
            if (terms[i] > 0) {
                slope += terms[i] * (slopes[i] + trialStep * directionSquared) / g(i);
            }
        }
        return slope / trialSum;
    }

    @Override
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
            double lambda = terms[positions[p]] * countOf(active[p]) / activeSum;
            double inverseG = 1 / g(positions[p]);
            gradientWeights[p] = lambda * inverseG;
            rankWeights[p] = (1 / mu - inverseG) * lambda * inverseG * inverseG;
            diagonal += gradientWeights[p];
        }
        if (activeCount == 0) {
            Arrays.fill(gradient, Double.NaN); // Only a point out of the range of doubles leaves S empty.
        } else {
            activeRows.set(active, activeCount);
            activeRows.passes().combine(activeRows.picks(), gradientWeights, activeCount, x, gradient);
        }
        return moved;
    }

    /** S: the rows with lambda_i at least epsilon = mu epsilon_3 / (10 m). Copies of a row stand in it once, with the sum of their weights. */
    private void selectActive() {
        double cut = Math.min(epsilon * trialSum, 1);
        activeCount = 0;
        activeWithCopies = 0;
        activeSum = 0;
        for (int from = 0; from < near.count(); from += SWEEP_ROWS) {
            int to = (int) Math.min(near.count(), (long) from + SWEEP_ROWS);
            for (int c = from; c < to && candidates[c] >= 0; c++) {
                if (terms[candidates[c]] >= cut && countOf(near.picks()[candidates[c]]) > 0) {
                    activate(candidates[c]);
                }
            }
        }
    }

    private void activate(int position) {
        if (activeCount == active.length) {
            int capacity = (int) Math.min(count, 2L * activeCount + 64);
            active = Arrays.copyOf(active, capacity);
            positions = Arrays.copyOf(positions, capacity);
            gradientWeights = new double[capacity];
            rankWeights = new double[capacity];
        }
        positions[activeCount] = position;
        active[activeCount++] = near.picks()[position];
        activeSum += terms[position] * countOf(near.picks()[position]);
        activeWithCopies += countOf(near.picks()[position]);
    }

    private int countOf(int row) {
        return copies == null || epsilon == 0 ? 1 : copies.countAt(row);
    }

    private double g(int position) {
        double growth = (2 * slopes[position] + trialStep * directionSquared) * trialStep;
        return Math.sqrt(Math.abs(squared[position] + growth) + mu * mu);
    }

    /** The truncated Hessian at x times d, in O(|S| n): the last equation of section 3.2 before its lemmas. */
    @Override
    public void hessianProduct(double[] d, double[] into) {
        activeRows.passes().rankProduct(activeRows.picks(), rankWeights, activeCount, x, d, into);
        arrays().addScaled(diagonal, d, into, into.length);
        arrays().addScaled(-arrays().dot(gradient, d) / mu, gradient, into, into.length);
    }

    @Override
    public int solveNewtonEquation(double eta, double[] d, BooleanSupplier giveUp) {
        // Where all of S lies on one line, terms of 1 / mu cancel along it, and their rounding must not leave the
        // curvature negative.
        double lift = ROUNDING_OF_PRODUCT / mu;
        SpanSolver.Hessian hessian =
                new SpanSolver.Hessian(activeRows, active, activeCount, rankWeights, diagonal + lift, mu, x, gradient);
        boolean inSpan = epsilon > 0 && span.suits(hessian);
        int steps = inSpan
                ? span.solve(hessian, eta, d, giveUp)
                : ConjugateGradients.solve(
                        (v, into) -> {
                            hessianProduct(v, into);
                            arrays().addScaled(lift, v, into, into.length);
                        },
                        gradient,
                        eta,
                        d,
                        arrays(),
                        giveUp);
        span.noteSteps(steps, inSpan);

        return steps;
    }

    @Override
    public double[] x() {
        return x;
    }

    /** The truncated gradient at x. */
    @Override
    public double[] gradient() {
        return gradient;
    }

    /** The truncated value at x, less {@link #startReach}; valid until the next {@link #evaluate}. */
    public double truncatedValue() {
        return trialMax + mu * StrictMath.log(activeSum);
    }

    @Override
    public int activeCount() {
        return activeWithCopies;
    }

    /** The rows of S that are no copy of an earlier one. */
    public int distinctCount() {
        return activeCount;
    }

    /** The p-th of those. */
    public int activeRow(int p) {
        return active[p];
    }

    /** lambda_i / g_i for the p-th row of S, scaled so that S sums to 1. At the optimum these prove the radius. */
    public double dualWeight(int p) {
        return gradientWeights[p] / diagonal;
    }

    /** Returns the number of ranges. */
    private int sweep(RowPasses.RangeTask task) {
        passes.forRanges(near.count(), SWEEP_ROWS, (long) near.count() * SWEEP_COST, task);
        return Math.ceilDiv(near.count(), SWEEP_ROWS);
    }

    private double sweepForMax(RowPasses.RangeTask task) {
        return arrays().max(rangeResults, 0, sweep(task));
    }
}
