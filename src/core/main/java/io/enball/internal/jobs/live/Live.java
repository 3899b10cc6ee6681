package io.enball.internal.jobs.live;

import io.enball.Status;
import io.enball.internal.ball.proof.Solution;
import io.enball.internal.engine.kernel.Order;
import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.Frame;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.jobs.common.Job;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the smallest ball of rows that come and go, in flat space or on the Earth. A row that is added inside, or removed from outside the support,
 * changes nothing. Otherwise the next query solves a working set around the old support. No reach grows by more than the length of the centre's
 * path, so only the rows that may have come outside are measured again.
 */
public abstract class Live {
    /** Ordinary input takes one to three. */
    private static final int MAX_ROUNDS = 8;

    /** Far more than the rounding error of a reach or of a distance. */
    private static final double MARGIN = 1e-9;

    /** A round takes in as many rows as the support has, and this many more. */
    private static final int ARRIVALS = 12;

    private static final int MAX_RECENT = 64;

    final LiveRows rows;
    final Job job;

    /** The centre as a point among the rows, and the radius and its bound in the rows' units. */
    final double[] center;

    double radius, floor;
    Status status = Status.OPTIMAL;

    /** The support's size as of the last solve, or 0 if there is no ball. */
    int supportSize;

    private final double[] before;
    private double path;
    private boolean stale, reachesUnknown;

    /** In a few columns: the ids of the last working set, and of some rows that have come outside since. A solve starts from those. */
    private final long[] recent = new long[MAX_RECENT];

    private int recentCount;

    /** The ids of the last solve's support. */
    private long[] weighted = {};

    /** The rows in {@link #picks} that were last measured. */
    private int pickCount;

    private int[] working = {}, picks = {}, keys = {};
    private double[] measured = {};

    Live(Job job, Element element, int dimension, int stripRows) {
        this.job = job;
        rows = new LiveRows(element, dimension, stripRows);
        center = new double[dimension];
        before = new double[dimension];
    }

    /** Writes the reaches of the rows in some slots, as computed. */
    abstract void measure(int[] slots, int count, double[] into);

    /** Returns the slot of the farthest of some consecutive rows, and records that row's reach. */
    int measureRun(int first, int count) {
        throw new UnsupportedOperationException("these rows have a bound each");
    }

    /** A computed reach, rounded up. */
    abstract double above(double reach);

    abstract double distance(double[] one, double[] other);

    /** Whether the last solve's bound proves this radius. */
    abstract boolean closes(double candidate);

    /** Solves the rows in some slots, and sets the ball and their weights. Returns false if it could not. */
    abstract boolean solve(int[] slots, int count);

    /** The same for all the rows, whose weights are 0, by the general method. It sets the status too. */
    abstract void solveAll();

    /** The centre and the lengths, as the user has them. */
    public abstract void copyCenter(double[] into);

    abstract Solution toSolution(long[] support, double[] weights);

    /** Checks a row, and returns its id. */
    public abstract long add(double[] row, double rowRadius);

    public abstract boolean contains(double[] point);

    public final int count() {
        return rows.count;
    }

    /** The row is checked. Returns its id. */
    final long store(Object row, double rowRadius) {
        int slot = rows.add(row, rowRadius);
        reserve();
        picks[0] = slot;
        measured[0] = Double.POSITIVE_INFINITY;
        if (supportSize > 0) {
            measure(picks, 1, measured);
        }
        rows.reaches[slot] = measured[0];
        rows.lastBound = measured[0] - path;
        rows.raiseBound(slot, rows.lastBound, slot % rows.stripRows == 0);
        // A copy of a support row may stick out by its rounding alone.
        double needed = above(measured[0]);
        if (!stale && status == Status.OPTIMAL && (needed <= radius || closes(needed)) && supportSize > 0) {
            radius = Math.max(radius, needed);
        } else {
            stale = true;
        }
        if (needed > radius && recentCount < MAX_RECENT) {
            recent[recentCount++] = rows.ids[slot];
        }
        return rows.ids[slot];
    }

    public final void remove(long id) {
        int slot = rows.slotOf(id);
        stale |= rows.weights[slot] > 0 || status != Status.OPTIMAL;
        rows.remove(slot);
        supportSize = rows.count == 0 ? 0 : supportSize;
        reserve();
    }

    private void reserve() {
        if (picks.length != rows.ids.length) {
            working = new int[rows.ids.length];
            picks = new int[working.length];
            keys = new int[working.length];
            measured = new double[working.length];
            resized();
        }
    }

    /** Lets go of whatever refers to the rows' old arrays. */
    void resized() {}

    private void record(int slot, double reach) {
        rows.reaches[slot] = reach;
        rows.bounds[slot] = reach - path;
    }

    /** Brings the ball up to date. */
    public final void settle() {
        if (rows.count == 0) {
            throw new IllegalStateException("the live ball is empty, and so has no ball; add a row first");
        }
        if (stale) {
            job.restart();
            if (supportSize == 0 || !resume()) {
                startAfresh();
            }
            job.monitor().halt();
            stale = false;
        }
    }

    private void startAfresh() {
        Arrays.fill(rows.weights, 0, rows.count, 0);
        Arrays.fill(rows.bounds, Double.POSITIVE_INFINITY);
        rows.lastBound = Double.POSITIVE_INFINITY;
        Arrays.fill(rows.reaches, 0, rows.count, Double.POSITIVE_INFINITY);
        supportSize = 0;
        path = 0;
        reachesUnknown = true;
        recentCount = 0;
        solveAll();
    }

