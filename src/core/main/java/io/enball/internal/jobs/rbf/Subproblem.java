package io.enball.internal.jobs.rbf;

import io.enball.internal.engine.kernel.ArrayKernel;
import io.enball.internal.engine.linear.SimplexFactor;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * The best weights on a few rows, while the others keep theirs: it maximises w'Ew, with each weight from 0 to a cap and their sum fixed. SMO's steps
 * on pairs (Platt, 1998) find which weights are free. A narrow kernel would need a million of those to level them, so Newton steps on a factor do that.
 */
final class Subproblem implements SimplexFactor.Gram {
    /** The most steps on pairs, for each row. */
    private static final int MAX_STEPS = 30;

    /** So many rows join the factor between two levellings. */
    private static final int JOINING = 16;

    private final Sums.Table table;
    private final double[] weights, field, caps;
    private final int size;
    private final SimplexFactor factor;
    private final ArrayKernel arrays;

    /** The factor is of the inner products about one free row, whose dissimilarities these are, with a constant added. */
    private double[] fromBase = {};

    private double constant;
    private double highest, lowest;

    /** It changes the weights and their field in place. */
    Subproblem(
            Sums.Table table,
            double[] weights,
            double[] field,
            double[] caps,
            SimplexFactor factor,
            ArrayKernel arrays) {
        this.table = table;
        this.weights = weights;
        this.field = field;
        this.caps = caps;
        this.factor = factor;
        this.arrays = arrays;
        size = weights.length;
    }

    /**
     * Moves weight between rows until no two that could still trade differ in h by more than the target, or by more than a small
     * share of the largest difference at the start. Returns the number of steps.
     */
    int solve(double target, BooleanSupplier giveUp) {
        double enough = target;
        int step = 0;
        for (long nextNewton = size / 4; step < MAX_STEPS * size && (step % 16 > 0 || !giveUp.getAsBoolean()); step++) {
            int gains = findExtremes();
            enough = step == 0 ? Math.max(target, (highest - lowest) / 256) : enough;
            if (!(highest - lowest > enough)) {
                break;
            }
            trade(gains);
            if (step >= nextNewton) {
                int[] free = RowLists.filter(RowLists.range(size), i -> weights[i] > 0 && weights[i] < caps[i]);
                // A factor is worth making once the pairs have taken as long as it will.
                long cost = 32
                        + Math.min(
                                (long) free.length * free.length * free.length / (40L * size), MAX_STEPS / 2L * size);
                if (step >= cost) {
                    level(free, enough, giveUp);
                }
                nextNewton = step >= cost ? step + cost : cost;
            }
        }
        return step;
    }

    /** Notes the highest h that could gain weight and the lowest that could lose it, and returns the row of the first. */
    private int findExtremes() {
        int gains = -1;
        double high = Double.NEGATIVE_INFINITY, low = Double.POSITIVE_INFINITY;
        for (int i = 0; i < size; i++) {
            if (field[i] > high && weights[i] < caps[i]) {
                high = field[i];
                gains = i;
            }
            if (field[i] < low && weights[i] > 0) {
                low = field[i];
            }
        }
        highest = high;
        lowest = low;
        return gains;
    }

    /** Moves weight to a row, from the partner for which that raises the objective most. */
    private void trade(int gains) {
        double[] fromGainer = table.row(gains);
        double best = 0, bestApart = 1;
        int loses = gains;
        for (int j = 0; j < size; j++) {
            double rise = highest - field[j];
            if (rise * Math.abs(rise) * bestApart > best * fromGainer[j] && weights[j] > 0) {
                best = rise * rise;
                bestApart = fromGainer[j];
                loses = j;
            }
        }
        double room = caps[gains] - weights[gains],
                moved = Math.min(Math.min(room, weights[loses]), (highest - field[loses]) / (2 * fromGainer[loses]));
        if (moved > 0) {
            weights[gains] = moved == room ? caps[gains] : Math.min(caps[gains], weights[gains] + moved);
            weights[loses] -= moved;
            double[] fromLoser = table.row(loses);
            for (int j = 0; j < size; j++) {
                field[j] += moved * (fromGainer[j] - fromLoser[j]);
            }
        }
    }

    /** Makes the free rows' h equal. Then it frees the rows that most want to move, for as long as some stay free. */
    private void level(int[] free, double enough, BooleanSupplier giveUp) {
        if (free.length < 3) {
            return;
        }
        fromBase = table.row(free[0]);
        constant = arrays.max(RowLists.valuesAt(free, fromBase), 0, free.length);
        factor.clear();
        for (int from = 0; from < free.length && !giveUp.getAsBoolean(); from += 64) {
            factor.admit(this, free, from, Math.min(free.length, from + 64));
        }
        levelMembers(giveUp);
        for (int round = 0; round < free.length / JOINING && factor.size() > 1 && !giveUp.getAsBoolean(); round++) {
            int[] joining = mostViolating(enough / 2);
            double[] before = RowLists.valuesAt(joining, weights);
            factor.admit(this, joining, 0, joining.length);
            levelMembers(giveUp);
            if (Arrays.equals(before, RowLists.valuesAt(joining, weights))) {
                return;
            }
        }
    }

    /** The rows outside the factor whose h is farthest from the members', of those whose weight can move that way. */
    private int[] mostViolating(double least) {
        double common = field[factor.members()[0]];
        double[] violations = new double[size];
        Arrays.setAll(
                violations,
                i -> (field[i] > common ? weights[i] < caps[i] : weights[i] > 0) ? Math.abs(field[i] - common) : 0);
        for (int p = 0; p < factor.size(); p++) {
            violations[factor.members()[p]] = 0;
        }
        return RowLists.highest(
                RowLists.filter(RowLists.range(size), i -> violations[i] > least), violations, 1, JOINING);
    }

    /** Takes Newton steps, and lets go of each member whose weight reaches a limit on the way. */
    private void levelMembers(BooleanSupplier giveUp) {
        double[] before = weights.clone(), left = field.clone(), change = new double[factor.size()];
        int[] free = Arrays.copyOf(factor.members(), factor.size());
        for (int blocking = 0; blocking >= 0 && factor.size() > 1 && !giveUp.getAsBoolean(); ) {
            int[] members = factor.members();
            double common = left[members[0]], step = 1;
            for (int p = 0; p < factor.size(); p++) {
                change[p] = left[members[p]] - common;
            }
            factor.solve(change, 0);
            blocking = -1;
            for (int p = 0; p < factor.size(); p++) {
                double room = change[p] > 0 ? caps[members[p]] - weights[members[p]] : weights[members[p]];
                if (room < step * Math.abs(change[p])) {
                    step = room / Math.abs(change[p]);
                    blocking = p;
                }
            }
            for (int p = 0; p < factor.size(); p++) {
                int i = members[p];
                weights[i] = p == blocking
                        ? (change[p] > 0 ? caps[i] : 0)
                        : Math.clamp(weights[i] + step * change[p], 0, caps[i]);
                left[i] = (1 - step) * (left[i] - common);
            }
            if (blocking >= 0) {
                factor.remove(blocking);
            }
        }
        for (int i : free) {
            arrays.addScaled(weights[i] - before[i], table.row(i), field, size);
        }
    }

    @Override
    public void copyEntries(int i, int[] columns, int from, int count, double[] into) {
        double[] row = table.row(i);
        for (int p = from; p < count; p++) {
            into[p] = constant + fromBase[i] + fromBase[columns[p]] - row[columns[p]];
        }
    }

    @Override
    public double diagonal(int i) {
        return constant + 2 * fromBase[i];
    }
}
