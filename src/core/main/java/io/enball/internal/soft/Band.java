package io.enball.internal.soft;

import io.enball.internal.finish.CappedWeights;
import io.enball.internal.finish.WorkingSet;
import io.enball.internal.kernel.Kernels;
import io.enball.internal.kernel.Order;
import io.enball.internal.kernel.Sum;
import io.enball.internal.proof.Incumbent;
import io.enball.internal.rows.Copies;
import io.enball.internal.rows.Frame;
import io.enball.internal.run.Workers;
import io.enball.internal.scan.Gauge;
import io.enball.internal.scan.RowPasses;
import io.enball.internal.scan.Scan;
import io.enball.internal.scan.Split;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The rows as one scan found them from one centre: F there, the radius, and the bound that weights on the band prove. */
final class Band {
    private static final double U = 0x1.01p-53;

    /** Covers underflow in the squares, whose mean is always at least 2^-800. */
    private static final double UNDERFLOW = 0x1p-1000;

    /** The roundings of the sums, with one for each level of the tree that merges them on a cluster. */
    private static final double SUM_ERROR = 16 * U;

    private final Gauge gauge;
    private final Split split;
    private final double[] squared;
    private final double k;
    private final double error;
    private final double level;
    private final double objective;
    private @Nullable Copies copies;

    /** {@code k} is the share times the number of rows measured. */
    Band(Gauge gauge, Split split, double k) {
        this.gauge = gauge;
        this.split = split;
        this.k = k;
        squared = split.band().reaches();
        error = Kernels.squaredDistanceError(gauge.center().length);
        int whole = (int) ((long) k - split.outsideCount());
        boolean finite = Double.isFinite(split.outsideSquares())
                && Arrays.stream(squared).allMatch(Double::isFinite);
        level = finite ? Order.select(squared.clone(), squared.length, squared.length - 1 - whole) : Double.NaN;
        Sum sum = new Sum();
        sum.add(split.outsideSquares());
        long beyond = split.outsideCount();
        for (double value : squared) {
            if (value > level) {
                sum.add(value);
                beyond++;
            }
        }
        objective = (sum.value() + (k - beyond) * level) / k;
    }

    Gauge gauge() {
        return gauge;
    }

    Scan rows() {
        return split.band();
    }

    /** The (floor(k) + 1)-th largest squared distance, as computed. */
    double level() {
        return level;
    }

    /** The square root of F, rounded up. It is not finite if a value or a square is not. */
    double reach() {
        return objective == 0 ? 0 : Math.nextUp(Math.sqrt(objective * (1 + error + SUM_ERROR)) * (1 + U));
    }

    /** The square root of the level, in the data's units, rounded up. */
    double radius() {
        double inUnits = objective == 0 ? 0 : Math.nextUp(Math.sqrt(level * (1 + error + 2 * U) + UNDERFLOW)),
                radius = inUnits * gauge.unit();
        return radius / gauge.unit() < inUnits ? Math.nextUp(radius) : radius;
    }

    /** The ids beyond the radius, ascending. */
    long[] outside() {
        double radius = radius();
        long[] far = split.outsideIds();
        return LongStream.concat(
                        IntStream.range(0, far.length)
                                .filter(p -> isOutside(split.outsideSquared()[p], far[p], radius))
                                .mapToLong(p -> far[p]),
                        IntStream.range(0, squared.length)
                                .filter(p -> isOutside(squared[p], rows().positions()[p], radius))
                                .mapToLong(p -> rows().ids()[p]))
                .sorted()
                .toArray();
    }

    private boolean isOutside(double measured, long position, double radius) {
        double limit = radius / gauge.unit();
        if (measured <= level || measured * (1 - error - 8 * U) > limit * limit + UNDERFLOW) {
            return measured > level;
        }
        double[] point = new double[gauge.center().length];
        rows().rows().copyRow(position, point, 0);
        return Boundary.isOutside(point, gauge.center(), radius);
    }

