package io.enball.internal.finish;

import io.enball.internal.run.Monitor;
import io.enball.internal.run.Patience;
import java.util.Arrays;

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
    private final boolean reportsCrawling;
    private long stepsWithLargeSupport;
    private double[] residuals = {};
    private double[] change = {};

    /**
     * @param factorLimit the size of support that ends a solve as outgrown
     * @param reportsCrawling whether slow progress ends a solve
     */
    public PivotFinish(WorkingSet set, DualPoint dual, int factorLimit, boolean reportsCrawling, Monitor monitor) {
        this.set = set;
        this.dual = dual;
        this.basis = new Basis(set, dual);
        this.factorLimit = factorLimit;
        this.reportsCrawling = reportsCrawling;
        this.monitor = monitor;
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

    /** An interior guess is nearly exact, and would be spoilt by the loss of a row. */
    void adoptEveryRow() {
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
        return pivot(target, reportsCrawling);
    }

    Ending pivot(double target, boolean endIfCrawling) {
        Patience patience = basis.patienceFor(set.size());
        dual.measure();

        while (dual.gap() > target && !patience.runsOut(dual.bound(), dual.gap()) && !monitor.mustStop()) {
            if (dual.size() >= factorLimit) {
                return Ending.OUTGROWN;
            }
            if (endIfCrawling && crawls()) {
                return Ending.CRAWLING;
            }
            int farthest = dual.farthestSlot();
            double imbalance = imbalance();
            boolean enters = !dual.holds(farthest) && Basis.isClearlyWrong(dual.overhang(farthest), imbalance);
            if (basis.isDueForRebuild(enters, imbalance) || basis.hasPoorBase()) {
                basis.rebuild(monitor);
            }
            if (enters) {
                enter(farthest);
            }
            balance();
            dual.measure();
            monitor.finishStepped(dual.size(), 0);
        }
        return dual.gap() <= target || monitor.mustStop() ? Ending.DONE : Ending.STALLED;
    }

    /** Whether a large support has taken many steps, and many rows still stick out. */
    private boolean crawls() {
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

    /** Admits the farthest row, with others that stick out if there is room. The support at most doubles. */
    private void enter(int farthest) {
        int free = Math.min((set.dimension() + 1 - dual.size()) / 2, factorLimit - dual.size());
        int wanted = Math.min(Math.min(free, dual.size()), LARGEST_BLOCK);
        if (wanted >= SMALLEST_BLOCK && BlockEntry.suits(basis, dual)) {
            int[] block = worstRows(wanted, dual.overhang(farthest));
            if (block.length >= SMALLEST_BLOCK) {
                BlockEntry.admit(set, dual, basis, block, new double[block.length], monitor);
            }
        }
        if (!dual.holds(farthest)) {
            basis.admit(farthest, 0);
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

    /** Moves the weights until the support's residuals are equal, dropping each row whose weight reaches 0. */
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
            double step = 1;
            int blocking = -1;
            for (int p = 0; p < dual.size(); p++) {
                if (weights[p] + step * change[p] < 0) {
                    step = weights[p] / -change[p];
                    blocking = p;
                }
            }
            for (int p = 0; p < dual.size(); p++) {
                weights[p] = p == blocking ? 0 : Math.max(0, weights[p] + step * change[p]);
                residuals[p] *= 1 - step;
            }
            if (blocking < 0) {
                return;
            }
            for (int p = dual.size() - 1; p >= 0; p--) {
                if (weights[p] == 0 && change[p] < 0) {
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
