package io.enball.internal.finish;

import io.enball.internal.run.Monitor;
import io.enball.internal.run.Patience;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The pivots, with an upper limit on each weight. The {@link Basis} holds the points between the limits, which end up
 * equally far from the mean. Those with no weight end up no farther, and those at the cap no nearer.
 */
public final class CappedFinish {
    private final CappedWeights all;

    private final double[] weights;
    private final DualPoint free;
    private final Basis basis;
    private final Monitor monitor;
    private final double[] squared;
    private double boundary;

    /** The weights must be feasible. */
    public CappedFinish(CappedWeights all, Monitor monitor) {
        this.all = all;
        this.monitor = monitor;

        weights = all.weights();
        free = new DualPoint(all.set());
        basis = new Basis(all.set(), free);
        squared = new double[weights.length];
    }

    /** Works on the window, and widens it by the points that are on the wrong side, until F - D is at most the target. */
    public void solve(double target) {
        for (int size = 0; size < all.window().length && !monitor.mustStop(); ) {
            size = all.window().length;
            pivot(target);
            double[] everywhere = all.squaredFrom(all.mean());
            int[] window = all.window();
            all.narrowTo(IntStream.range(0, weights.length)
                    .filter(slot -> Arrays.binarySearch(window, slot) >= 0
                            || all.loss(slot, everywhere[slot], boundary) > target / weights.length)
                    .toArray());
        }
    }

    private void pivot(double target) {
        Patience patience = basis.patienceFor(all.window().length);
        if (measure() <= target) {
            return;
        }
        rebuild();
        // D rises by too little to measure, so the steps that raise it are counted.
        double gain = 0;
        for (double gap; (gap = measure()) > target && !patience.runsOut(gain, gap) && !monitor.mustStop(); ) {
            int worst = worstSlot();
            double imbalance = imbalance();
            boolean enters = worst >= 0
                    && (free.size() == 0 || Basis.isClearlyWrong(Math.abs(squared[worst] - boundary), imbalance));
            if (basis.isDueForRebuild(enters, imbalance)) {
                rebuild();
            }
            if (enters) {
                double before = weights[worst], excess = squared[worst] - boundary;
                enter(worst);
                gain += (weights[worst] - before) * excess > 0 || free.holds(worst) ? 1 : 0;
            }
            balance();
            monitor.finishStepped(free.size(), 0);
        }
    }

    /** Returns F - D on the window, with the free points' mean square in place of the best boundary. */
    private double measure() {
        int[] window = all.window();
        double[] measured = new double[window.length];
        all.set().passes().squaredDistances(window, window.length, all.mean(), measured);
        double farthestEmpty = Double.NEGATIVE_INFINITY, between = 0;
        int betweenCount = 0;
        for (int p = 0; p < window.length; p++) {
            int slot = window[p];
            squared[slot] = measured[p];
            farthestEmpty = weights[slot] < all.cap(slot) ? Math.max(farthestEmpty, measured[p]) : farthestEmpty;
            if (free.holds(slot) || (weights[slot] > 0 && weights[slot] < all.cap(slot))) {
                between += (measured[p] - between) / ++betweenCount;
            }
        }
        boundary = betweenCount > 0 ? between : Math.max(0, farthestEmpty);
        double gap = 0;
        for (int slot : window) {
            gap += all.loss(slot, squared[slot], boundary);
        }
        return gap;
    }

    private int worstSlot() {
        int worst = -1;
        double largest = 0;
        for (int slot : all.window()) {
            if (!free.holds(slot) && all.loss(slot, squared[slot], boundary) > largest) {
                worst = slot;
                largest = all.loss(slot, squared[slot], boundary);
            }
        }
        return worst;
    }

    private double imbalance() {
        double largest = 0;
        for (int p = 0; p < free.size(); p++) {
            largest = Math.max(largest, Math.abs(squared[free.slots()[p]] - boundary));
        }
        return largest;
    }

    private void rebuild() {
        basis.clear();
        for (int slot : all.window()) {
            if (weights[slot] > 0 && weights[slot] < all.cap(slot) && !monitor.mustStop()) {
                enter(slot);
            }
        }
    }

    /** While the point depends on the free ones, weight moves between them, which leaves the mean in place and raises D. */
    private void enter(int slot) {
        for (double[] coordinates; (coordinates = basis.tryToAdmit(slot, 0)) != null; ) {
            double theirs = 0;
            for (int p = 0; p < free.size(); p++) {
                theirs += coordinates[p] * squared[free.slots()[p]];
            }
            double sign = weights[slot] == 0 || (weights[slot] < all.cap(slot) && squared[slot] > theirs) ? 1 : -1,
                    weightLeft = sign > 0 ? all.cap(slot) - weights[slot] : weights[slot];
            for (int p = 0; p < free.size(); p++) {
                coordinates[p] *= -sign;
            }
            double step = move(coordinates, weightLeft);
            weights[slot] = step == weightLeft
                    ? (sign > 0 ? all.cap(slot) : 0)
                    : Math.clamp(weights[slot] + sign * step, 0, all.cap(slot));
            if (step == weightLeft) {
                return;
            }
        }
    }

    /** Moves the weights until the free points are equally far, and drops each that reaches a limit. */
    private void balance() {
        double step = 0;
        while (step < 1 && free.size() > 1 && !monitor.mustStop()) {
            double[] residuals = new double[free.size()], change = new double[free.size()];
            Arrays.setAll(residuals, p -> squared[free.slots()[p]]);
            basis.balance(residuals, change);
            step = move(change, 1);
            for (int p = 0; p < free.size(); p++) {
                squared[free.slots()[p]] = residuals[0] + (1 - step) * (squared[free.slots()[p]] - residuals[0]);
            }
        }
    }

    /** Changes the free weights by a multiple of at most {@code most}, which it returns. If that is less, one point leaves. */
    private double move(double[] change, double most) {
        double step = most;
        int blocking = -1;
        for (int p = 0; p < free.size(); p++) {
            double weight = weights[free.slots()[p]],
                    weightLeft = change[p] > 0 ? all.cap(free.slots()[p]) - weight : weight;
            if (weightLeft < step * Math.abs(change[p]) && weightLeft / Math.abs(change[p]) < step) {
                step = weightLeft / Math.abs(change[p]);
                blocking = p;
            }
        }
        for (int p = 0; p < free.size(); p++) {
            int slot = free.slots()[p];
            weights[slot] = p == blocking
                    ? (change[p] > 0 ? all.cap(slot) : 0)
                    : Math.clamp(weights[slot] + step * change[p], 0, all.cap(slot));
        }
        if (blocking >= 0) {
            basis.drop(blocking);
        }
        return step;
    }
}
