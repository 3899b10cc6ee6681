package io.enball.internal.jobs.rbf;

import io.enball.internal.ball.proof.Context;
import io.enball.internal.engine.run.Monitor;
import io.enball.internal.engine.run.Patience;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The rounds of a ball in feature space. Nested samples, each eight times the last, predict which rows have weight. A round solves a
 * band around the boundary, and then brings the field of the other rows up to date. The first rounds use the quick sums. The last
 * take the support and the band in float64, and tighten the gap in stages.
 */
final class RbfMethod {
    private static final int SAMPLE_FACTOR = 8, MIN_SAMPLE = 256;

    /** A band reaches at least this many rows to each side of the boundary. */
    private static final int MIN_EACH_SIDE = 256;

    /** In one or two columns the field is nearly flat over most of the rows. One row in so many then joins the band, whatever its rank. */
    private static final int SAMPLED_EVERY = 16;

    /** Float32 can steer to about this gap, relative to D. */
    private static final double FLOAT_GAP = 1e-5;

    /** The first weights are even, on this many rows. */
    private static final int FIRST_ROWS = 32;

    /** The subproblems of a rough round, and of the first exact stage. Each stage's answer is kept, in case the next is stopped, and that has two more. */
    private static final int MAX_SUBPROBLEMS = 20_000, FIRST_STAGE = 5;

    private static final int MAX_IDLE_ROUNDS = 2, MAX_ROUNDS = 200;

    private final Context context;
    private final Monitor monitor;
    private final WeightLimits caps;
    private final Sums exact, quick;
    private final BandOptimiser optimiser;

    /** The rows that count, ascending. */
    private final int[] all;

    private final double[] weights;
    private final boolean[] isExact;
    private final Sums.Field field;

    /** The weights that the field of the rows outside the band was last computed for. */
    private final double[] applied;

    private @Nullable RbfProof best;

    /** {@code quick} may be the exact sums too. */
    RbfMethod(Sums exact, Sums quick, WeightLimits caps, Context context) {
        this.exact = exact;
        this.quick = quick;
        this.caps = caps;
        this.context = context;
        monitor = context.monitor();
        optimiser = new BandOptimiser(context, exact.mostTableRows());
        all = caps.rows();
        weights = new double[caps.count()];
        applied = new double[caps.count()];
        isExact = new boolean[caps.count()];
        field = new Sums.Field(caps.count());
    }

    /** In the unit of the sums. */
    RbfProof solve() {
        if (!monitor.isStopped() && solveSamples()) {
            finish();
        }
        return best != null ? best : fallback();
    }

    /** Each sample is a prefix of the rows in a seeded order. Returns false if the solve must end. */
    private boolean solveSamples() {
        int m = all.length, size = m;
        int[] order = shuffled();
        while (size / SAMPLE_FACTOR >= MIN_SAMPLE) {
            size /= SAMPLE_FACTOR;
        }
        for (int p = 0; p < Math.min(m, FIRST_ROWS); p++) {
            weights[order[p]] = 1.0 / Math.min(m, FIRST_ROWS);
        }
        for (; size < m; size = m / (size * SAMPLE_FACTOR) < SAMPLE_FACTOR / 2 ? m : size * SAMPLE_FACTOR) {
            BitSet taken = RowLists.setOf(Arrays.copyOf(order, size));
            int[] sample = RowLists.filter(all, taken::get);
            if (!solveRoughly(sample, caps.among(sample))) {
                return false;
            }
        }
        return solveRoughly(all, caps);
    }

    private int[] shuffled() {
        int[] order = new int[all.length];
        SplittableRandom random = new SplittableRandom(1);
        for (int p = 0; p < order.length; p++) {
            int other = random.nextInt(p + 1);
            order[p] = order[other];
            order[other] = all[p];
        }
        return order;
    }

    /** For a solve that must end before any weights have a whole field. One row's costs no more than a pass. */
    private RbfProof fallback() {
        Arrays.fill(weights, 0);
        weights[all[0]] = 1;
        clear(all);
        exact.add(all, Sums.Terms.of(all, weights), field, () -> false);
        monitor.countPass(1);
        return RbfProof.of(all, weights, field, caps);
    }

    private Sums.Terms change() {
        double[] change = weights.clone();
        for (int row = 0; row < change.length; row++) {
            change[row] -= applied[row];
        }
        return Sums.Terms.of(all, change);
    }

    private void clear(int[] rows) {
        for (int row : rows) {
            field.values()[row] = 0;
            field.errors()[row] = 0;
        }
    }

    private boolean measure(int[] rows, Sums sums) {
        clear(rows);
        return sums.add(rows, Sums.Terms.of(all, weights), field, monitor::isStopped);
    }

    private double spread() {
        double spread = 0;
        for (int row : all) {
            spread += weights[row] * field.values()[row];
        }
        return spread;
    }

