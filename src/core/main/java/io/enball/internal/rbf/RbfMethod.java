package io.enball.internal.rbf;

import io.enball.internal.proof.Context;
import io.enball.internal.rows.Rows;
import io.enball.internal.run.Monitor;
import io.enball.internal.run.Patience;
import io.enball.internal.soft.SoftMethod;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The RBF ball's rounds. Nested samples, each eight times the last, predict which rows have weight. A round solves a band around the boundary,
 * and then brings the field of the other rows up to date. The first rounds are in float32. The last take the support and the band in float64.
 */
public final class RbfMethod {
    private static final int SAMPLE_FACTOR = 8, LEAST_SAMPLE = 256;

    /** A band reaches at least this many rows to each side of the boundary. */
    private static final int LEAST_EACH_SIDE = 256;

    /** Float32 can steer to about this gap, relative to D. */
    private static final double FLOAT_GAP = 1e-5;

    /** If the solve must end before any weights have a whole field, it gives even weights to this many rows. */
    private static final int FALLBACK_ROWS = 32;

    private static final int MOST_IDLE_ROUNDS = 3, MOST_ROUNDS = 200;

    private final Context context;
    private final Monitor monitor;
    private final double share, k;
    private final int m;
    private final Sums exact, quick;
    private final BandOptimiser optimiser;

    /** All the rows in a seeded order. Each sample is a prefix of this list. */
    private final int[] order;

    private final double[] weights;
    private final boolean[] isExact;
    private final Sums.Field field;

    /** The weights that the field of the rows outside the band was last computed for. */
    private final double[] applied;

    private @Nullable RbfProof best;

    /** The rows are checked already. {@code mean} is theirs, or near it. */
    public RbfMethod(Rows rows, double[] mean, double gamma, double share, Context context) {
        this.context = context;
        this.share = share;
        monitor = context.monitor();
        m = (int) rows.count();
        k = SoftMethod.rowsOutside(share, m);
        exact = new ExactSums(context.passesOver(rows), rows, gamma);
        FloatSums floats = new FloatSums(context.passesOver(rows), mean, gamma);
        quick = floats.isUseful() ? floats : exact;
        optimiser = new BandOptimiser(context, rows.dimension());
        order = new int[m];
        SplittableRandom random = new SplittableRandom(1);
        for (int row = 0; row < m; row++) {
            int other = random.nextInt(row + 1);
            order[row] = order[other];
            order[other] = row;
        }
        weights = new double[m];
        applied = new double[m];
        isExact = new boolean[m];
        field = new Sums.Field(m);
    }

    public RbfProof solve() {
        int size = m;
        while (size / SAMPLE_FACTOR >= LEAST_SAMPLE) {
            size /= SAMPLE_FACTOR;
        }
        weighEvenly();
        boolean going = solveRoughly(size);
        while (going && size < m) {
            size = m / (size * SAMPLE_FACTOR) < SAMPLE_FACTOR / 2 ? m : size * SAMPLE_FACTOR;
            going = solveRoughly(size);
        }
        if (going) {
            finish();
        }
        return best != null ? best : fallback();
    }

    private void weighEvenly() {
        Arrays.fill(weights, 0);
        Arrays.stream(order).limit(FALLBACK_ROWS).forEach(row -> weights[row] = 1.0 / Math.min(m, FALLBACK_ROWS));
    }

    private RbfProof fallback() {
        weighEvenly();
        clear(order);
        exact.add(order, support(), field, () -> false);
        monitor.countPass(1);
        return RbfProof.of(weights, field, k);
    }

    private Sums.Terms support() {
        int[] rows = IntStream.range(0, m).filter(row -> weights[row] > 0).toArray();
        return new Sums.Terms(
                rows, Arrays.stream(rows).mapToDouble(row -> weights[row]).toArray());
    }

    private Sums.Terms change() {
        int[] rows = IntStream.range(0, m)
                .filter(row -> weights[row] != applied[row])
                .toArray();
        return new Sums.Terms(
                rows,
                Arrays.stream(rows)
                        .mapToDouble(row -> weights[row] - applied[row])
                        .toArray());
    }

    private void clear(int[] rows) {
        for (int row : rows) {
            field.values()[row] = 0;
            field.errors()[row] = 0;
        }
    }

    private boolean measure(int[] rows, Sums sums) {
        clear(rows);
        return sums.add(rows, support(), field, monitor::isStopped);
    }

    private double spread() {
        return IntStream.range(0, m)
                .mapToDouble(row -> weights[row] * field.values()[row])
                .sum();
    }

    private static int[] without(int[] rows, int[] others) {
        BitSet taken = new BitSet();
        Arrays.stream(others).forEach(taken::set);
        return Arrays.stream(rows).filter(row -> !taken.get(row)).toArray();
    }

