package io.enball.internal.jobs.trim;

import io.enball.internal.ball.proof.Context;
import io.enball.internal.ball.proof.Gap;
import io.enball.internal.ball.proof.Margins;
import io.enball.internal.ball.proof.Promise;
import io.enball.internal.ball.proof.Solution;
import io.enball.internal.ball.proof.Witnesses;
import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.kernel.Order;
import io.enball.internal.engine.rows.Lengths;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.scan.RowSource;
import io.enball.internal.jobs.rank.DistanceQuery;
import io.enball.internal.jobs.rank.HeldRows;
import io.enball.internal.jobs.rank.Medians;
import io.enball.internal.jobs.rank.RankedSource;
import io.enball.internal.jobs.rank.Sampling;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The trimmed ball's rounds. A sample gives the first centre. Each round scans from a centre, holds the band of rows around the
 * (k + 1)-th farthest, and searches among those while the rest keep their sides. It ends once a scan finds what the search expected.
 */
public final class TrimMethod {
    /**
     * Up to this many rows are searched whole, which takes milliseconds. A larger set gets a sample of this size for each column,
     * which puts the first centre within a few per cent of a radius.
     */
    private static final int HELD_WHOLE = 4096, SAMPLE_PER_COLUMN = 512;

    /** A narrower band would take more rounds than its small search saves. A wider one would outgrow the cache. */
    private static final int MIN_ROWS_EACH_SIDE = 256, VALUES_EACH_SIDE = 1 << 20;

    /**
     * While k is at most this, and its rows have at most the second number of values, the band holds every row outside and a
     * partner for each, so that witnesses can be chosen among them. Beyond that it narrows gradually, so that no k
     * costs much more than its neighbour.
     */
    private static final int FEW_OUTSIDE = 1024, FEW_OUTSIDE_VALUES = 1 << 18;

    /**
     * On a band, the soft balls take in about this many values, so that their cost rises smoothly with k. From the second number
     * of columns on, a value counts for more.
     */
    private static final int NARROWING_VALUES = 1 << 21, DEAR_COLUMNS = 128;

    /** A ball that holds a far stray is fifty times too large, so one within this factor of its bound holds none. */
    private static final int SUSPECT_FACTOR = 4;

    /** With this share of the rows on each side in every column, and under a third of them strays, a point is within 2.4 radii of the clean rows' mean. */
    private static final double NEAR_MEDIAN = 0.45;

    /** On a sample, a soft ball with a smaller budget would only follow the sample's accidents. */
    private static final int NARROWEST_ON_A_SAMPLE = 32;

    /** Only a guard: each round must shrink the ball, and a dozen suffice on all data tried. */
    private static final int MAX_ROUNDS = 200;

    private final RankedSource source;
    private final long k;
    private final TrimParts parts;
    private final Context context;
    private final int n;
    private double unit = 1;
    private boolean checked;
    private Witnesses witnesses = Witnesses.NONE;

    /** k is from 1 to one less than the number of rows. */
    TrimMethod(RankedSource source, long k, TrimParts parts, Context context) {
        this.source = source;
        this.k = k;
        this.parts = parts;
        this.context = context;
        n = source.dimension();
    }

    /** For rows on other machines, the lists of rows outside are incomplete. */
    public Solution solve() {
        HeldRows sample = Sampling.sample(source, Math.max(HELD_WHOLE, (long) SAMPLE_PER_COLUMN * n));
        boolean whole = sample.size() == source.count();
        TrimSearch.Fit start = start(sample, whole);
        Cut best = Objects.requireNonNull(scan(start.center(), start.radius(), true));
        best = whole ? best : rounds(sample, best);
        if (!context.isClosed() && 2 * k + 2 <= source.count()) {
            offer(pairs(best));
        }
        if (!whole && 3 * k <= source.count() && best.length() > SUSPECT_FACTOR * witnesses.bound()) {
            best = fromMedians(sample, best);
        }
        double radius = best.radius();
        return Solution.leavingOut(
                best.center(),
                radius,
                radius,
                witnesses,
                best.beyond(radius),
                Promise.isProvedBySearch(best.center(), radius, witnesses.bound(), context.tolerance()));
    }

