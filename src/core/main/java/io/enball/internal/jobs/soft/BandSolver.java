package io.enball.internal.jobs.soft;

import io.enball.internal.ball.paper.NewtonCg;
import io.enball.internal.ball.paper.Schedule;
import io.enball.internal.engine.kernel.Order;
import io.enball.internal.engine.rows.Lengths;
import io.enball.internal.engine.run.Monitor;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the best weights on a band: Algorithm 2 as mu falls, on an ever narrower window, and then the pivots. */
final class BandSolver {
    /** Points outside the window go to a limit, which may change their weights by this many caps in all. */
    private static final double SETTLED = 0.25;

    private static final double MU_FACTOR = 0.125, SMALLEST_MU = 1e-14, TRUNCATION = 0.05;

    /** The pivots take over at this many points, or when a window of a few times n stops shrinking. */
    private static final int FEW_POINTS = 48, FREE_FACTOR = 2, MAX_SWEEPS = 400, MAX_TIED = 1024;

    /** A weight within this share of the cap from a limit is put there. */
    private static final double ROUNDED = 0.02;

    private static final int DEEPEST = 32;

    /** Where a large window stays as it is, its rows tie at the answer, and x is nearly linear in mu. Longer strides are safe there. */
    private static final double TIED_MU_FACTOR = 1.0 / 64;

    /** Near this mu the smoothing's error, about mu^2, and the weights' rounding, about (1e-16 / mu)^2, are both under the target. */
    private static final double CLEAREST_MU = 2e-8;

    /** Rounding x moves the gradient by up to about this, over mu. */
    private static final double GRADIENT_NOISE = 1e-15;

    /** A stage has lost the path if x ends farther from the weights' mean than this many times the last offset, plus so many caps. */
    private static final double LOST_FACTOR = 4, LOST_CAPS = 16;

    /** Where one mu ended. The offset is the distance from x to the weights' mean, which is 0 on the path of minimisers. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Stage(
            double mu, double[] x, double boundary, double[] squared, int[] window, double[] weights, double offset) {}

    private final Window all;
    private final Monitor monitor;
    private double[] x;
    private double[] squared;
    private double boundary;

    /** Gives the weight to the points that are farthest from the start. */
    BandSolver(Window all, double[] start, Monitor monitor) {
        this.all = all;
        this.monitor = monitor;
        x = start;
        squared = all.squaredFrom(x);
        boundary = all.select(squared, all.rows() - (long) Math.ceil(all.mass() / all.cap()));
        Arrays.setAll(all.weights(), slot -> squared[slot] > boundary ? all.cap(slot) : 0);
        all.repair(nearestFirst(IntStream.range(0, squared.length).toArray()));
    }

    /** Leaves feasible weights, however it ends. A rough solve is only after a start for another. */
    void solve(double target, boolean rough) {
        if (followPath(target, rough)) {
            return;
        }
        double[] weights = all.weights();
        for (int slot : all.slots()) {
            weights[slot] = weights[slot] < ROUNDED * all.cap()
                    ? 0
                    : weights[slot] > all.cap(slot) - ROUNDED * all.cap() ? all.cap(slot) : weights[slot];
        }
        all.repair(nearestFirst(all.slots()));
        if (!rough) {
            pivot(target);
            all.repair(IntStream.of(all.slots())
                    .filter(slot -> weights[slot] > 0 && weights[slot] < all.cap(slot))
                    .toArray());
            x = all.mean();
        }
    }

    /** Lowers mu until the window suits the pivots. Returns true if the smoothed weights prove the target themselves. */
    private boolean followPath(double target, boolean rough) {
        double[] depths =
                Arrays.stream(squared).map(value -> Math.abs(value - boundary)).toArray();
        double mu = Math.max(
                Order.select(depths, depths.length, depths.length / 2) / 4,
                distanceFromMean(x) / Math.sqrt(x.length) / 64);
        Stage last = null;
        for (int stalls = 0;
                mu > SMALLEST_MU
                        && stalls < 2
                        && all.slots().length > FEW_POINTS
                        && !(rough && last != null)
                        && canSmooth(); ) {
            int before = all.slots().length;
            boolean few = before <= FREE_FACTOR * (x.length + 1);
            if (!smooth(mu) && few) {
                // Narrowing after an unfinished stage would settle free rows by mistake, and the pivots would have to
                // undo that. A large window narrows all the same: leaving it wide took up to three times as long.
                break;
            }
            narrow(mu);
            Stage now = new Stage(
                    mu, x, boundary, squared, all.slots(), all.weights().clone(), distanceFromMean(x));
            if (last != null && now.offset() > LOST_FACTOR * last.offset() + LOST_CAPS * all.cap()) {
                // The pivots would move the weights back one cap at a time. A shorter stride is quicker.
                returnTo(last);
                if (before <= MAX_TIED || mu > last.mu() / 2) {
                    break;
                }
                mu = Math.sqrt(mu * last.mu());
                continue;
            }
            boolean stays = 5 * all.slots().length > 4 * before;
            stalls = stays && (few || isMostlyCopies()) ? stalls + 1 : 0;
            if (stays && last != null && stalls == 0) {
                if (closesAt(along(last.x(), mu / (last.mu() - mu)), target)) {
                    return true;
                }
                mu = afterTied(mu);
                double ahead = (now.mu() - mu) / (last.mu() - now.mu());
                x = along(last.x(), ahead);
                boundary += ahead * (boundary - last.boundary());
            } else {
                mu *= MU_FACTOR;
            }
            last = now;
        }
        return false;
    }

