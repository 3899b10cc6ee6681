package io.enball.internal.ball.finish;

import io.enball.internal.engine.run.Monitor;
import io.enball.internal.engine.run.Patience;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Solves the working set exactly, by an active-set method on the weights. */
public final class PivotFinish implements Finish {
    /** Fewer rows than this enter one at a time, which is as quick. */
    private static final int SMALLEST_BLOCK = 4;

    private static final int LARGEST_BLOCK = 384;

    private final WorkingSet set;
    private final DualPoint dual;
    private final Basis basis;
    private final int factorLimit;
    private final Monitor monitor;
    private final boolean reportsSlow;
    private long stepsWithLargeSupport;
    private double[] residuals = {};
    private double[] change = {};

    /**
     * @param factorLimit the size of support that ends a solve as outgrown
     * @param reportsSlow whether slow progress ends a solve
     */
    public PivotFinish(WorkingSet set, DualPoint dual, int factorLimit, boolean reportsSlow, Monitor monitor) {
        this.set = set;
        this.dual = dual;
        this.basis = new Basis(set, dual);
        this.factorLimit = factorLimit;
        this.reportsSlow = reportsSlow;
        this.monitor = monitor;
    }

    /** Changes the weights of a set of points, within their caps, until F - D is at most the target. */
    public static void solveUnder(WeightBounds caps, WorkingSet set, double target, Monitor monitor) {
        DualPoint dual = new DualPoint(set, caps);
        dual.measure();
        if (dual.gap() > target) {
            PivotFinish pivots = new PivotFinish(set, dual, Integer.MAX_VALUE, false, monitor);
            for (int slot = 0; slot < set.size(); slot++) {
                if (caps.isBetween(slot) && !monitor.mustStop()) {
                    pivots.basis.admit(slot, caps.weights[slot]);
                }
            }
            pivots.solve(target);
        }
    }

    /** Rows that cannot be taken in blocks lose their weight. */
    @Override
    public void adoptSupport() {
        int[] slots = Arrays.copyOf(dual.slots(), dual.size());
        double[] weights = Arrays.copyOf(dual.weights(), dual.size());
        basis.clear();
        basis.admit(slots[0], weights[0]);
        if (slots.length > 1) {
            int[] others = Arrays.copyOfRange(slots, 1, slots.length);
            BlockEntry.admit(set, dual, basis, others, Arrays.copyOfRange(weights, 1, slots.length), monitor);
        }
    }

    /** Takes over from slow pivots: an interior-point method guesses the support, and the pivots confirm it. */
    public Ending solveFromTheInterior(double target, double @Nullable [] center) {
        if (InteriorGuess.replace(set, dual, center, monitor)) {
            adoptEveryRow();
        }
        return pivot(target, false);
    }

    /** An interior guess is nearly exact, and would be spoilt by the loss of a row. */
    private void adoptEveryRow() {
        int[] slots = Arrays.copyOf(dual.slots(), dual.size());
        double[] weights = Arrays.copyOf(dual.weights(), dual.size());
        adoptSupport();
        for (int p = 0; p < slots.length && !monitor.mustStop(); p++) {
            if (!dual.holds(slots[p])) {
                basis.admit(slots[p], weights[p]);
            }
        }
        if (dual.rejectWeakWeights()) {
            adoptSupport();
            dual.measure();
        }
        balance();
    }

    @Override
    public Ending solve(double target) {
        return pivot(target, reportsSlow);
    }

    private Ending pivot(double target, boolean endIfSlow) {
        Ending ending = pivotUntilIdle(target, endIfSlow);
        if (ending == Ending.STALLED && dual.hasRadii()) {
            dual.liftRadius(target / 2);
            return pivotUntilIdle(target, false);
        }
        return ending;
    }

