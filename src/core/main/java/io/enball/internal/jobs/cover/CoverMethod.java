package io.enball.internal.jobs.cover;

import io.enball.internal.ball.proof.Context;
import io.enball.internal.ball.proof.Gap;
import io.enball.internal.ball.proof.Incumbent;
import io.enball.internal.ball.proof.Margins;
import io.enball.internal.ball.proof.Parts;
import io.enball.internal.ball.proof.Promise;
import io.enball.internal.ball.proof.Solution;
import io.enball.internal.ball.proof.Witnesses;
import io.enball.internal.engine.scan.RowSource;
import io.enball.internal.jobs.cells.CellQuery;
import io.enball.internal.jobs.cells.CellReaches;
import io.enball.internal.jobs.cells.CellSource;
import io.enball.internal.jobs.rank.HeldRows;
import io.enball.internal.jobs.rank.RankedSource;
import io.enball.internal.jobs.rank.Sampling;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cover's rounds. It searches on a working set, which starts as a sample, and scans all the rows for those that stick out.
 * Then it fixes each row's ball, and shrinks each ball to the smallest around its rows, by scans again.
 */
public final class CoverMethod {
    /** A search on this many rows makes thousands of moves a second. With many balls, each needs a few rows for its shape to mean anything. */
    private static final int SAMPLE = 4096, SAMPLE_PER_BALL = 4;

    /** With many balls, a sample that would be over this share of the rows saves less than its rounds cost. */
    private static final int MIN_SAVING = 4;

    /** At an effort of 1: the values that the search may touch, which take a second or two, and its most moves for each ball, after which a small set seldom gains. */
    private static final double WORK = 8e8, MOVES = 400;

    /** On a sample, this many rounds search, and they share a quarter of the work. More would gain little, since the rows that stick out undo it. */
    private static final int SEARCHING_ROUNDS = 5;

    /** Only a guard: each later round brings in new rows, and ten suffice on all data tried. */
    private static final int MAX_ROUNDS = 1000;

    /**
     * After a stop, the scan that gives each row a ball may still do the work of this many passes, but go on for at most this
     * many checks of the stop. That is about a tenth of a second.
     */
    private static final int GRACE_PASSES = 128, MAX_GRACE_POLLS = 256;

    /** If that scan cannot finish in time, the cover uses only this many anchors, which are quick to scan. */
    private static final int FEW_ANCHORS = 16;

    private final RankedSource source;
    private final CellSource cellSource;
    private final Goal goal;
    private final double searchEffort;
    private final Parts parts;
    private final Context context;
    private final int n;
    private HeldRows held;
    private long[] witness = {};
    private double lowerBound;

    /** Anchors, and what a scan from them found. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Scanned(double[] anchors, CellReaches cells, double reach) {}

    public CoverMethod(
            RankedSource source, CellSource cellSource, Goal goal, double searchEffort, Parts parts, Context context) {
        this.source = source;
        this.cellSource = cellSource;
        this.goal = goal;
        this.searchEffort = searchEffort;
        this.parts = parts;
        this.context = context;
        n = source.dimension();
        held = sampleFor(goal instanceof Goal.Count count ? count.k() : 1);
        if (goal instanceof Goal.Within within) {
            growSampleFor(within.radius());
        }
    }

    /**
     * About four balls are needed for each row that lies apart. Each gets eight times as many rows as under a count, since any
     * row that sticks out may cost a ball.
     */
    private void growSampleFor(double radius) {
        for (int before = 0; held.size() > before && held.size() < source.count(); ) {
            before = held.size();
            int apart = new Planner(held, parts, context).apart(radius).indices().length;
            long balls = 8 * 4L * apart;
            held = SAMPLE_PER_BALL * balls > before ? sampleFor(balls) : held;
        }
    }