    /** Strays that fill half the sample lead every round astray. The medians of the whole data are safe from them, but cost several passes. */
    private Cut fromMedians(HeldRows sample, Cut suspect) {
        double[] median =
                Medians.find(source, suspect.center(), (long) (NEAR_MEDIAN * source.count()), context.monitor());
        Cut cut = median == null ? null : scan(median, Double.NaN, false);
        if (cut == null || !(cut.length() < suspect.length())) {
            return suspect;
        }
        Cut best = rounds(sample, cut);
        offer(pairs(best));
        return best;
    }

    private Cut rounds(HeldRows sample, Cut first) {
        HeldRows held = sample;
        Cut best = first, last = first;
        for (int round = 0; round < MAX_ROUNDS && !context.isClosed() && best.length() > 0; round++) {
            held = withBand(held, last, round == 0);
            TrimSearch.Fit expected = search(held, last, round == 0);
            Cut next = scan(expected.center(), expected.radius(), false);
            if (next == null) {
                break;
            }
            best = next.length() < best.length() ? next : best;
            if (best.length() <= expected.radius() * (1 + context.tolerance() / 4 + 4 * (n + 8) * Kernels.ROUNDOFF)) {
                break;
            }
            // A band alone can mislead: it may take a cluster of strays for the data.
            last = next.length() < 2 * best.length() ? next : best;
        }
        return best;
    }

    /** From the median of each column, which strays cannot drag. On the whole data this is the whole search. */
    private TrimSearch.Fit start(HeldRows sample, boolean whole) {
        double[] median = new double[n];
        context.passesOver(sample.rows())
                .forRanges(
                        n,
                        Order.LINE,
                        16L * sample.values().length,
                        (kernel, chunk, from, to) ->
                                Order.columnMedians(sample.values(), sample.size(), from, to, median));
        // A sample may hold more than its share of the strays.
        double expected = (double) k / source.count() * sample.size();
        int leftOut = whole
                ? (int) k
                : (int) Math.min(
                        sample.size() - 1,
                        Math.ceil(expected + 3 * Math.sqrt(expected * (1 - expected / sample.size()))));
        TrimSearch search = new TrimSearch(sample, leftOut, median, parts, context);
        if (whole) {
            improve(search, sample, leftOut, true, true);
            return search.best();
        }

        // In few columns, chance too often hides a lopsided sample.
        if (n >= Rows.SHORTEST_LONG_ROW && search.isBalanced()) {
            return search.best();
        }
        double[] center =
                search.narrow(median, leftOut / 2, Math.max(NARROWEST_ON_A_SAMPLE, leftOut / 8), Long.MAX_VALUE);
        // If even that many are too few, they drag the centre out of the bulk of the rows.
        double bulk = Order.select(search.reaches(median).clone(), sample.size(), sample.size() / 2);
        return new TrimSearch(
                        sample,
                        leftOut,
                        Lengths.distance(center, 0, median, 0, n) <= 2 * bulk ? center : median,
                        parts,
                        context)
                .best();
    }

    /** The band, and the rows held before that lie inside the cut, which keep a search from wandering off. */
    private HeldRows withBand(HeldRows before, Cut cut, boolean isSample) {
        int step = isSample ? Math.ceilDiv(before.size(), MIN_ROWS_EACH_SIDE) : 1;
        double inside = Margins.reachBelow(cut.length(), 2 * n + 16);
        return HeldRows.of(cut.band())
                .plus(before.only(IntStream.range(0, before.size())
                        .filter(index -> index % step == 0
                                && (cut.holdsAllBeyond() || before.reach(index, cut.center()) < inside))
                        .toArray()));
    }

    private TrimSearch.Fit search(HeldRows held, Cut cut, boolean first) {
        TrimSearch search = new TrimSearch(held, cut.beyondInBand(), cut.center(), parts, context);
        improve(search, held, cut.beyondInBand(), cut.holdsAllBeyond(), first);
        return search.best();
    }

