package io.enball.internal.jobs.trim;

import io.enball.internal.ball.auto.Start;
import io.enball.internal.ball.proof.Context;
import io.enball.internal.ball.proof.Incumbent;
import io.enball.internal.ball.proof.Witnesses;
import io.enball.internal.engine.kernel.Order;
import io.enball.internal.engine.kernel.Sum;
import io.enball.internal.engine.rows.Lengths;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.scan.RowPasses;
import io.enball.internal.jobs.rank.HeldRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Looks for the centre from which all but k of some held rows reach least far. */
final class TrimSearch {
    /** The soft balls only steer, so they are solved roughly. */
    private static final double SOFT_TOLERANCE = 1e-3;

    /** To the soft ball, no row is more than so many radii away, so that none can drag it. */
    private static final double FARTHEST_PULL = 2;

    /** Swaps and fresh starts go on until their balls have taken in so many values. */
    private static final long SWAP_VALUES = 1 << 21;

    /**
     * The partners of the rows outside are chosen from as many rows as this many values allow, with at least the second number of
     * choices for each.
     */
    private static final int PARTNER_VALUES = 1 << 24, MIN_PARTNERS = 8;

    /** A sum of random directions seldom has a square of more than this times their number. */
    private static final double BY_CHANCE = 1.5;

    private static final int MAX_STEPS = 50, FRESH_STARTS = 12;

    private final HeldRows rows;
    private final int k;
    private final TrimParts parts;
    private final Context context;
    private long valuesSolved;
    private Fit best;
    private final RowPasses passes;

    /** The last centre that was measured from, since most are asked about twice. */
    private double[] measured = {}, reaches = {};

    private @Nullable Solved last;