    private void returnTo(Stage stage) {
        x = stage.x();
        boundary = stage.boundary();
        squared = stage.squared();
        System.arraycopy(stage.weights(), 0, all.weights(), 0, stage.weights().length);
        all.narrowTo(stage.window());
    }

    private double distanceFromMean(double[] point) {
        return Lengths.distance(point, 0, all.mean(), 0, point.length);
    }

    /** Solves the window, and widens it by the points that are on the wrong side, until F - D is at most the target. */
    private void pivot(double target) {
        for (int size = 0; size < all.slots().length && !monitor.mustStop(); ) {
            int[] window = all.slots();
            size = window.length;
            double rho = all.pivot(target, monitor);
            double[] fromMean = all.squaredFrom(all.mean());
            all.narrowTo(IntStream.range(0, fromMean.length)
                    .filter(slot -> Arrays.binarySearch(window, slot) >= 0
                            || all.loss(slot, fromMean[slot], rho) > target / fromMean.length)
                    .toArray());
        }
    }

    private static double afterTied(double mu) {
        return mu > 2 * CLEAREST_MU
                ? Math.max(mu * TIED_MU_FACTOR, CLEAREST_MU)
                : mu * (mu > CLEAREST_MU / 8 ? 0.5 : MU_FACTOR);
    }

    /** The point beyond x on the line from an earlier centre, by a multiple of their distance. */
    private double[] along(double[] earlier, double multiple) {
        double[] beyond = new double[x.length];
        Arrays.setAll(beyond, j -> x[j] + multiple * (x[j] - earlier[j]));
        return beyond;
    }

    /** Takes this centre if the smoothed weights prove it. Pivots would take thousands of steps to choose among rows that tie. */
    private boolean closesAt(double[] center, double target) {
        double[] from = all.squaredFrom(center), offset = all.mean();
        double rho = all.select(from, all.rows() - (long) Math.ceil(all.totalMass() / all.cap()));
        all.set().passes().arrays().addScaled(-1, center, offset, offset.length);
        double gap = all.set().passes().arrays().dot(offset, offset);
        for (int slot = 0; slot < from.length; slot++) {
            gap += all.loss(slot, from[slot], rho);
        }
        if (gap <= target) {
            all.repair(all.slots());
            x = center;
        }
        return gap <= target;
    }

    private boolean canSmooth() {
        double wanted = all.mass() / all.cap();
        return wanted > 1e-3 && wanted < all.rowsIn(all.slots()) - 1e-3 && !monitor.mustStop();
    }

    /** Such rows are few, and tie exactly, so no smaller mu would part them. */
    private boolean isMostlyCopies() {
        return all.slots().length <= MAX_TIED && all.rowsIn(all.slots()) > 4L * all.slots().length;
    }

    /** Returns whether it ended within its sweeps. */
    private boolean smooth(double mu) {
        SoftObjective f = new SoftObjective(all, x, boundary);
        double tolerance = 2 * mu + GRADIENT_NOISE * all.mass() / mu;

        NewtonCg.minimize(
                f,
                new Schedule(List.of(new Schedule.Stage(mu, tolerance, TRUNCATION, tolerance / 2))),
                monitor::smoothed,
                () -> monitor.mustStop() || f.sweeps() > MAX_SWEEPS);
        x = f.x();
        boundary = f.boundary();
        return f.sweeps() <= MAX_SWEEPS;
    }

    /** Looks at the whole band again, and keeps a window that can take the mass. */
    private void narrow(double mu) {
        squared = all.squaredFrom(x);
        double depth = mu * settledDepth(mu);
        long inside = (long) (all.rows() - all.totalMass() / all.cap());
        double high = Math.max(boundary + depth, all.select(squared, inside + 2)),
                low = Math.min(boundary - depth, all.select(squared, inside - 2));
        for (int slot = 0; slot < squared.length; slot++) {
            all.weights()[slot] = squared[slot] > high ? all.cap(slot) : squared[slot] < low ? 0 : all.weights()[slot];
        }
        all.narrowTo(IntStream.range(0, squared.length)
                .filter(slot -> squared[slot] >= low && squared[slot] <= high)
                .toArray());
    }

    /** In multiples of mu. */
    private int settledDepth(double mu) {
        int[] counts = new int[DEEPEST + 1];
        for (int slot = 0; slot < squared.length; slot++) {
            counts[(int) Math.min(DEEPEST, Math.abs(squared[slot] - boundary) / mu)] += all.count(slot);
        }
        int depth = DEEPEST;
        // Each term is e^-depth times a count, by Horner's rule.
        for (double tail = counts[depth];
                depth > 2 && (tail = tail / Math.E + counts[depth - 1]) * StrictMath.exp(1 - depth) < SETTLED; ) {
            depth--;
        }
        return depth;
    }

    private int[] nearestFirst(int[] slots) {
        long[] ranks = Arrays.stream(slots)
                .mapToLong(slot ->
                        (long) Float.floatToRawIntBits((float) Math.abs(squared[slot] - boundary)) << 32 | slot)
                .sorted()
                .toArray();
        return Arrays.stream(ranks).mapToInt(rank -> (int) rank).toArray();
    }

    /** In the band's frame. */
    double[] center() {
        return x;
    }
}
