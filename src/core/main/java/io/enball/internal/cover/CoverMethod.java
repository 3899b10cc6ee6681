package io.enball.internal.cover;

import io.enball.internal.proof.Context;
import io.enball.internal.proof.Gap;
import io.enball.internal.proof.Incumbent;
import io.enball.internal.proof.Margins;
import io.enball.internal.proof.Parts;
import io.enball.internal.scan.CellQuery;
import io.enball.internal.scan.CellReaches;
import io.enball.internal.scan.HeldRows;
import io.enball.internal.scan.RankedSource;
import io.enball.internal.scan.RowSource;
import io.enball.internal.scan.Sampling;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cover's rounds. It searches on a working set, which starts as a sample, and scans all the rows for those that stick out.
 * Then it fixes each row's ball, and shrinks each ball to the smallest around its rows, by scans again.
 */
public final class CoverMethod {
    private static final int SAMPLE = 4096, SAMPLE_PER_BALL = 4;

    /** At an effort of 1: the values that the search may touch, and its most moves for each ball. */
    private static final double WORK = 8e8, MOVES = 400;

    /** On data that is not held whole, so many rounds search, and share part of the work. Later ones only mend. */
    private static final int SEARCHING_ROUNDS = 5, MOST_ROUNDS = 1000;

    private final RankedSource source;
    private final Goal goal;
    private final double effort;
    private final Parts parts;
    private final Context context;
    private final int n;
    private HeldRows held;
    private long[] witness = {};
    private double lowerBound;
    private int leastCount = 1;

    /**
     * Every row lies in the ball of its nearest anchor.
     *
     * @param anchors row-major, like the centres
     * @param counts of each ball's rows, which may be 0
     * @param leastCount for a goal of a radius, the bound on the number of balls
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Result(
            double[] anchors,
            double[] centers,
            double[] radii,
            long[] counts,
            long[] witness,
            double lowerBound,
            int leastCount) {}

    /** Anchors, and what a scan from them found. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Scanned(double[] anchors, CellReaches cells, double reach) {}

    public CoverMethod(RankedSource source, Goal goal, double effort, Parts parts, Context context) {
        this.source = source;
        this.goal = goal;
        this.effort = effort;
        this.parts = parts;
        this.context = context;
        n = source.dimension();
        held = Sampling.sample(source, Math.max(SAMPLE, (long) SAMPLE_PER_BALL * goal.count()));
    }

    public Result solve() {
        Scanned best = null;
        double[] anchors = {};
        for (int round = 0; round < MOST_ROUNDS; round++) {
            boolean whole = held.size() == source.count();
            double share = round >= SEARCHING_ROUNDS * Math.sqrt(effort)
                    ? 0
                    : effort * (whole ? 1 : 0.25 / SEARCHING_ROUNDS / Math.sqrt(effort));
            Planner planner = new Planner(held, parts, context);
            Planner.Plan plan = goal.isCount()
                    ? planner.ofCount(goal.count(), anchors, share * WORK, share * MOVES)
                    : planner.ofRadius(goal.radius(), !whole && share > 0, anchors, share * WORK, share * MOVES);
            prove(plan.proof());
            Scanned next = scan(plan.centers(), whole ? 0 : plan.radius() * (1 - 1e-6), best == null);
            if (next == null) {
                break;
            }
            best = best == null || isBetter(next, best) ? next : best;
            anchors = plan.centers();
            int before = held.size();
            held = held.plus(next.cells()
                    .rows(
                            IntStream.range(0, anchors.length / n),
                            goal.isCount() ? plan.radius() * (1 + 1e-5) : plan.radius(),
                            n));
            if (held.size() == before || context.monitor().isStopped() || (share == 0 && isGoodEnough(best))) {
                break;
            }
        }
        if (goal.isCount() && !context.isClosed()) {
            prove(new Planner(held, parts, context).proof(goal.count()));
        }
        Objects.requireNonNull(best);
        return shrink(
                best.cells().total() == source.count() ? best : Objects.requireNonNull(scan(best.anchors(), 0, true)));
    }

    private boolean isWithin(Scanned cover) {
        return cover.reach() <= goal.radius() * (1 + context.tolerance() / 2);
    }

    private boolean isBetter(Scanned one, Scanned other) {
        return (goal.isCount() || !isWithin(one) || !isWithin(other))
                ? one.reach() < other.reach()
                : one.anchors().length < other.anchors().length;
    }

    /** Farthest first has twice its bound, and the rounds go on until the cover does too. */
    private boolean isGoodEnough(Scanned cover) {
        return goal.isCount() ? cover.reach() <= 2 * lowerBound : isWithin(cover);
    }

    private void prove(Apart apart) {
        if (goal.isCount() ? apart.radius() >= lowerBound : apart.places().length >= leastCount) {
            witness = Arrays.stream(apart.places()).mapToLong(held::id).toArray();
            lowerBound = goal.isCount() ? apart.radius() : 0;
            leastCount = goal.isCount() ? 1 : witness.length;
            context.best().offerFloor(lowerBound);
        }
    }

    /** Null if the solve must end, unless no cover can be given without this scan. */
    private @Nullable Scanned scan(double[] anchors, double floor, boolean needed) {
        int count = anchors.length / n;
        CellReaches cells =
                scan(new CellQuery(anchors, anchors, Math.clamp(SAMPLE / 2 / count, 4, 8 * n), floor), needed);
        if (cells == null) {
            return null;
        }
        double reach = IntStream.range(0, count).mapToDouble(cells::reach).reduce(floor, Math::max);
        context.best().offerBall(anchors, Margins.reachAbove(reach, n));
        context.monitor().scanned(held.size());
        return new Scanned(anchors, cells, reach);
    }

    private @Nullable CellReaches scan(CellQuery query, boolean needed) {
        CellReaches cells = !needed && context.monitor().isStopped()
                ? null
                : source.cells(query, needed ? () -> false : context.monitor()::isStopped);
        if (cells == null && needed) {
            throw RowSource.cancelledEarly();
        }
        if (cells == null) {
            context.monitor().cancel();
        } else {
            context.monitor().countPass(1);
        }
        return cells;
    }

    /** The default method's rounds, for all the cells at once. A stop leaves the smallest balls so far. */
    private Result shrink(Scanned cover) {
        int count = cover.anchors().length / n;
        double[] centers = cover.anchors().clone(), tried = centers.clone(), radii = new double[count];
        HeldRows[] outer = new HeldRows[count];
        for (int cell = 0; cell < count; cell++) {
            radii[cell] = Margins.reachAbove(cover.cells().reach(cell), n);
            outer[cell] = cover.cells().rows(IntStream.of(cell), -1, n);
        }
        BitSet open = new BitSet();
        IntStream.range(0, count).filter(cell -> radii[cell] > 0).forEach(open::set);
        for (int round = 0; round < MOST_ROUNDS && !open.isEmpty(); round++) {
            double[] bounds = new double[count];
            open.stream().forEach(cell -> {
                Incumbent ball = parts.ball(outer[cell].rows(), context.tolerance() / 4);
                System.arraycopy(ball.center(), 0, tried, cell * n, n);
                bounds[cell] = ball.lowerBound();
            });
            CellReaches cells = scan(
                    new CellQuery(cover.anchors(), tried, Math.min(16 + 4 * n, Math.max(4, (1 << 22) / n / count)), 0),
                    false);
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
        return new Result(
                cover.anchors(),
                centers,
                radii,
                IntStream.range(0, count).mapToLong(cover.cells()::count).toArray(),
                witness,
                lowerBound,
                leastCount);
    }
}