    private HeldRows sampleFor(long balls) {
        long wanted = SAMPLE_PER_BALL * balls;
        return Sampling.sample(
                source, Math.max(SAMPLE, MIN_SAVING * wanted > source.count() ? source.count() : wanted));
    }

    /** Every row lies in the ball of its nearest anchor. */
    public Solution solve() {
        Scanned best = null;
        double[] anchors = {};
        for (int round = 0; round < MAX_ROUNDS; round++) {
            boolean whole = held.size() == source.count(),
                    searches = round < SEARCHING_ROUNDS * Math.sqrt(searchEffort);
            double share = searchEffort * (whole ? 1 : 0.25 / SEARCHING_ROUNDS / Math.sqrt(searchEffort));
            CoverSearch.Budget budget =
                    searches ? new CoverSearch.Budget(share * WORK, share * MOVES) : CoverSearch.Budget.NONE;
            Planner planner = new Planner(held, parts, context);
            Planner.Plan plan = goal instanceof Goal.Count count
                    ? planner.ofCount(count.k(), anchors, budget)
                    : planner.ofRadius(((Goal.Within) goal).radius(), !whole && searches, anchors, budget);
            prove(plan.proof());
            anchors = plan.centers();
            Scanned next = context.monitor().isStopped()
                    ? null
                    : scan(anchors, whole ? 0 : plan.radius() * (1 - 1e-6), context.monitor()::isStopped);
            if (next == null) {
                context.monitor().cancel();
                break;
            }
            best = best == null || isBetter(next, best) ? next : best;
            int before = held.size();
            held = held.plus(next.cells()
                    .rows(
                            IntStream.range(0, anchors.length / n),
                            goal instanceof Goal.Count ? plan.radius() * (1 + 1e-5) : plan.radius(),
                            n));
            // With no new rows, another round can still drop more balls.
            boolean mayDrop = searches && !whole && goal instanceof Goal.Within && anchors.length / n > witness.length;
            if ((held.size() == before && !mayDrop)
                    || context.monitor().isStopped()
                    || (!searches && isGoodEnough(best))) {
                break;
            }
        }
        if (goal instanceof Goal.Count count
                && !context.isClosed()
                && !context.monitor().isStopped()) {
            prove(new Planner(held, parts, context).proof(count.k()));
        }
        Solution cover = shrink(
                best != null && best.cells().total() == source.count()
                        ? best
                        : lastScan(best == null ? anchors : best.anchors()));
        boolean closed = Promise.isProvedBySearch(cover.center(0), cover.radius(), lowerBound, context.tolerance());
        return cover.with(
                cover.witnesses(),
                goal instanceof Goal.Within within
                        ? cover.radii().length <= witness.length
                                && cover.radius() <= within.radius() * (1 + context.tolerance())
                        : closed);
    }

    private boolean isWithin(Scanned cover) {
        return goal instanceof Goal.Within within && cover.reach() <= within.radius() * (1 + context.tolerance() / 2);
    }

    private boolean isBetter(Scanned one, Scanned other) {
        return (isWithin(one) && isWithin(other))
                ? one.anchors().length < other.anchors().length
                : one.reach() < other.reach();
    }

    /** Farthest first has twice its bound, and the rounds go on until the cover does too. */
    private boolean isGoodEnough(Scanned cover) {
        return goal instanceof Goal.Count ? cover.reach() <= 2 * lowerBound : isWithin(cover);
    }

    private void prove(Packing apart) {
        if (goal instanceof Goal.Count ? apart.radius() >= lowerBound : apart.indices().length >= witness.length) {
            witness = Arrays.stream(apart.indices()).mapToLong(held::id).toArray();
            lowerBound = apart.radius();
            context.best().offerFloor(lowerBound);
        }
    }

