package io.enball.internal.jobs.cover;

import io.enball.internal.ball.auto.Direct;
import io.enball.internal.ball.finish.DirectSolver;
import io.enball.internal.ball.proof.Context;
import io.enball.internal.ball.proof.Incumbent;
import io.enball.internal.ball.proof.Parts;
import io.enball.internal.engine.kernel.RowKernel;
import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.Lengths;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.jobs.cells.CellQuery;
import io.enball.internal.jobs.cells.LocalCells;
import io.enball.internal.jobs.rank.HeldRows;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Some held rows, shared out among balls that are each the smallest around their own. A move looks only at the balls around it. Work is
 * counted in values touched, so that a search ends at the same move on every machine.
 */
final class Partition {
    /** A search needs no more exact balls than this, unless a small solver gives them anyway. */
    private static final double TOLERANCE = 1e-6;

    /** Solving costs about as much as touching each value so many times, and so many more. */
    private static final int SOLVE_FACTOR = 12, SOLVE_OVERHEAD = 200, LARGE_SOLVE_OVERHEAD = 30_000;

    /** Raising any of these limits slows a move by more than it improves the cover. */
    private static final int MAX_SWEEPS = 4, MAX_HANDOVERS = 8, NEIGHBOURS = 4;

    /** The time limit is checked after this much work. */
    private static final int WORK_PER_POLL = 1 << 16;

    private final HeldRows held;
    private final int n;
    private final double[] values;
    private final Parts parts;
    private final Context context;
    private final RowKernel kernel;
    private final @Nullable DirectSolver small;
    private final double[] someValues, someRadii, measured;
    private final int[] candidates;
    private final Rows some;

    /** Each row's squared distance from the centre of its ball. */
    private final double[] squared;

    private Shares shares;
    private int[] near = {}, changed = {};
    private boolean[] isChanged = {};
    private int changedCount;

    /** The largest radius before the present move, which says how far to look for neighbours. */
    private double usual;

    private long work, nextPoll;
    private boolean stopped;

    /** The rows' squared distances must neither overflow nor underflow. */
    Partition(HeldRows rows, Parts parts, Context context) {
        held = rows;
        this.parts = parts;
        this.context = context;
        n = rows.dimension();
        int m = rows.size();
        values = rows.values();
        kernel = context.kernels().rows(rows.rows());
        small = Direct.isSmall(1, n) ? Direct.solver(n, context.kernels()) : null;
        someValues = new double[m * n];
        someRadii = new double[m];
        measured = new double[m];
        squared = new double[m];
        candidates = new int[m];
        some = Rows.of(someValues, rows.rows().hasRadii() ? someRadii : null, m, n);
        shares = new Shares(new double[][] {rows.center(0)}, new int[0], 1);
    }

    Shares shares() {
        return shares;
    }

    double radius() {
        return shares.radius(shares.largest());
    }

    long work() {
        return work;
    }

    /** Once this is true, the radii mean nothing, but the saved centres are still of use. */
    boolean isStopped() {
        if (work >= nextPoll && !stopped) {
            nextPoll = work + WORK_PER_POLL;
            stopped = context.monitor().isStopped();
        }
        return stopped;
    }

    /** Gives each row to its nearest of these centres, and settles. */
    void start(double[][] centers) {
        double[] anchors =
                Arrays.stream(centers).flatMapToDouble(Arrays::stream).toArray();
        LocalCells cells = new LocalCells(context.passesOver(held.rows()), 0);
        stopped = context.monitor().isStopped()
                || cells.cells(new CellQuery(anchors, anchors, 0, 0), context.monitor()::isStopped) == null;
        int[] owners = stopped ? new int[0] : cells.owners(anchors);
        usual = 0;
        for (int row = 0; row < owners.length; row++) {
            squared[row] = squaredFrom(row, centers[owners[row]]);
            usual = Math.max(usual, Math.sqrt(squared[row]));
        }
        work += (long) values.length * Math.min(centers.length, n <= 3 ? 16 : centers.length) / 4;
        shares = new Shares(centers, owners, 2 * usual);
        near = new int[centers.length + 1];
        changed = new int[centers.length];
        isChanged = new boolean[centers.length];
        changedCount = 0;
        IntStream.range(0, centers.length).forEach(this::markChanged);
        settle();
        shares.commit();
        if (!stopped) {
            shares.save();
        }
    }