    /** The ball around the rows at some indices. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Solved(int[] indices, Incumbent ball) {
        /** What is left of the support among other rows, or null if that is too little to help. */
        @Nullable
        Start startFor(int[] others) {
            long[] support = ball.support(), kept = new long[support.length];
            double[] weights = new double[support.length];
            int count = 0;
            for (int p = 0; p < support.length; p++) {
                kept[count] = Arrays.binarySearch(others, indices[(int) support[p]]);
                weights[count] = ball.weights()[p];
                count += kept[count] >= 0 ? 1 : 0;
            }
            if (2 * count <= support.length) {
                return null;
            }
            Sum.normalize(weights, count);
            return new Start(ball.center(), Arrays.copyOf(kept, count), Arrays.copyOf(weights, count));
        }
    }

    /** A centre, and the (k + 1)-th largest reach from it. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Fit(double[] center, double radius) {}

    TrimSearch(HeldRows rows, int k, double[] start, TrimParts parts, Context context) {
        this.rows = rows;
        this.k = k;
        this.parts = parts;
        this.context = context;
        passes = context.passesOver(rows.rows());
        best = fitOf(start);
    }

    Fit best() {
        return best;
    }

    /** Not to be changed. */
    @SuppressWarnings("ReferenceEquality") // No centre is changed once it is made.
    double[] reaches(double[] center) {
        if (center != measured) {
            reaches = rows.reaches(center, passes);
            measured = center;
        }
        return reaches;
    }

    private Fit fitOf(double[] center) {
        return new Fit(center, Order.select(reaches(center).clone(), rows.size(), rows.size() - 1 - k));
    }

    /** Takes the ball of another search among the same rows, if that is better. */
    void learnFrom(TrimSearch other) {
        if (other.best.radius() < best.radius()) {
            best = other.best;
            last = other.last;
        }
    }

    private void offer(Fit fit) {
        best = fit.radius() < best.radius() ? fit : best;
    }

    /** The indices of all but the given number of farthest rows, ascending. */
    int[] nearest(double[] center, int leftOut) {
        double[] reaches = reaches(center);
        int[] indices = new int[reaches.length - leftOut];
        double cut = Order.select(reaches.clone(), reaches.length, indices.length - 1);
        long ties = indices.length
                - Arrays.stream(reaches).filter(reach -> reach < cut).count();
        for (int index = 0, count = 0; count < indices.length; index++) {
            if (reaches[index] < cut || (reaches[index] == cut && ties-- > 0)) {
                indices[count++] = index;
            }
        }
        return indices;
    }

    /** Each differs from the last by a few rows, and so starts from its support. */
    private Incumbent ballAround(int[] indices) {
        valuesSolved += (long) indices.length * rows.dimension();
        if (last == null || !Arrays.equals(indices, last.indices())) {
            last = new Solved(
                    indices,
                    parts.ball(
                            rows.only(indices).rows(),
                            last == null ? null : last.startFor(indices),
                            context.tolerance() / 2));
        }
        return last.ball();
    }

    /** Takes the ball of the rows kept, and chooses them afresh from its centre, while that helps. */
    void settle() {
        offer(settled(best));
    }

    private Fit settled(Fit start) {
        Fit fit = start;
        for (int step = 0; step < MAX_STEPS && !context.monitor().isStopped(); step++) {
            Incumbent ball = ballAround(nearest(fit.center(), k));
            Fit next = fitOf(ball.center());
            fit = next.radius() < fit.radius() ? next : fit;
            if (next.radius() >= ball.lowerBound() || !next.equals(fit) || (step > 0 && valuesSolved > SWAP_VALUES)) {
                break;
            }
        }
        return fit;
    }

    /** For j from {@code widest} down by halves: sets aside the k - j farthest rows, and takes the soft ball of the rest with a budget of 2 j + 1. */
    double[] narrow(double[] start, int widest, int narrowest, long mostStages) {
        Fit fit = fitOf(start);
        long stages = mostStages;
        for (int j = Math.min(widest, (rows.size() - k - 1) / 2);
                j >= Math.max(1, narrowest)
                        && stages-- > 0
                        && fit.radius() > 0
                        && Double.isFinite(fit.radius())
                        && !context.monitor().isStopped();
                j /= 2) {
            int[] kept = nearest(fit.center(), k - j);
            double[] from = fit.center(),
                    center =
                            parts.softCenter(farthestPoints(kept, fit), 2 * j + 1, SOFT_TOLERANCE)
                                    .clone();
            double unit = fit.radius();
            Arrays.setAll(
                    center,
                    column -> Math.clamp(from[column] + unit * center[column], -Double.MAX_VALUE, Double.MAX_VALUE));
            fit = fitOf(center);
            offer(fit);
        }
        return fit.center();
    }

    /**
     * Whether the k farthest rows lie evenly around the best centre, but for chance. Where these rows are a
     * sample, a soft ball would then only follow its accidents.
     */
    boolean isBalanced() {
        int n = rows.dimension();
        double[] reaches = reaches(best.center()), sum = new double[n];
        int count = 0;
        for (int index = 0; index < reaches.length; index++) {
            double distance = reaches[index] > best.radius()
                    ? Lengths.distance(rows.values(), index * n, best.center(), 0, n)
                    : 0;
            for (int j = 0; j < n && distance > 0; j++) {
                sum[j] += (rows.values()[index * n + j] - best.center()[j]) / distance;
            }
            count += distance > 0 ? 1 : 0;
        }
        return passes.arrays().dot(sum, sum) < BY_CHANCE * count;
    }

    /** Each row's point that is farthest from the centre, relative to that and in radii. */
    private Rows farthestPoints(int[] indices, Fit fit) {
        int n = rows.dimension();
        double[] points = new double[indices.length * n],
                values = rows.values(),
                center = fit.center(),
                reaches = reaches(center);
        for (int p = 0; p < indices.length; p++) {
            int at = indices[p] * n;
            double radius = rows.radius(indices[p]),
                    distance = radius == 0 ? reaches[indices[p]] : Lengths.distance(values, at, center, 0, n),
                    reach = Math.min(FARTHEST_PULL, (distance + radius) / fit.radius());
            for (int j = 0, end = distance > 0 && distance < Double.POSITIVE_INFINITY ? n : 0; j < end; j++) {
                points[p * n + j] = (values[at + j] - center[j]) / distance * reach;
            }
        }
        return Rows.of(points, null, indices.length, n);
    }

    /** Tries to do without each row of the support, while that shrinks the ball. {@code briefly} gives it a quarter of the budget. */
    void swap(boolean briefly) {
        valuesSolved += briefly ? SWAP_VALUES / 4 * 3 : 0;
        offer(swapped(best));
    }

    private Fit swapped(Fit start) {
        Fit fit = start;
        for (double before = Double.POSITIVE_INFINITY; fit.radius() < before * (1 - 1e-9) && mayGoOn(); ) {
            before = fit.radius();
            int[] kept = nearest(fit.center(), k);
            long[] support = kept.length > 1 ? heaviestFirst(ballAround(kept)) : new long[0];
            Solved whole = last;
            for (long leaving : support) {
                if (mayGoOn()) {
                    last = whole;
                    Fit next = settled(fitOf(ballAround(IntStream.range(0, kept.length)
                                    .filter(p -> p != leaving)
                                    .map(p -> kept[p])
                                    .toArray())
                            .center()));
                    fit = next.radius() < fit.radius() ? next : fit;
                }
            }
        }
        return fit;
    }

    /** A ball shrinks most without its heaviest row. */
    private static long[] heaviestFirst(Incumbent ball) {
        return IntStream.range(0, ball.support().length)
                .boxed()
                .sorted(Comparator.comparingDouble(p -> -ball.weights()[p]))
                .mapToLong(p -> ball.support()[p])
                .toArray();
    }

    /** For a set that is the whole data, in which the best ball may lie elsewhere altogether. */
    void startAfresh() {
        SplittableRandom random = new SplittableRandom(rows.size());
        for (int start = 0; start < FRESH_STARTS && mayGoOn(); start++) {
            offer(swapped(settled(fitOf(rows.center(random.nextInt(rows.size()))))));
        }
    }

    private boolean mayGoOn() {
        return valuesSolved < SWAP_VALUES && !context.monitor().isStopped();
    }

    /** The exact answer, where {@link Branching} finds it. */
    Witnesses branch() {
        return Branching.search(
                IntStream.range(0, rows.size()).mapToLong(rows::id).toArray(),
                rows.dimension(),
                k,
                context.monitor(),
                kept -> {
                    HeldRows rest = rows.only(kept);
                    Incumbent ball = parts.ball(rest.rows(), context.tolerance() / 2);
                    offer(fitOf(ball.center()));
                    return witnessOf(ball, rest);
                });
    }

    /**
     * The best ball's support, and each row outside with the farthest row inside that is still free. Where those outside are gross
     * strays, this proves the ball.
     */
    Witnesses disjointWitnesses() {
        int[] kept = nearest(best.center(), k);
        List<Witnesses.One> all = new ArrayList<>(List.of(witnessOf(ballAround(kept), rows.only(kept))));
        BitSet free = new BitSet();
        Arrays.stream(kept).forEach(free::set);
        double[] reaches = reaches(best.center());
        int[] outside = IntStream.range(0, rows.size())
                .filter(index -> !free.get(index))
                .boxed()
                .sorted(Comparator.comparingDouble(index -> reaches[index]))
                .mapToInt(index -> index)
                .toArray();
        Arrays.stream(all.getFirst().rows()).forEach(id -> free.clear(rows.indexOf(id)));
        for (int index : outside) {
            if (free.isEmpty() || context.monitor().isStopped()) {
                return Witnesses.NONE;
            }
            double[] from = rows.center(index);
            double farthest = -1;
            int partner = -1;
            long tries = Math.max(MIN_PARTNERS, PARTNER_VALUES / ((long) k * rows.dimension()));
            for (int other = free.nextSetBit(0); other >= 0 && tries-- > 0; other = free.nextSetBit(other + 1)) {
                double reach = rows.reach(other, from);
                if (reach > farthest) {
                    farthest = reach;
                    partner = other;
                }
            }
            free.clear(partner);
            HeldRows pair = rows.only(new int[] {Math.min(index, partner), Math.max(index, partner)});
            all.add(witnessOf(parts.ball(pair.rows(), context.tolerance() / 2), pair));
        }
        return Witnesses.of(all);
    }

    private static Witnesses.One witnessOf(Incumbent ball, HeldRows rows) {
        return new Witnesses.One(
                ball.lowerBound(),
                Arrays.stream(ball.support()).map(index -> rows.id((int) index)).toArray(),
                ball.weights());
    }
}
