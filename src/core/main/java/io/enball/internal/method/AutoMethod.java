package io.enball.internal.method;

import io.enball.internal.kernel.Frame;
import io.enball.internal.kernel.Kernels;
import io.enball.internal.scan.Probe;
import io.enball.internal.scan.RowSource;
import io.enball.internal.scan.Scan;
import io.enball.internal.scan.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The default method: scan for the farthest rows, solve those exactly, and scan again until nothing sticks out. */
public final class AutoMethod {
    private static final int LARGEST_BATCH = 500;

    /** In very high dimensions a batch is cut to this many values: 64 MiB. */
    private static final int BATCH_VALUES = 1 << 23;

    /** The working set keeps this many batches, while they fit in this many values. */
    private static final int KEPT_BATCHES = 6, KEPT_VALUES = 1 << 19;

    /** Each round raises the bound, and a few dozen suffice for the hardest data known. */
    private static final int MOST_ROUNDS = 2000, MOST_IDLE_ROUNDS = 20;

    /** The finish aims at this share of the tolerance, which leaves the rest for the rounding margins. */
    private static final double FINISH_SHARE = 1.0 / 16;

    /** Distances are not computed more exactly than this. */
    private static final double FINEST_TARGET = 1e-15;

    private final RowSource source;
    private final Tuning tuning;
    private final Monitor monitor;
    private final Incumbent best;
    private final WorkingSet set;
    private final DualPoint dual;
    private @Nullable PivotFinish pivots;

    /** Makes the first scan, and leaves a certified ball with the monitor. */
    public AutoMethod(RowSource source, Start start, Kernels kernels, Workers workers, Tuning tuning, Monitor monitor) {
        this.source = source;
        this.tuning = tuning;
        this.monitor = monitor;
        best = monitor.best();
        Scan first = start.narrow(best.open(
                source, start.center(), batch(Math.min(start.support().length, source.dimension() + 1)), monitor));
        set = new WorkingSet(first, best.unit() == 1 ? Frame.unitFor(first.radius()) : best.unit(), kernels, workers);
        dual = new DualPoint(set);
        pivots = new PivotFinish(set, dual, tuning, monitor);
        if (start.fits(first)) {
            start.seed(set, dual);
            adoptSupport();
        }
        best.setProof(new long[] {set.id(dual.slots()[0])}, new double[] {1});
        monitor.scanned(first.ids().length);
    }

    /** Returns whether the gap was closed. */
    public boolean run(double tolerance) {
        boolean closed = iterate(tolerance);
        set.release();
        return closed;
    }

    private boolean iterate(double tolerance) {
        Patience patience = new Patience(MOST_IDLE_ROUNDS, MOST_ROUNDS);
        for (int arrivals = dual.size() > 1 ? 0 : set.size(); !monitor.mustStop(); ) {
            if (Math.min(set.size(), set.dimension()) >= tuning.smoothFrom() && 2 * arrivals >= set.size()) {
                smooth();
            }
            finish(Math.max(FINISH_SHARE * tolerance, FINEST_TARGET));
            certify();
            double[] center = set.frame().leave(dual.x());
            Scan scan = monitor.mustStop()
                    ? null
                    : source.scan(new Probe(center, best.unit(), best.floor(), batch(dual.size())), monitor);
            if (scan == null) {
                return false;
            }
            monitor.countPass((double) scan.rowsRead() / source.count());
            best.offerBall(center, scan.radius());
            monitor.scanned(scan.ids().length);
            double gap = best.reach() - best.floor();
            if (gap <= tolerance * best.reach() || gap <= tolerance * best.reach() + roundingOf(center)) {
                return true;
            }
            arrivals = set.refresh(scan, dual, capacity());
            if (dual.followSet() && pivots != null) {
                pivots.adoptSupport();
            }
            if (arrivals == 0 || patience.runsOut(best.floor(), gap)) {
                return false;
            }
        }
        return false;
    }

    /** The support itself ties for farthest, so the batch makes room for it and for as many rows again. */
    private int batch(int support) {
        int fresh = Math.min(Math.min(LARGEST_BATCH, 16 + 8 * source.dimension()), BATCH_VALUES / source.dimension());
        return support + Math.max(fresh, support);
    }

    /** Data that takes many rounds is nearly a linear programme, and a small set would keep losing rows that it needs. */
    private int capacity() {
        int supports = Math.clamp(monitor.passes(), 3, KEPT_BATCHES);
        return Math.min(
                KEPT_BATCHES * batch(dual.size()), Math.max(KEPT_VALUES / source.dimension(), supports * dual.size()));
    }

    private void smooth() {
        double[] start = dual.size() > 1 ? dual.x() : set.frame().enter(best.center());
        if (SupportGuess.replace(set, dual, start, monitor)) {
            adoptSupport();
        }
    }

    private void adoptSupport() {
        if (pivots != null && dual.size() < tuning.factorLimit()) {
            pivots.adoptSupport();
            pivots.rejectWeakWeights();
        } else {
            pivots = null;
            dual.rejectWeakWeights();
        }
    }

    private void finish(double target) {
        if (pivots == null || !pivots.solve(target)) {
            pivots = null;
            if (!new CgFinish(set, dual, monitor).solve(target)) {
                // The last resort. The rows are independent, so their factor is at most half the working set's size.
                pivots = new PivotFinish(set, dual, Tuning.PIVOTS_ONLY, monitor);
                pivots.adoptSupport();
                pivots.solve(target);
            }
        }
    }

    private void certify() {
        double bound = Certificate.lowerBound(set.passes(), dual.slots(), dual.weights(), dual.size(), dual.x(), true);
        if (!best.offerFloor(inScanUnit(bound))) {
            return;
        }
        long[] support = new long[dual.size()];
        int count = 0;
        for (int p = 0; p < support.length; p++) {
            if (dual.weights()[p] > 0) {
                support[count++] = set.id(dual.slots()[p]);
            }
        }
        support = Arrays.copyOf(support, count);
        Arrays.sort(support);
        double[] weights = new double[count];
        for (int p = 0; p < dual.size(); p++) {
            if (dual.weights()[p] > 0) {
                weights[Arrays.binarySearch(support, set.id(dual.slots()[p]))] = dual.weights()[p];
            }
        }
        best.setProof(support, weights);
    }

    /**
     * How far storing the centre in doubles moved it. The promise allows |ulp(x)|, but one huge constant column would
     * then excuse any error in the others.
     */
    private double roundingOf(double[] center) {
        double[] moved = set.frame().enter(center);
        set.passes().arrays().addScaled(-1, dual.x(), moved, moved.length);
        return inScanUnit(Math.sqrt(set.passes().arrays().dot(moved, moved)));
    }

    private double inScanUnit(double length) {
        return length * (set.frame().unit() / best.unit());
    }
}