    /** Solves one sample on the quick sums, from the weights of the sample before. Returns false if the solve must end. */
    private boolean solveRoughly(int[] rows, WeightLimits own) {
        if (!measure(rows, quick)) {
            return false;
        }
        // Where the old weights are too heavy, the rows that they put farthest get the cap.
        boolean reweighs = RowLists.filter(rows, row -> weights[row] > own.cap(row)).length > 0;
        if (reweighs) {
            own.fill(rows, field.values(), weights);
        }
        Patience patience = Patience.needing(0.9, 1, MAX_ROUNDS);
        for (; ; reweighs = false) {
            int[] band = band(rows, own, reweighs ? 0.5 : 0.125), others = RowLists.without(rows, band);
            System.arraycopy(weights, 0, applied, 0, weights.length);
            if ((reweighs && !measure(band, quick))
                    || !optimiser.improve(
                            band, weights, field, own, quick, FLOAT_GAP / 2 * meanOf(band), MAX_SUBPROBLEMS)
                    || !(reweighs ? measure(others, quick) : quick.add(others, change(), field, monitor::isStopped))) {
                return false;
            }
            monitor.countPass((double) rows.length / all.length);
            if (rows.length == all.length) {
                offer();
            }
            double gap = BandOptimiser.gap(rows, weights, field.values(), own);
            if (gap <= FLOAT_GAP * spread()
                    || patience.runsOut(0, gap)
                    || (best != null && best.closes(context.tolerance()))) {
                return true;
            }
        }
    }

    private double meanOf(int[] rows) {
        return RowLists.sum(RowLists.valuesAt(rows, field.values())) / rows.length;
    }

    /**
     * The rows whose ranks are near the boundary's, all whose weights do not suit their side of it, and a sample of the others that could gain weight.
     *
     * @param reach how far to each side, as a share of the rows beyond the boundary
     */
    private int[] band(int[] rows, WeightLimits own, double reach) {
        double[] values = field.values();
        double boundary = own.boundary(rows, values, 1);
        long outside = 1L + RowLists.filter(rows, row -> values[row] > boundary).length,
                free = RowLists.filter(rows, row -> weights[row] > 0 && weights[row] < own.cap(row)).length,
                eachSide = (long) Math.max(MIN_EACH_SIDE, reach * outside) + 2 * free;
        BitSet near = RowLists.setOf(RowLists.highest(rows, values, 1, outside + eachSide)),
                far = RowLists.setOf(RowLists.highest(rows, values, 1, Math.max(0, outside - eachSide)));
        int[] gaining = BandOptimiser.ableToTrade(
                RowLists.filter(rows, row -> weights[row] == 0),
                RowLists.filter(rows, row -> weights[row] > 0),
                values,
                1);
        near.or(RowLists.setOf(RowLists.evenly(gaining, rows.length / SAMPLED_EVERY)));
        return RowLists.filter(
                rows, row -> near.get(row) ? !far.get(row) || weights[row] < own.cap(row) : weights[row] > 0);
    }

    /** It ends once a few stages have neither raised D nor halved the gap. The gap alone may stay level while D still rises. */
    private void finish() {
        Patience patience = Patience.needing(0.5, MAX_IDLE_ROUNDS, MAX_ROUNDS);
        for (int stage = 0;
                best != null
                        && !best.closes(context.tolerance())
                        && !patience.runsOut(spread(), best.objective() - best.lowerBound());
                stage++) {
            int[] band = band(all, caps, 0), others = RowLists.without(all, band);
            System.arraycopy(weights, 0, applied, 0, weights.length);
            if (!makeExact(band)) {
                return;
            }
            double target = Math.max(context.tolerance(), 2e-15) * spread();
            // A large band needs many subproblems before each of its rows has been in one.
            int most = (FIRST_STAGE + 2 * stage) * (1 + band.length / 8192);
            if (!optimiser.improve(band, weights, field, caps, exact, target, most)
                    || !exact.add(RowLists.filter(others, row -> isExact[row]), change(), field, monitor::isStopped)
                    || !quick.add(RowLists.filter(others, row -> !isExact[row]), change(), field, monitor::isStopped)) {
                return;
            }
            double cut = caps.cut(all, field.values());
            if (!makeExact(RowLists.filter(
                    others, row -> weights[row] > 0 || field.values()[row] + field.errors()[row] >= cut))) {
                return;
            }
            monitor.countPass(1);
            offer();
        }
    }

    /** Sums that have followed many changes carry the errors of them all, so even exact ones are measured afresh. */
    private boolean makeExact(int[] rows) {
        int[] rough = RowLists.filter(
                rows,
                row -> !isExact[row]
                        && (!quick.equals(exact)
                                || field.errors()[row] > context.tolerance() / 16 * field.values()[row]));
        for (int row : rows) {
            isExact[row] = true;
        }
        return measure(rough, exact);
    }

    /** Call this only while every row's field has been computed for the present weights. */
    private void offer() {
        RbfProof proof = RbfProof.of(all, weights, field, caps);
        if (best == null || proof.objective() - proof.lowerBound() < best.objective() - best.lowerBound()) {
            best = proof;
            // As for the soft ball, a listener sees the roots. Each is the best so far.
            monitor.setBounds(
                    Math.min(monitor.radius(), Math.sqrt(proof.objective() * exact.unit())),
                    Math.max(monitor.lowerBound(), Math.sqrt(proof.lowerBound() * exact.unit())));
        }
        monitor.scanned(proof.support().length);
    }
}
