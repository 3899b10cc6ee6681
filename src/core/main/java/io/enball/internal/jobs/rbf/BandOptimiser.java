package io.enball.internal.jobs.rbf;

import io.enball.internal.ball.proof.Context;
import io.enball.internal.engine.kernel.ArrayKernel;
import io.enball.internal.engine.kernel.FloatBlocks;
import io.enball.internal.engine.linear.SimplexFactor;
import io.enball.internal.engine.run.Monitor;
import io.enball.internal.engine.run.Patience;
import java.util.Arrays;
import java.util.BitSet;

/** Improves the weights of a band of rows, a {@link Subproblem} at a time, and keeps the band's field up to date. */
final class BandOptimiser {
    /**
     * A subproblem has the free rows, whose weights lie between 0 and the cap, and this many more, up to the second number in
     * all. Its table then takes at most 53 MB, and its factor 33.
     */
    private static final int BOUND_ROWS = 512, MAX_ROWS = 2560;

    /** It gives up after this many subproblems in a row have failed to halve the gap, and as many again for each that the band would fill. */
    private static final int MAX_IDLE = 4;

    private final Context context;
    private final ArrayKernel arrays;
    private final int mostRows;
    private double[][] room = {};

    BandOptimiser(Context context, int mostTableRows) {
        this.context = context;
        arrays = context.kernels().arrays();
        mostRows = Math.min(mostTableRows, MAX_ROWS);
    }

    /** F - D, as far as it is due to these rows. */
    static double gap(int[] rows, double[] weights, double[] field, WeightLimits caps) {
        double boundary = caps.boundary(rows, field, RowLists.sum(RowLists.valuesAt(rows, weights))), gap = 0;
        for (int row : rows) {
            gap += field[row] > boundary
                    ? (caps.cap(row) - weights[row]) * (field[row] - boundary)
                    : weights[row] * (boundary - field[row]);
        }
        return 2 * gap;
    }

    /** Takes at most so many subproblems. Returns false if the solve must end, and then the field means nothing. */
    boolean improve(
            int[] band, double[] weights, Sums.Field field, WeightLimits caps, Sums sums, double target, int most) {
        Monitor monitor = context.monitor();
        SimplexFactor factor = new SimplexFactor(arrays, sums instanceof FloatSums ? 1e-5 : 1e-11);
        Patience patience = Patience.needing(0.5, MAX_IDLE * (1L + band.length / Math.min(mostRows, BOUND_ROWS)), most);
        for (double gap; (gap = gap(band, weights, field.values(), caps)) > target && !patience.runsOut(0, gap); ) {
            int[] rows = choose(band, weights, field.values(), caps);
            if (room.length < rows.length) {
                int size = Math.min(mostRows, rows.length + rows.length / 4);
                room = new double[size][size + FloatBlocks.ROWS];
            }
            double[] own = RowLists.valuesAt(rows, weights), limits = new double[rows.length];
            Arrays.setAll(limits, p -> caps.cap(rows[p]));
            Subproblem subproblem = new Subproblem(
                    sums.table(rows, room), own, RowLists.valuesAt(rows, field.values()), limits, factor, arrays);
            monitor.countFinishSteps(subproblem.solve(target / 2, monitor::isStopped));
            Sums.Terms change = adopt(rows, own, weights);
            monitor.finishStepped(change.size(), 0);
            if (monitor.isStopped() || !sums.add(band, change, field, monitor::isStopped)) {
                return false;
            }
        }
        return true;
    }

    /** Gives the rows their new weights, and returns what changed. */
    private static Sums.Terms adopt(int[] rows, double[] own, double[] weights) {
        Sums.Terms change = new Sums.Terms(new int[rows.length], new double[rows.length]);
        int size = 0;
        for (int p = 0; p < rows.length; p++) {
            change.rows()[size] = rows[p];
            change.weights()[size] = own[p] - weights[rows[p]];
            size += own[p] != weights[rows[p]] ? 1 : 0;
            weights[rows[p]] = own[p];
        }
        return change.part(0, size);
    }

    /** The free rows, if they fit, then the highest that could gain weight and the lowest that could lose it. */
    private int[] choose(int[] band, double[] weights, double[] field, WeightLimits caps) {
        int[] free = RowLists.filter(band, row -> weights[row] > 0 && weights[row] < caps.cap(row));
        int size = Math.min(mostRows, free.length + BOUND_ROWS);
        if (band.length <= size) {
            return band;
        }
        boolean allFree = free.length + size / 4 <= size;
        int each = allFree ? (size - free.length) / 2 : size / 2;
        int[] gaining = RowLists.filter(band, row -> allFree ? weights[row] == 0 : weights[row] < caps.cap(row)),
                losing = RowLists.filter(band, row -> allFree ? weights[row] >= caps.cap(row) : weights[row] > 0);
        BitSet chosen = RowLists.setOf(allFree ? free : new int[0]);
        chosen.or(mostWrong(gaining, losing, field, 1, each));
        chosen.or(mostWrong(losing, gaining, field, -1, each));
        return RowLists.filter(band, chosen::get);
    }

    /**
     * At most so many rows that could trade weight with a partner: those whose field, times the sign, is highest, and an even sample of the others. In one or two
     * columns the highest all lie on one peak of the field, and trading on those alone zigzags.
     */
    private static BitSet mostWrong(int[] rows, int[] partners, double[] field, int sign, int count) {
        int[] wrong = ableToTrade(rows, partners, field, sign);
        int[] sample = RowLists.evenly(wrong, wrong.length > count ? count / 2 : 0);
        BitSet chosen = RowLists.setOf(RowLists.highest(rows, field, sign, count - sample.length));
        chosen.or(RowLists.setOf(sample));
        return chosen;
    }

    /** The rows whose field, times the sign, is above that of some partner. */
    static int[] ableToTrade(int[] rows, int[] partners, double[] field, int sign) {
        int[] best = RowLists.highest(partners, field, -sign, 1);
        return RowLists.filter(rows, row -> best.length > 0 && sign * field[row] > sign * field[best[0]]);
    }
}
