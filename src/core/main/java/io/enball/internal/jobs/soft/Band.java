package io.enball.internal.jobs.soft;

import io.enball.internal.ball.finish.WorkingSet;
import io.enball.internal.ball.proof.Context;
import io.enball.internal.ball.proof.Incumbent;
import io.enball.internal.ball.proof.Margins;
import io.enball.internal.engine.kernel.Order;
import io.enball.internal.engine.kernel.Sum;
import io.enball.internal.engine.rows.Copies;
import io.enball.internal.engine.rows.Frame;
import io.enball.internal.engine.scan.Batch;
import io.enball.internal.engine.scan.RowPasses;
import io.enball.internal.jobs.rank.DistanceQuery;
import io.enball.internal.jobs.rank.Split;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The rows as one scan found them from one centre: F there, the radius, and the bound that weights on the band prove. */
final class Band {

    private final DistanceQuery.FromCenter query;
    private final Split split;
    private final double[] squared;
    private final double k;
    private final int dimension;
    private final double boundary;
    private final double objective;
    private @Nullable Copies copies;

    /** {@code k} is the share times the number of rows measured. */
    Band(DistanceQuery.FromCenter query, Split split, double k) {
        this.query = query;
        this.split = split;
        this.k = k;
        squared = split.bandSquared();
        dimension = query.center().length;
        int whole = (int) ((long) k - split.outsideCount());
        boolean finite = Double.isFinite(split.outsideSquares())
                && Arrays.stream(squared).allMatch(Double::isFinite);
        boundary = finite ? Order.select(squared.clone(), squared.length, squared.length - 1 - whole) : Double.NaN;
        Sum sum = new Sum();
        sum.add(split.outsideSquares());
        long beyond = split.outsideCount();
        for (double value : squared) {
            if (value > boundary) {
                sum.add(value);
                beyond++;
            }
        }
        objective = (sum.value() + (k - beyond) * boundary) / k;
    }

    DistanceQuery.FromCenter query() {
        return query;
    }

    Batch rows() {
        return split.band();
    }

    /** The (floor(k) + 1)-th largest squared distance, as computed. */
    double boundary() {
        return boundary;
    }

    /** The square root of F, rounded up. It is not finite if a value or a square is not. */
    double reach() {
        return objective == 0 ? 0 : Margins.softReach(objective, dimension);
    }

    /** The square root of that, in the data's units, rounded up. */
    double radius() {
        double inUnits = objective == 0 ? 0 : Margins.distanceAbove(boundary, dimension),
                radius = inUnits * query.unit();
        return radius / query.unit() < inUnits ? Math.nextUp(radius) : radius;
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
        double limit = radius / query.unit();
        if (measured <= boundary || Margins.surelyBeyond(measured, limit, dimension)) {
            return measured > boundary;
        }
        double[] point = new double[query.center().length];
        rows().rows().copyRow(position, point, 0);
        return Boundary.isOutside(point, 0, query.center(), radius);
    }

    /** The band as a working set with no weights yet. Copies of a row stand in it once. */
    Window load(Context context) {
        double unit = query.unit() == 1 ? Frame.unitFor(reach()) : query.unit();
        long[] positions = rows().positions();
        Copies found = Copies.find(rows().rows(), index -> positions[index], squared, squared.length);
        copies = found;
        int[] indices = found == null ? new int[squared.length] : found.distinctIndices();
        int[] counts = Arrays.stream(indices)
                .map(index -> found == null ? 1 : found.countAt(index))
                .toArray();
        WorkingSet set = new WorkingSet(
                found == null ? rows() : rows().only(indices),
                found == null
                        ? squared
                        : Arrays.stream(indices)
                                .mapToDouble(index -> squared[index])
                                .toArray(),
                unit,
                context.kernels(),
                context.workers());
        double[] fixedSum = set.frame().enter(query.center());
        for (int j = 0; j < fixedSum.length; j++) {
            fixedSum[j] = (split.outsideCount() * fixedSum[j] - split.outsideOffsets()[j] * (query.unit() / unit)) / k;
        }
        return new Window(set, counts, 1 / k, (k - split.outsideCount()) / k, fixedSum);
    }

    /** The weight of each row, from those of the loaded set. A point's weight fills its copies one after another. */
    double[] weightsOfRows(Window all) {
        if (copies == null) {
            return all.weights();
        }
        double[] weights = new double[squared.length];
        int[] slotAt = new int[weights.length], filled = new int[all.weights().length];
        for (int index = 0, slots = 0; index < weights.length; index++) {
            int first = copies.firstOf(index), slot = first == index ? slots++ : slotAt[first];
            slotAt[index] = slot;
            weights[index] = Math.max(0, Math.min(all.cap(), all.weights()[slot] - filled[slot]++ * all.cap()));
        }
        return weights;
    }

    /**
     * The square root of D, rounded down, for these weights on the band and 1 / k on the rows outside it.
     */
    double floor(double[] weights, Context context) {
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
        boolean plain = query.unit() == 1;
        RowPasses passes =
                context.passesOver(plain ? rows().rows() : new Frame(query.center(), query.unit()).view(rows().rows()));
        double[] offset = new double[query.center().length];
        passes.combine(
                Arrays.stream(weighty).map(p -> (int) rows().positions()[p]).toArray(),
                Arrays.stream(weighty).mapToDouble(p -> weights[p]).toArray(),
                weighty.length,
                plain ? query.center() : new double[offset.length],
                offset);
        passes.arrays().addScaled(cap, split.outsideOffsets(), offset, offset.length);
        double meanSquared = squares.value() / total.value();
        double offCenter = Margins.offCenter(
                passes.arrays().dot(offset, offset),
                dimension,
                total.value(),
                split.outsideCount() + weighty.length,
                Math.sqrt(meanSquared));
        return Margins.softFloor(meanSquared, offCenter, total.value(), dimension);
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