    /** The band as a working set with no weights yet. Copies of a row stand in it once. */
    CappedWeights load(Kernels kernels, Workers workers) {
        double unit = gauge.unit() == 1 ? Frame.unitFor(reach()) : gauge.unit();
        long[] positions = rows().positions();
        Copies found = Copies.find(rows().rows(), place -> positions[place], squared, squared.length);
        copies = found;
        int[] places = found == null ? new int[squared.length] : found.distinctPlaces();
        int[] counts = Arrays.stream(places)
                .map(place -> found == null ? 1 : found.countAt(place))
                .toArray();
        WorkingSet set = new WorkingSet(found == null ? rows() : rows().only(places), unit, kernels, workers);
        double[] pull = set.frame().enter(gauge.center());
        for (int j = 0; j < pull.length; j++) {
            pull[j] = (split.outsideCount() * pull[j] - split.outsideOffsets()[j] * (gauge.unit() / unit)) / k;
        }
        return new CappedWeights(set, counts, 1 / k, (k - split.outsideCount()) / k, pull);
    }

    /** The weight of each row, from those of the loaded set. A point's weight fills its copies one after another. */
    double[] weightsOfRows(CappedWeights all) {
        if (copies == null) {
            return all.weights();
        }
        double[] weights = new double[squared.length];
        int[] slotAt = new int[weights.length], filled = new int[all.weights().length];
        for (int place = 0, slots = 0; place < weights.length; place++) {
            int first = copies.firstOf(place), slot = first == place ? slots++ : slotAt[first];
            slotAt[place] = slot;
            weights[place] = Math.max(0, Math.min(all.cap(), all.weights()[slot] - filled[slot]++ * all.cap()));
        }
        return weights;
    }

    /**
     * The square root of D, rounded down, for these weights on the band and 1 / k on the rows outside it. Weights that are
     * over 1 / k by a factor, once they are scaled to sum to 1, prove D divided by that factor.
     */
    double floor(double[] weights, Kernels kernels, Workers workers) {
        double cap = 1 / k;
        int[] weighty =
                IntStream.range(0, weights.length).filter(p -> weights[p] > 0).toArray();
        Sum total = new Sum(), squares = new Sum();
        total.add(cap * split.outsideCount());
        squares.add(cap * split.outsideSquares());
        for (int p : weighty) {
            total.add(weights[p]);
            squares.add(weights[p] * squared[p]);
        }
        boolean plain = gauge.unit() == 1;
        RowPasses passes = new RowPasses(
                plain ? rows().rows() : new Frame(gauge.center(), gauge.unit()).view(rows().rows()), kernels, workers);
        double[] offset = new double[gauge.center().length];
        passes.combine(
                Arrays.stream(weighty).map(p -> (int) rows().positions()[p]).toArray(),
                Arrays.stream(weighty).mapToDouble(p -> weights[p]).toArray(),
                weighty.length,
                plain ? gauge.center() : new double[offset.length],
                offset);
        passes.arrays().addScaled(cap, split.outsideOffsets(), offset, offset.length);
        // sum w_i |c_i - cbar|^2 = sum w_i |c_i - x|^2 - |x - cbar|^2, as in the ordinary certificate.
        double meanSquared = squares.value() / total.value();
        double offCenter =
                Math.sqrt(passes.arrays().dot(offset, offset)) * (1 + (offset.length + 12) * U) / total.value()
                        + (split.outsideCount() + weighty.length + 80) * U * Math.sqrt(meanSquared);
        double spread = (meanSquared * (1 - error - SUM_ERROR - 2 * U) - offCenter * offCenter)
                        / Math.max(1, (1 + 4 * U) / total.value())
                - UNDERFLOW;
        return spread > 0 ? Math.nextDown(Math.sqrt(spread) * (1 - 3 * U)) : 0;
    }

    /** Gives the best ball these weights as its proof, with those of the rows outside if their ids are known. */
    void writeProof(double[] weights, Incumbent best) {
        long[] far = split.outsideIds(), near = rows().ids(), support = new long[far.length + near.length];
        double[] shares = new double[support.length];
        int count = 0;
        for (int a = 0, b = 0; a < far.length || b < near.length; ) {
            boolean outside = b == near.length || (a < far.length && far[a] < near[b]);
            support[count] = outside ? far[a++] : near[b];
            shares[count] = outside ? 1 / k : weights[b++];
            count += shares[count] > 0 ? 1 : 0;
        }
        best.setProof(Arrays.copyOf(support, count), Arrays.copyOf(shares, count));
    }
}