    private Ending pivotUntilIdle(double target, boolean endIfSlow) {
        Patience patience = basis.patienceFor(set.size());
        dual.measure();

        // Under caps, D rises by too little to measure, so the entries that raise it are counted.
        int entries = 0;
        while (dual.gap() > target
                && !patience.runsOut(dual.isCapped() ? entries : dual.bound(), dual.gap())
                && !monitor.mustStop()) {
            if (dual.size() >= factorLimit) {
                return Ending.OUTGROWN;
            }
            if (endIfSlow && isSlow()) {
                return Ending.SLOW;
            }
            int worst = dual.worstSlot();
            double imbalance = imbalance();
            boolean enters = !dual.holds(worst) && Basis.isClearlyWrong(dual.violation(worst), imbalance);
            if (basis.isDueForRebuild(enters, imbalance) || basis.hasPoorBase()) {
                basis.rebuild(monitor);
            }
            if (enters) {
                enter(worst);
                entries++;
            }
            balance();
            dual.measure();
            monitor.finishStepped(dual.size(), 0);
        }
        return dual.gap() <= target || monitor.mustStop() ? Ending.DONE : Ending.STALLED;
    }

    /** Whether a large support has taken many steps, and many rows still stick out. */
    private boolean isSlow() {
        return dual.size() > set.dimension() / 4
                && ++stepsWithLargeSupport > set.dimension() / 2
                && violators() > set.dimension() / 4;
    }

    /** Measures the weights, and tells whether many rows stick out. */
    public boolean sticksOutWidely() {
        dual.measure();
        return violators() > set.dimension() / 32;
    }

    private int violators() {
        int violators = 0;
        for (int slot = 0; slot < set.size(); slot++) {
            violators += !dual.holds(slot) && dual.overhang(slot) > 0 ? 1 : 0;
        }
        return violators;
    }

    /** How far the support is from equal residuals, as a length. Their mean is below 0 while R is above L(w). */
    private double imbalance() {
        double meanResidual = 0, largest = 0;
        for (int p = 0; p < dual.size(); p++) {
            meanResidual += dual.weights()[p] * dual.residual(dual.slots()[p]);
        }
        for (int p = 0; p < dual.size(); p++) {
            int slot = dual.slots()[p];
            double overhang = dual.overhang(slot);
            double error = Math.abs(overhang - meanResidual / (2 * dual.touchDistance(slot) + overhang));
            largest = Math.max(largest, error < Math.abs(overhang) ? error : Math.abs(overhang));
        }
        return largest;
    }

    /** Admits the worst row, with others that stick out if there is room. The support at most doubles. Under caps, blocks gain nothing. */
    private void enter(int worst) {
        int free = Math.min((set.dimension() + 1 - dual.size()) / 2, factorLimit - dual.size());
        int wanted = Math.min(Math.min(free, dual.size()), LARGEST_BLOCK);
        if (wanted >= SMALLEST_BLOCK && !dual.isCapped() && BlockEntry.suits(basis, dual)) {
            int[] block = worstRows(wanted, dual.violation(worst));
            if (block.length >= SMALLEST_BLOCK) {
                BlockEntry.admit(set, dual, basis, block, new double[block.length], monitor);
            }
        }
        if (!dual.holds(worst)) {
            basis.admit(worst, dual.weightOutside(worst));
        }
    }

    /** The rows that stick out most, worst first. */
    private int[] worstRows(int wanted, double worst) {
        long[] ranked = new long[set.size()];
        int count = 0;
        for (int slot = 0; slot < set.size(); slot++) {
            if (!dual.holds(slot) && dual.overhang(slot) > worst / 1024) {
                ranked[count++] = Ranks.of(dual.overhang(slot), slot);
            }
        }
        return Ranks.largest(ranked, count, wanted);
    }

    /** Moves the weights until the support's residuals are equal, dropping each row whose weight reaches a limit. */
    private void balance() {
        if (residuals.length < dual.size()) {
            residuals = new double[dual.slots().length];
            change = new double[residuals.length];
        }
        for (int p = 0; p < dual.size(); p++) {
            residuals[p] = dual.residual(dual.slots()[p]);
        }
        double[] weights = dual.weights();
        while (dual.size() > 1 && !monitor.mustStop()) {
            basis.balance(residuals, change);
            double step = basis.move(change, 1);
            if (step == 1) {
                return;
            }
            for (int p = 0; p < dual.size(); p++) {
                residuals[p] *= 1 - step;
            }
            for (int p = dual.size() - 1; p >= 0; p--) {
                if (change[p] != 0 && weights[p] == basis.limitAhead(p, change[p])) {
                    basis.drop(p);
                    System.arraycopy(residuals, p + 1, residuals, p, dual.size() - p);
                }
            }
            if (basis.hasPoorBase()) {
                return;
            }
        }
    }
}