    private boolean resume() {
        pickCount = 0;
        if (reachesUnknown && rows.stripRows == 1) {
            measureFrom(Double.NEGATIVE_INFINITY);
        } else {
            for (int r = 0; r < recentCount; r++) {
                int slot = rows.find(recent[r]);
                if (slot >= 0) {
                    picks[pickCount++] = slot;
                }
            }
        }
        reachesUnknown = false;
        for (int round = 0, arrivals = rows.count <= MAX_RECENT ? MAX_RECENT : supportSize + ARRIVALS;
                round < MAX_ROUNDS;
                round++, arrivals += arrivals / 2) {
            int size = chooseWorkingSet(arrivals);
            System.arraycopy(center, 0, before, 0, center.length);
            if (!solve(working, size)) {
                return false;
            }
            path += distance(before, center) * (1 + MARGIN);
            double needed = size == rows.count
                    ? radius
                    : Math.max(radius, above(measureFrom(floor - path - MARGIN * (floor + path))));
            if (closes(needed)) {
                radius = needed;
                status = Status.OPTIMAL;
                recentCount = Math.min(size, MAX_RECENT);
                for (int r = 0; r < recentCount; r++) {
                    recent[r] = rows.ids[working[r]];
                }
                return true;
            }
        }
        return false;
    }

    /** Measures the rows whose bounds are not under the cut, and returns their largest reach. */
    private double measureFrom(double cut) {
        if (rows.stripRows > 1) {
            return measureStrips(cut);
        }
        double[] bounds = rows.bounds;
        int count = 0;
        for (int slot = 0, end = rows.count; slot < end; slot++) {
            if (!(bounds[slot] < cut)) {
                picks[count++] = slot;
            }
        }
        pickCount = count;
        measure(picks, count, measured);
        double largest = 0;
        for (int p = 0; p < count; p++) {
            record(picks[p], measured[p]);
            largest = measured[p] <= largest ? largest : Math.max(largest, measured[p]);
        }
        job.monitor().countPass((double) count / rows.count);
        return largest;
    }

    /** The same, a strip at a time. Only the farthest row of each is picked. */
    private double measureStrips(double cut) {
        double largest = 0;
        int read = 0;
        pickCount = 0;
        for (int first = 0, strip = 0; first < rows.count; first += rows.stripRows, strip++) {
            if (!(rows.bounds[strip] < cut)) {
                int size = Math.min(rows.stripRows, rows.count - first), slot = measureRun(first, size);
                picks[pickCount++] = slot;
                rows.bounds[strip] = rows.reaches[slot] - path;
                largest = Math.max(largest, rows.reaches[slot]);
                read += size;
            }
        }
        job.monitor().countPass((double) read / rows.count);
        return largest;
    }

    /** The support, and then the rows that reached farthest when they were last measured. Returns their number. */
    private int chooseWorkingSet(int arrivals) {
        double[] weights = rows.weights, reaches = rows.reaches;
        // In a few columns a reach soon goes out of date, and another round costs less than ranking all the rows.
        boolean all = rows.dimension >= Rows.SHORTEST_LONG_ROW || rows.count <= arrivals;
        double scale = 1 / Frame.unitFor(radius);
        int size = 0, others = 0;
        for (int p = 0; p < supportSize; p++) {
            int slot = rows.find(weighted[p]);
            if (slot >= 0) {
                working[size++] = slot;
            }
        }
        for (int p = 0, end = all ? rows.count : pickCount; p < end; p++) {
            int slot = all ? p : picks[p];
            if (weights[slot] == 0) {
                // Floats alone could not tell a row that just sticks out from one that just does not.
                keys[others] =
                        Float.floatToRawIntBits((float) (reaches[slot] * scale)) + (reaches[slot] > floor ? 1 : 0);
                picks[others++] = slot;
            }
        }
        Order.keepLargest(keys, picks, others, arrivals);
        System.arraycopy(picks, 0, working, size, Math.min(others, arrivals));
        return size + Math.min(others, arrivals);
    }

    /** Gives the weights of a proof, whose rows are positions in some slots, or with none the slots themselves. */
    final void setWeights(int @Nullable [] slots, long[] support, double[] weights, int size) {

        for (int p = 0; p < supportSize; p++) {
            int slot = rows.find(weighted[p]);
            if (slot >= 0) {
                rows.weights[slot] = 0;
            }
        }
        weighted = weighted.length < size ? new long[size] : weighted;
        for (int p = 0; p < size; p++) {
            int slot = slots == null ? (int) support[p] : slots[(int) support[p]];
            rows.weights[slot] = weights[p];
            weighted[p] = rows.ids[slot];
        }
        supportSize = size;
    }

    public abstract double radius();

    /** The ball, with ids in its support. */
    public final Solution solution() {
        settle();
        int size = supportSize;
        long[] ids = Arrays.copyOf(weighted, size);
        Order.sortLargest(ids, size, size);
        double[] weights = new double[size];
        for (int p = 0; p < size; p++) {
            weights[p] = rows.weights[rows.slotOf(ids[p])];
        }
        job.setCount(rows.count);
        return toSolution(ids, weights);
    }

    /** Where each of some ids is among all the rows, in the order of their ids. */
    public final long[] ranksOf(long[] ids) {
        long[] ranks = new long[ids.length];
        for (int p = 0; p < ids.length; p++) {
            ranks[p] = rows.rankOf(ids[p]);
        }
        return ranks;
    }

    public final Status status() {
        return status;
    }

    /** A report of the last solve. */
    public Job report() {
        return job.snapshot(job.usage(), 1);
    }

    static void checkRadius(double radius) {
        if (!(radius >= 0 && radius < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException(
                    "the radius " + radius + (radius < 0 ? " is negative" : " is not finite"));
        }
    }
}