    /** No cover can be returned without this scan of all the rows, so a stop only limits its work. */
    private Scanned lastScan(double[] anchors) {
        AtomicLong grace = new AtomicLong(
                Math.min(MAX_GRACE_POLLS, GRACE_PASSES * source.count() * n / CellQuery.VALUES_PER_POLL));
        Scanned all = anchors.length <= FEW_ANCHORS * n
                ? null
                : scan(anchors, 0, () -> context.monitor().isStopped() && grace.decrementAndGet() < 0);
        all = all != null
                ? all
                : scan(Arrays.copyOf(anchors, Math.min(anchors.length, FEW_ANCHORS * n)), 0, () -> false);
        if (all == null) {
            throw RowSource.cancelledEarly();
        }
        return all;
    }

    /** Null if it gave up. */
    private @Nullable Scanned scan(double[] anchors, double floor, BooleanSupplier giveUp) {
        int count = anchors.length / n;
        CellReaches cells =
                scan(new CellQuery(anchors, anchors, Math.clamp(SAMPLE / 2 / count, 4, 8 * n), floor), giveUp);
        if (cells == null) {
            return null;
        }
        double reach = IntStream.range(0, count).mapToDouble(cells::reach).reduce(floor, Math::max);
        context.best().offerBall(anchors, Margins.reachAbove(reach, n));
        context.monitor().scanned(held.size());
        return new Scanned(anchors, cells, reach);
    }

    private @Nullable CellReaches scan(CellQuery query, BooleanSupplier giveUp) {
        CellReaches cells = cellSource.cells(query, giveUp);
        if (cells == null) {
            context.monitor().cancel();
        } else {
            context.monitor().countPass(1);
        }
        return cells;
    }

    /** The default method's rounds, for all the cells at once. A stop leaves the smallest balls so far. */
    private Solution shrink(Scanned cover) {
        int count = cover.anchors().length / n;
        double[] centers = cover.anchors().clone(), tried = centers.clone(), radii = new double[count];
        HeldRows[] outer = new HeldRows[count];
        for (int cell = 0; cell < count; cell++) {
            radii[cell] = Margins.reachAbove(cover.cells().reach(cell), n);
            outer[cell] = cover.cells().rows(IntStream.of(cell), -1, n);
        }
        BitSet open = new BitSet();
        IntStream.range(0, count).filter(cell -> radii[cell] > 0).forEach(open::set);
        for (int round = 0; round < MAX_ROUNDS && !open.isEmpty(); round++) {
            double[] bounds = new double[count];
            open.stream().takeWhile(unused -> !context.monitor().isStopped()).forEach(cell -> {
                Incumbent ball = parts.ball(outer[cell].rows(), context.tolerance() / 4);
                System.arraycopy(ball.center(), 0, tried, cell * n, n);
                bounds[cell] = ball.lowerBound();
            });
            CellReaches cells = context.monitor().isStopped()
                    ? null
                    : scan(
                            new CellQuery(
                                    cover.anchors(),
                                    tried,
                                    Math.min(16 + 4 * n, Math.max(4, (1 << 22) / n / count)),
                                    0),
                            context.monitor()::isStopped);
            if (cells == null) {
                break;
            }
            for (int cell : open.stream().toArray()) {
                double radius = Margins.reachAbove(cells.reach(cell), n);
                if (radius < radii[cell]) {
                    radii[cell] = radius;
                    System.arraycopy(tried, cell * n, centers, cell * n, n);
                }
                int before = outer[cell].size();
                outer[cell] = outer[cell].plus(cells.rows(IntStream.of(cell), -1, n));
                open.set(
                        cell,
                        outer[cell].size() > before && !Gap.closes(radii[cell], bounds[cell], context.tolerance(), 0));
            }
            context.best().offerBall(centers, Arrays.stream(radii).max().orElseThrow());
            context.monitor().scanned(open.cardinality());
        }
        return Solution.ofCover(
                centers,
                radii,
                IntStream.range(0, count).mapToLong(cover.cells()::count).toArray(),
                cellSource.owners(cover.anchors()),
                Witnesses.one(lowerBound, witness, new double[0]));
    }
}
