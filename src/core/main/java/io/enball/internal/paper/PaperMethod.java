package io.enball.internal.paper;

import io.enball.internal.kernel.Kernels;
import io.enball.internal.linear.Sum;
import io.enball.internal.proof.Certificate;
import io.enball.internal.proof.Incumbent;
import io.enball.internal.rows.Frame;
import io.enball.internal.rows.Validation;
import io.enball.internal.run.Monitor;
import io.enball.internal.run.Step;
import io.enball.internal.run.Workers;
import io.enball.internal.scan.LocalSource;
import io.enball.internal.scan.Probe;
import io.enball.internal.scan.RowPasses;
import io.enball.internal.scan.Scan;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Runs one of the paper's algorithms on all the rows, and certifies where it ends. */
public final class PaperMethod {
    /** Rows that together hold less than this share of the weight are left out of the proof. */
    private static final double NEGLIGIBLE_WEIGHT = 1e-9;

    private final LocalSource source;
    private final Monitor monitor;
    private final Incumbent best;
    private final RowPasses passes;

    /** Set only for data whose squares are out of range; mu is then in its unit. */
    private final @Nullable Frame frame;

    /** Makes the first scan. */
    public PaperMethod(LocalSource source, Kernels kernels, Workers workers, Incumbent best, Monitor monitor) {
        if (source.count() > Validation.MAX_COUNT) {
            throw new IllegalArgumentException("the paper's methods take at most " + Validation.MAX_COUNT + " rows");
        }
        this.source = source;
        this.monitor = monitor;
        this.best = best;
        double[] mean = source.sampleMean();
        Scan first = best.open(source, mean, 1);
        frame = best.unit() == 1 ? null : new Frame(mean, best.unit());
        passes = new RowPasses(frame == null ? source.rows() : frame.view(source.rows()), kernels, workers);
        prove(new int[] {(int) first.ids()[0]}, new double[] {1}, enter(mean));
        monitor.scanned(first.ids().length);
    }

    /**
     * Returns whether the schedule was finished.
     *
     * @param start x_0, or null for the origin
     */
    public boolean run(boolean quasiNewton, Schedule schedule, double @Nullable [] start) {
        if (monitor.mustStop()) {
            return false;
        }
        SmoothedObjective f =
                new SmoothedObjective(passes, start == null ? new double[source.dimension()] : enter(start));
        monitor.countPass(1);
        boolean finished = quasiNewton
                ? Lbfgs.minimize(f, schedule, step -> stepped(f, step, schedule), monitor)
                : NewtonCg.minimize(f, schedule, step -> stepped(f, step, schedule), monitor);
        proveFromWeights(f);
        if (!monitor.mustStop() && Double.isFinite(f.arrays().dot(f.x(), f.x()))) {
            double[] center = frame == null ? f.x().clone() : frame.leave(f.x());
            Scan last = source.scan(new Probe(center, best.unit(), best.floor(), 1), monitor);
            if (last != null) {
                monitor.countPass((double) last.rowsRead() / source.count());
                best.offerBall(center, last.radius());
                monitor.scanned(last.ids().length);
            }
        }
        return finished;
    }

    private void stepped(SmoothedObjective f, Step step, Schedule schedule) {
        monitor.countPass(1);
        if (frame == null) {
            // The step's pass measured every row from where it began, which is a certified ball for free.
            best.offerBall(f.lineStart().clone(), source.roundUp(f.startReach()));
        }
        if (schedule.endsStage(step)) {
            proveFromWeights(f);
        }
        monitor.smoothed(step);
    }

    private void proveFromWeights(SmoothedObjective f) {
        int[] rows = new int[f.activeCount()];
        double[] weights = new double[rows.length];
        int kept = 0;
        for (int p = 0; p < rows.length; p++) {
            if (f.dualWeight(p) >= NEGLIGIBLE_WEIGHT / rows.length) {
                rows[kept] = f.activeRow(p);
                weights[kept++] = f.dualWeight(p);
            }
        }
        if (kept > 0) {
            weights = Arrays.copyOf(weights, kept);
            Sum.normalize(weights, kept);
            prove(Arrays.copyOf(rows, kept), weights, f.x());
        }
    }

    private void prove(int[] rows, double[] weights, double[] x) {
        if (best.offerFloor(Certificate.lowerBound(passes, rows, weights, rows.length, x, frame != null))) {
            best.setProof(Arrays.stream(rows).asLongStream().toArray(), weights);
            best.excuse(roundingOfMean(rows, weights));
        }
    }

    private double roundingOfMean(int[] rows, double[] weights) {
        double[] first = new double[source.dimension()], offset = new double[first.length];
        source.rows().copyRow(rows[0], first, 0);
        passes.combine(rows, weights, rows.length, enter(first), offset);
        for (int j = 0; j < offset.length; j++) {
            offset[j] = -offset[j];
        }
        return new Frame(first, best.unit()).roundingOf(offset);
    }

    private double[] enter(double[] point) {
        return frame == null ? point : frame.enter(point);
    }
}