    /** Later rounds only settle, so that they end. {@code holdsAllOutside} says that these rows prove a bound for all. */
    private void improve(TrimSearch search, HeldRows held, int leftOut, boolean holdsAllOutside, boolean first) {
        double[] start = search.best().center();
        search.settle();
        boolean mayProve = holdsAllOutside && 2 * k < held.size();
        if (mayProve) {
            offer(search.disjointWitnesses());
        }
        if (holdsAllOutside && !isProved(search) && Branching.suits(held.size(), n, k)) {
            offer(search.branch());
        }
        if (first && !isProved(search)) {
            TrimSearch narrowed = new TrimSearch(
                    held,
                    leftOut,
                    search.narrow(
                            start,
                            holdsAllOutside ? leftOut / 2 : leftOut / 4,
                            holdsAllOutside ? 1 : 2 * n,
                            held.size() == source.count()
                                    ? Long.MAX_VALUE
                                    : NARROWING_VALUES / held.values().length / Math.ceilDiv(n, DEAR_COLUMNS)),
                    parts,
                    context);
            narrowed.settle();
            search.learnFrom(narrowed);
            // On a band, the lighter rows of a large support gain millionths. In many columns the budget never reaches
            // those.
            search.swap(held.size() < source.count() && n >= Rows.SHORTEST_LONG_ROW && n < DEAR_COLUMNS);
            if (held.size() == source.count()) {
                search.startAfresh();
            }
            if (mayProve) {
                offer(search.disjointWitnesses());
            }
        }
    }

    private boolean isProved(TrimSearch search) {
        return Gap.closes(search.best().radius(), witnesses.bound(), context.tolerance() * 0.75, 0);
    }

    private void offer(Witnesses more) {
        witnesses = witnesses.orBetter(more);
        context.best().offerFloor(witnesses.bound());
    }

    /** The first is never cut short. A later one is null if the solve must end. */
    private @Nullable Cut scan(double[] center, double guess, boolean first) {
        double few = Math.min(FEW_OUTSIDE, (double) FEW_OUTSIDE_VALUES / n),
                withPartners = k <= few ? 2 * k + 2 : 2 * few * few / k;
        long rowsEachSide = (long) Math.max(
                Math.max(MIN_ROWS_EACH_SIDE, withPartners),
                Math.min(Math.sqrt((double) k * Math.max(n, 8)), (double) VALUES_EACH_SIDE / n));
        BooleanSupplier giveUp = first ? () -> false : context.monitor();
        for (double before = 0; !giveUp.getAsBoolean(); ) {
            Cut cut = Cut.scan(
                    source, new DistanceQuery.FromCenter(center, unit, 1, false), k, rowsEachSide, guess, giveUp);
            if (cut == null) {
                break;
            }
            context.monitor().countPass(1);
            if (!checked && cut.overflows()) {
                source.extent(center);
            }
            checked = true;
            if (cut.betterUnit() == unit || cut.betterUnit() == before) {
                context.best().offerBall(center, cut.radius());
                context.monitor().scanned(cut.band().size());
                return cut;
            }
            before = unit;
            unit = cut.betterUnit();
        }
        if (first) {
            throw RowSource.cancelledEarly();
        }
        context.monitor().cancel();
        return null;
    }

    /** Pairs each row with the one half the set on, and takes the k + 1 pairs that prove most. One pass does for any k. */
    private Witnesses pairs(Cut best) {
        Cut cut = context.monitor().mustStop()
                ? null
                : Cut.scan(
                        source,
                        new DistanceQuery.OfPairs(best.unit()),
                        k,
                        MIN_ROWS_EACH_SIDE + 8 * (long) Math.sqrt((double) k),
                        0.7 * best.length(),
                        context.monitor());
        if (cut == null || cut.betterUnit() != cut.unit() || Double.isNaN(cut.length())) {
            return Witnesses.NONE;
        }
        context.monitor().countPass(1);
        double bound = Margins.reachBelow(cut.length(), n);
        return bound > witnesses.bound()
                ? Witnesses.ofPairs(bound, cut.upToTheCut(), source.count() / 2)
                : Witnesses.NONE;
    }
}