    /** Solves one sample in float32, from the weights of the sample before. Returns false if the solve must end. */
    private boolean solveRoughly(int size) {
        int[] rows = Arrays.stream(order, 0, size).sorted().toArray();
        double outside = Math.max(1, size == m ? k : share * size), cap = 1 / outside;
        if (!measure(rows, quick)) {
            return false;
        }
        // Where the old weights are too heavy, the rows that they put farthest get the cap.
        boolean reweighs = Arrays.stream(weights).max().orElseThrow() > cap;
        if (reweighs) {
            int[] top = BandOptimiser.highest(rows, field.values(), 1, (long) Math.ceil(outside));
            Arrays.fill(weights, 0);
            Arrays.stream(top).forEach(row -> weights[row] = cap);
            weights[top[top.length - 1]] = cap * (outside - (top.length - 1));
        }
        Patience patience = new Patience(1, MOST_ROUNDS);
        for (double gap = Double.POSITIVE_INFINITY; ; reweighs = false) {
            int[] band = band(rows, outside, reweighs ? outside / 2 : outside / 8);
            System.arraycopy(weights, 0, applied, 0, m);
            if ((reweighs && !measure(band, quick))
                    || !optimiser.improve(band, weights, field, cap, quick, FLOAT_GAP / 2 * meanOf(band))
                    || !(reweighs
                            ? measure(without(rows, band), quick)
                            : quick.add(without(rows, band), change(), field, monitor::isStopped))) {
                return false;
            }
            monitor.countPass((double) size / m);
            if (size == m) {
                offer();
            }
            gap = BandOptimiser.gap(rows, weights, field.values(), cap);
            if (gap <= FLOAT_GAP * spread()
                    || patience.runsOut(0, gap)
                    || (best != null && best.closes(context.tolerance()))) {
                return true;
            }
        }
    }

    private double meanOf(int[] rows) {
        return Arrays.stream(rows)
                .mapToDouble(row -> field.values()[row])
                .average()
                .orElseThrow();
    }

    /** The rows whose ranks are near the boundary's, and all whose weights do not suit their side of it. */
    private int[] band(int[] rows, double outside, double ranks) {
        double[] values = field.values();
        double cap = 1 / outside,
                eachSide =
                        Math.max(LEAST_EACH_SIDE, ranks)
                                + 2
                                        * Arrays.stream(rows)
                                                .filter(row -> weights[row] > 0 && weights[row] < cap)
                                                .count();
        double high = outside > eachSide
                ? BandOptimiser.boundary(rows, values, outside - eachSide, 1)
                : Double.POSITIVE_INFINITY;
        BitSet near = new BitSet();
        Arrays.stream(BandOptimiser.highest(rows, values, 1, (long) (outside + eachSide)))
                .forEach(near::set);
        return Arrays.stream(rows)
                .filter(row -> near.get(row) ? values[row] <= high || weights[row] < cap : weights[row] > 0)
                .toArray();
    }

    private void finish() {
        double outside = Math.max(1, k);
        int[] rows = IntStream.range(0, m).toArray();
        Patience patience = new Patience(MOST_IDLE_ROUNDS, MOST_ROUNDS);
        while (best != null
                && !best.closes(context.tolerance())
                && !patience.runsOut(0, best.objective() - best.lowerBound())) {
            int[] band = band(rows, outside, 0);
            System.arraycopy(weights, 0, applied, 0, m);
            if (!makeExact(band)
                    || !optimiser.improve(
                            band,
                            weights,
                            field,
                            1 / outside,
                            exact,
                            Math.max(context.tolerance(), 2e-15) * spread())) {
                return;
            }
            int[] others = without(rows, band);
            if (!exact.add(
                            Arrays.stream(others).filter(row -> isExact[row]).toArray(),
                            change(),
                            field,
                            monitor::isStopped)
                    || !quick.add(
                            Arrays.stream(others).filter(row -> !isExact[row]).toArray(),
                            change(),
                            field,
                            monitor::isStopped)) {
                return;
            }
            double boundary = BandOptimiser.boundary(rows, field.values(), Math.floor(outside) + 1, 1);
            if (!makeExact(Arrays.stream(others)
                    .filter(row -> weights[row] > 0 || field.values()[row] + field.errors()[row] >= boundary)
                    .toArray())) {
                return;
            }
            monitor.countPass(1);
            offer();
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private boolean makeExact(int[] rows) {
        int[] rough = Arrays.stream(rows)
                .filter(row -> !isExact[row] && quick != exact)
                .toArray();
        Arrays.stream(rows).forEach(row -> isExact[row] = true);
        return measure(rough, exact);
    }

    /** Call this only while every row's field has been computed for the present weights. */
    private void offer() {
        RbfProof proof = RbfProof.of(weights, field, k);
        if (best == null || proof.objective() - proof.lowerBound() < best.objective() - best.lowerBound()) {
            best = proof;
            // As for the soft ball, a listener sees the roots. Each is the best so far.
            monitor.setBounds(
                    Math.min(monitor.radius(), Math.sqrt(proof.objective())),
                    Math.max(monitor.lowerBound(), Math.sqrt(proof.lowerBound())));
        }
        monitor.scanned(proof.support().length);
    }
}