    /** Moves a ball's centre onto a row, and settles. */
    void move(int ball, int row) {
        dissolve(ball);
        shares.set(ball, held.center(row), 0);
        markChanged(ball);
        shareOut(ball);
        settle();
    }

    /** Drops a ball, which must not be the only one. Its rows go to the balls around it, which are then refitted. */
    void drop(int ball) {
        dissolve(ball);
        settle();
    }

    /** Takes back what was done since the last commit. */
    void undo() {
        shares.undo();
        for (Shares.Before before : shares.journal()) {
            if (shares.exists(before.ball())) {
                measure(before.ball());
            }
        }
        shares.commit();
    }

    /** A row of a ball that is far from its centre: the farthest of a few. */
    int outerRow(int ball, SplittableRandom random) {
        int[] own = shares.rows(ball);
        int count = shares.size(ball), row = count == 0 ? random.nextInt(held.size()) : own[random.nextInt(count)];
        for (int tries = random.nextInt(1 + count); tries > 0; tries--) {
            int other = own[random.nextInt(count)];
            row = reach(other) > reach(row) ? other : row;
        }
        return row;
    }

    double[][] anyRows(int count, SplittableRandom random) {
        return random.ints(count, 0, held.size()).mapToObj(held::center).toArray(double[][]::new);
    }

    private double reach(int row) {
        return Math.sqrt(squared[row]) + held.radius(row);
    }

    private void markChanged(int ball) {
        if (!isChanged[ball]) {
            isChanged[ball] = true;
            changed[changedCount++] = ball;
        }
    }

    /** Lists the other balls whose centres may be within a range. */
    private int neighbours(double[] center, double range) {
        int count = shares.near(center, range, near);
        work += 20 + (long) count * (n + 2);
        return count;
    }

    /** Gives each of a ball's rows to the nearest of the others. */
    private void dissolve(int ball) {
        usual = radius();
        double[] center = shares.center(ball);
        shares.set(ball, null, 0);
        int count = neighbours(center, 3 * usual);
        count = count > 0 ? count : neighbours(center, Double.POSITIVE_INFINITY);
        work += (long) count * n * shares.size(ball);
        while (shares.size(ball) > 0) {
            int row = shares.rows(ball)[0], nearest = near[0];
            squared[row] = Double.POSITIVE_INFINITY;
            for (int p = 0; p < count; p++) {
                double square = squaredFrom(row, shares.center(near[p]));
                if (square < squared[row]) {
                    squared[row] = square;
                    nearest = near[p];
                }
            }
            shares.give(row, nearest);
            markChanged(nearest);
        }
    }

    /** Gives each ball its rows' smallest, and each row its nearest centre, until nothing moves. Then the largest hands rows over. */
    private void settle() {
        for (int sweep = 1; changedCount > 0; sweep++) {
            int[] balls = Arrays.copyOf(changed, changedCount);
            changedCount = 0;
            for (int ball : balls) {
                isChanged[ball] = false;
                if (!isStopped()) {
                    solve(ball);
                    measure(ball);
                }
            }
            for (int p = 0; p < balls.length && sweep < MAX_SWEEPS && !isStopped(); p++) {
                shareOut(balls[p]);
            }
        }
        int handovers = 0;
        while (handovers < MAX_HANDOVERS && !isStopped() && handOver(shares.largest())) {
            handovers++;
        }
    }

    /** After a centre has moved: takes the rows that are now nearer to it, and lets its own go to any nearer one. */
    private void shareOut(int ball) {
        double[] center = shares.center(ball);
        double own = shares.radius(ball);
        for (int p = 0, count = neighbours(center, 2 * Math.max(own, usual)); p < count; p++) {
            int other = near[p];
            double apart = Lengths.squared(center, 0, shares.center(other), 0, n), theirs = shares.radius(other);
            if (other != ball && apart < 4 * own * own) {
                offer(ball, other, apart);
            }
            if (other != ball && (apart < 4 * theirs * theirs || isChanged[other])) {
                offer(other, ball, apart);
            }
        }
    }

