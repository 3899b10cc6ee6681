package io.enball.internal.trim;

import io.enball.internal.kernel.Kernels;
import io.enball.internal.kernel.Order;
import io.enball.internal.proof.Context;
import io.enball.internal.proof.Gap;
import io.enball.internal.proof.Margins;
import io.enball.internal.proof.Parts;
import io.enball.internal.scan.DistanceQuery;
import io.enball.internal.scan.HeldRows;
import io.enball.internal.scan.RankedSource;
import io.enball.internal.scan.RowSource;
import io.enball.internal.scan.Sampling;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The trimmed ball's rounds. A sample gives the first centre. Each round scans from a centre, holds the band of rows around the
 * (k + 1)-th farthest, and searches among those while the rest keep their sides. It ends once a scan finds what the search expected.
 */
public final class TrimMethod {
    /** Up to so many rows are held whole. A larger set gets a sample of about this size for each column. */
    private static final int HELD_WHOLE = 4096, SAMPLE_PER_COLUMN = 512;

    /** A band has at least so many rows to each side, and at most so many values. */
    private static final int LEAST_ROWS_EACH_SIDE = 256, VALUES_EACH_SIDE = 1 << 20;

    /** Up to this k, the band holds every row outside, so that witnesses can be chosen among them. */
    private static final int FEW_OUTSIDE = 1024;

    /** On a sample, a soft ball with a smaller budget would only follow the sample's accidents. */
    private static final int NARROWEST_ON_A_SAMPLE = 32;

    private static final int MOST_ROUNDS = 200;

    private final RankedSource source;
    private final long k;
    private final Parts parts;
    private final Context context;
    private final int n;
    private double unit = 1;
    private boolean checked;
    private Witnesses witnesses = Witnesses.NONE;

    /** The ball, the rows outside it and the proof of its bound. Of rows on other machines, the lists are not whole. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Result(double[] center, double radius, long[] outside, Witnesses witnesses) {}

    /** k is from 1 to one less than the number of rows. */
    public TrimMethod(RankedSource source, long k, Parts parts, Context context) {
        this.source = source;
        this.k = k;
        this.parts = parts;
        this.context = context;
        n = source.dimension();
    }

    public Result solve() {
        HeldRows held = Sampling.sample(source, Math.max(HELD_WHOLE, (long) SAMPLE_PER_COLUMN * n));
        boolean whole = held.size() == source.count();
        TrimSearch.Fit start = start(held, whole);
        Cut best = Objects.requireNonNull(scan(start.center(), start.radius(), true)), last = best;
        for (int round = 0; round < MOST_ROUNDS && !whole && !context.isClosed() && best.length() > 0; round++) {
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
        if (!context.isClosed() && 2 * k + 2 <= source.count()) {
            offer(pairs(best));
        }
        return new Result(best.center(), best.radius(), best.beyond(best.radius()), witnesses);
    }

    /** From the median of each column, which strays cannot drag. On the whole data this is the whole search. */
    private TrimSearch.Fit start(HeldRows sample, boolean whole) {
        double[] median = Order.columnMedians(sample.values(), sample.size(), n);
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

        double[] center = search.narrow(median, leftOut / 2, Math.max(NARROWEST_ON_A_SAMPLE, leftOut / 8));
        // If even that many are too few, they drag the centre out of the bulk of the rows.
        double bulk = Order.select(sample.reaches(median), sample.size(), sample.size() / 2);
        return new TrimSearch(
                        sample,
                        leftOut,
                        HeldRows.distance(center, 0, median, 0, n) <= 2 * bulk ? center : median,
                        parts,
                        context)
                .best();
    }

    /** The band, and the rows held before that lie inside the cut, which keep a search from wandering off. */
    private HeldRows withBand(HeldRows before, Cut cut, boolean isSample) {
        int step = isSample ? Math.ceilDiv(before.size(), LEAST_ROWS_EACH_SIDE) : 1;
        double inside = Margins.reachBelow(cut.length(), 2 * n + 16);
        return HeldRows.of(cut.band())
                .plus(before.only(IntStream.range(0, before.size())
                        .filter(place -> place % step == 0
                                && (cut.holdsAllBeyond() || before.reach(place, cut.center()) < inside))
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
        boolean mayProve = holdsAllOutside && k <= FEW_OUTSIDE;
        if (mayProve) {
            offer(search.disjointWitnesses());
        }
        if (holdsAllOutside && !isProved(search) && Branching.suits(held.size(), n, k)) {
            offer(Branching.search(held, leftOut, parts, context, search::offer));
        }
        if (first && !isProved(search)) {
            TrimSearch narrowed = new TrimSearch(
                    held,
                    leftOut,
                    search.narrow(start, holdsAllOutside ? leftOut / 2 : leftOut / 4, holdsAllOutside ? 1 : 2 * n),
                    parts,
                    context);
            narrowed.settle();
            search.offer(narrowed.best().center());
            search.swap();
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
        long rowsEachSide = k <= FEW_OUTSIDE
                ? Math.max(LEAST_ROWS_EACH_SIDE, 2 * k + 2)
                : Math.max(LEAST_ROWS_EACH_SIDE, (long)
                        Math.min(Math.sqrt((double) k * Math.max(n, 8)), (double) VALUES_EACH_SIDE / n));
        BooleanSupplier giveUp = first ? () -> false : context.monitor();
        for (double before = 0; !giveUp.getAsBoolean(); ) {
            Cut cut = Cut.scan(source, new DistanceQuery(center, unit, 1), k, rowsEachSide, guess, giveUp);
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
                        new DistanceQuery(new double[0], best.unit(), 1),
                        k,
                        LEAST_ROWS_EACH_SIDE + 8 * (long) Math.sqrt((double) k),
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
