package io.enball.internal.auto;

import io.enball.internal.finish.DualPoint;
import io.enball.internal.finish.WorkingSet;
import io.enball.internal.kernel.Kernels;
import io.enball.internal.kernel.Order;
import io.enball.internal.proof.Certificate;
import io.enball.internal.proof.Incumbent;
import io.enball.internal.rows.Frame;
import io.enball.internal.run.Monitor;
import io.enball.internal.run.Patience;
import io.enball.internal.run.Workers;
import io.enball.internal.scan.LocalSource;
import io.enball.internal.scan.Probe;
import io.enball.internal.scan.RowSource;
import io.enball.internal.scan.Scan;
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

    /** The working set that the spread weights choose holds this many supports. They get at least so many reads. */
    private static final int SPREAD_SUPPORTS = 4, LEAST_SPREAD_READS = 60;

    private static final int EARLY_PASSES = 3;

    private final RowSource source;
    private final Tuning tuning;
    private final Monitor monitor;
    private final Incumbent best;
    private final WorkingSet set;
    private final DualPoint dual;
    private final FinishChoice finish;
    private final Kernels kernels;
    private final Workers workers;
    private @Nullable SpreadBound spread;
    private boolean fitted;

    /** Takes steps 1 and 2, which leave a certified ball. */
    private AutoMethod(
            RowSource source,
            Start start,
            Tuning tuning,
            Workers workers,
            Kernels kernels,
            Incumbent best,
            Monitor monitor) {
        this.source = source;
        this.tuning = tuning;
        this.monitor = monitor;
        this.best = best;
        this.kernels = kernels;
        this.workers = workers;
        Scan first = start.narrow(
                best.open(source, start.center(), batch(Math.min(start.support().length, source.dimension() + 1))));
        set = new WorkingSet(first, best.unit() == 1 ? Frame.unitFor(first.radius()) : best.unit(), kernels, workers);
        dual = new DualPoint(set);
        finish = new FinishChoice(set, dual, tuning, monitor);
        if (start.fits(first)) {
            start.seed(set, dual);
            finish.adoptGuess();
        }
        if (best.floor() == 0) {
            best.setProof(new long[] {set.id(dual.slots()[0])}, new double[] {1});
        }
        monitor.scanned(first.ids().length);
    }

    /** Returns whether the gap was closed. */
    public static boolean solve(
            RowSource source,
            Start start,
            Tuning tuning,
            double tolerance,
            Workers workers,
            Kernels kernels,
            Incumbent best,
            Monitor monitor) {
        AutoMethod method = new AutoMethod(source, start, tuning, workers, kernels, best, monitor);
        boolean closed = method.rounds(tolerance);
        method.set.release();
        // A guess can leave a support so nearly dependent that no pivot mends it. It must never cost the answer.
        if (!closed
                && method.finish.hasGuessed()
                && !monitor.mustStop()
                && !best.isClosed(4 * Kernels.squaredDistanceError(source.dimension()))) {
            return solve(
                    source,
                    Start.cold(source.sampleMean()),
                    tuning.withoutGuesses(),
                    tolerance,
                    workers,
                    kernels,
                    best,
                    monitor);
        }
        return closed;
    }

    private boolean rounds(double tolerance) {
        if (best.reach() == 0) {
            return true;
        }
        Patience patience = new Patience(MOST_IDLE_ROUNDS, MOST_ROUNDS);
        for (int arrivals = dual.size() > 1 ? 0 : set.size(); !monitor.mustStop(); ) {
            smooth(arrivals); // Step 3.
            finish.solve(Math.max(FINISH_SHARE * tolerance, FINEST_TARGET)); // Step 4.
            double bound = certify();
            Scan scan = scanAgain(set.frame().leave(dual.x()), batch(dual.size()), rival()); // Step 5.
            boolean spreadBefore = spread != null;
            if (scan != null) {
                best.excuse(inScanUnit(set.frame().roundingOf(dual.x())));
                scan = best.isClosed(tolerance) ? scan : spread(scan, tolerance);
            }
            if (scan == null || best.isClosed(tolerance)) {
                return scan != null;
            }
            arrivals = copy(scan); // Step 2.
            // A scan from the spread weights' centre may bring nothing new while rows stick out of this round's ball.
            boolean exhausted = arrivals == 0 && spreadBefore == (spread != null);
            if (exhausted || patience.runsOut(bound, best.reach() - best.floor())) {
                return false;
            }
        }
        return false;
    }

    private void smooth(int arrivals) {
        if (Math.min(set.size(), set.dimension()) >= tuning.smoothFrom() && 2 * arrivals >= set.size()) {
            double[] start = dual.size() > 1 ? dual.x() : set.frame().enter(best.center());
            if (SupportGuess.replace(set, dual, start, monitor)) {
                finish.adoptGuess();
            }
        }
    }

    /** On rows almost on a sphere, takes the bound that is cheap there. Returns the scan to go on from. */
    private @Nullable Scan spread(Scan scan, double tolerance) {
        int n = source.dimension();
        if (spread != null) {
            // Between rounds it gets about the time of a round, so the gap keeps falling even where those make no
            // headway.
            spread.advance(tolerance, spread.reads() + roundInReads() / 8);
        } else if (!fitted
                && n >= tuning.interiorFrom()
                && source instanceof LocalSource local
                && SpreadBound.suits(local, dual.size(), best)) {
            fitted = true;
            spread = SpreadBound.start(local, tolerance, kernels, workers, best, monitor);
            if (spread != null) {
                spread.advance(
                        tolerance,
                        n >= tuning.factorLimit()
                                ? Double.POSITIVE_INFINITY
                                : Math.max(LEAST_SPREAD_READS, roundInReads() / 2));
                if (spread.hasCollapsed()) {
                    spread = null;
                    return scan;
                }
                finish.expectDenseSupport();
                return best.isClosed(tolerance)
                        ? scan
                        : scanAgain(spread.center(), SPREAD_SUPPORTS * (n + 1), Double.POSITIVE_INFINITY);
            }
        }
        return scan;
    }

    /** Twenty interior-point steps on a full working set, at eight products for the time of a value read. */
    private double roundInReads() {
        return 20.0 * SPREAD_SUPPORTS * source.dimension() * source.dimension() / 2 / 8 / source.count();
    }

    /**
     * A centre that reaches farther than this is not worth a whole scan. The first rounds move far, so a few rows that stick
     * out are reason enough to move again. Near the end, every centre is worth one.
     */
    private double rival() {
        if (spread != null || best.isClosed(1e-6)) {
            return Double.POSITIVE_INFINITY;
        }
        return monitor.passes() <= EARLY_PASSES ? best.floor() + (best.reach() - best.floor()) / 16 : best.reach();
    }

    /** Null if the monitor said to stop, or the source was cancelled from elsewhere. */
    private @Nullable Scan scanAgain(double[] center, int limit, double bestReach) {
        Probe probe = new Probe(center, best.unit(), best.floor(), limit);
        Scan scan = monitor.mustStop() ? null : source.scanIfBetter(probe, bestReach, monitor);
        if (scan != null) {
            monitor.countPass((double) scan.rowsRead() / source.count());
            best.offerBall(center, scan.radius());
            monitor.scanned(scan.ids().length);
        } else {
            monitor.cancel();
        }
        return scan;
    }

    /** Returns how many of the scan's rows were new. */
    private int copy(Scan scan) {
        int arrivals = dual.takeIn(scan, capacity());
        if (dual.followSet()) {
            finish.adoptSupport();
        }
        return arrivals;
    }

    /** The support itself ties for farthest, so the batch makes room for it and for as many rows again. */
    private int batch(int support) {
        int fresh = Math.min(Math.min(LARGEST_BATCH, 16 + 8 * source.dimension()), BATCH_VALUES / source.dimension());
        return support + Math.max(fresh, support);
    }

    /** Data that takes many rounds is nearly a linear programme, and a small set would keep losing rows that it needs. */
    private int capacity() {
        int supports = spread != null ? 3 : Math.clamp(monitor.passes(), 3, KEPT_BATCHES);
        return Math.min(
                KEPT_BATCHES * batch(dual.size()), Math.max(KEPT_VALUES / source.dimension(), supports * dual.size()));
    }

    /** Returns the bound that the weights prove. */
    private double certify() {
        double bound = Certificate.lowerBound(set.passes(), dual.slots(), dual.weights(), dual.size(), dual.x(), true);
        if (!best.offerFloor(inScanUnit(bound))) {
            return bound;
        }
        long[] support = new long[dual.size()];
        int count = 0;
        for (int p = 0; p < support.length; p++) {
            if (dual.weights()[p] > 0) {
                support[count++] = set.id(dual.slots()[p]);
            }
        }
        support = Arrays.copyOf(support, count);
        Order.sortLargest(support, count, count);
        double[] weights = new double[count];
        for (int p = 0; p < dual.size(); p++) {
            if (dual.weights()[p] > 0) {
                weights[Arrays.binarySearch(support, set.id(dual.slots()[p]))] = dual.weights()[p];
            }
        }
        best.setProof(support, weights);
        return bound;
    }

    private double inScanUnit(double length) {
        return length * (set.frame().unit() / best.unit());
    }
}