    /** Passes on the rows that are clearly nearer to another centre. No row is nearer to one that is over twice as far from its own. */
    private void offer(int from, int to, double apart) {
        int[] own = shares.rows(from);
        int count = 0, size = shares.size(from);
        for (int p = 0; p < size; p++) {
            candidates[count] = own[p];
            // By the sign bit, since a branch could not be predicted.
            count += (int) (Double.doubleToRawLongBits(apart - 4 * squared[own[p]]) >>> 63);
        }
        measure(candidates, count, shares.center(to));
        work += size;
        for (int p = 0; p < count; p++) {
            int row = candidates[p];
            if (measured[p] < squared[row] * (1 - 1e-9)) {
                shares.give(row, to);
                squared[row] = measured[p];
                markChanged(from);
                markChanged(to);
            }
        }
    }

    /** Gives a row on a ball's boundary to a neighbour that stays smaller. Returns whether it did. */
    private boolean handOver(int ball) {
        double radius = shares.radius(ball), smaller = radius * (1 - 10 * TOLERANCE);
        int[] outer = Arrays.stream(shares.rows(ball), 0, shares.size(ball))
                .filter(row -> reach(row) >= smaller)
                .limit(n + 1L)
                .toArray();
        int count = outer.length == 0 ? 0 : neighbours(shares.center(ball), 3 * radius);
        for (int row : outer) {
            for (int p = 0, tried = 0; p < count && tried < NEIGHBOURS; p++) {
                int other = near[p];
                double[] center = shares.center(other);
                double own = shares.radius(other), distance = Math.sqrt(squaredFrom(row, center));
                // The neighbour's new ball has at least this radius, by its old proof with the row added.
                if (other != ball
                        && ((distance <= own || some.hasRadii())
                                ? distance < 2 * radius
                                : (distance * distance + own * own) / (2 * distance) < radius)) {
                    tried++;
                    shares.give(row, other);
                    solve(other);
                    if (shares.radius(other) < smaller) {
                        solve(ball);
                        measure(ball);
                        measure(other);
                        return true;
                    }
                    shares.give(row, ball);
                    shares.set(other, center, own);
                }
            }
            work += (long) count * n;
        }
        return false;
    }

    private void measure(int ball) {
        int[] own = shares.rows(ball);
        measure(own, shares.size(ball), shares.center(ball));
        for (int p = 0; p < shares.size(ball); p++) {
            squared[own[p]] = measured[p];
        }
    }

    private void measure(int[] rows, int count, double[] center) {
        if (n >= Rows.SHORTEST_LONG_ROW && count > 0) {
            kernel.squaredDistances(0, rows, 0, count, center, measured);
        }
        for (int p = 0; p < count && n < Rows.SHORTEST_LONG_ROW; p++) {
            measured[p] = squaredFrom(rows[p], center);
        }
        work += (long) count * Math.min(n, 4 + n / 4);
    }

    /** A ball with no rows stays where it is. */
    private void solve(int ball) {
        int[] own = shares.rows(ball);
        int count = shares.size(ball);
        for (int p = 0; p < count; p++) {
            Element.FLOAT64.widen(values, own[p] * n, n, someValues, p * n);
            someRadii[p] = held.radius(own[p]);
        }
        work += SOLVE_OVERHEAD + (long) SOLVE_FACTOR * count * n;
        if (count == 0) {
            shares.set(ball, shares.center(ball), 0);
        } else if (small != null
                && Direct.isSmall(count, n)
                && small.solve(some, 0, count, TOLERANCE, context.monitor())) {
            shares.set(ball, small.center().clone(), small.radius());
        } else {
            Incumbent found = parts.ball(some.slice(0, count), TOLERANCE);
            shares.set(ball, found.center(), found.radius());
            work += LARGE_SOLVE_OVERHEAD;
        }
    }

    private double squaredFrom(int row, double[] center) {
        return Lengths.squared(values, row * n, center, 0, n);
    }
}
