package io.enball.internal.ball.paper;

import io.enball.internal.ball.proof.Context;
import io.enball.internal.ball.proof.Incumbent;
import io.enball.internal.engine.rows.Frame;
import io.enball.internal.engine.rows.Validation;
import io.enball.internal.engine.run.Monitor;
import io.enball.internal.engine.run.Step;
import io.enball.internal.engine.scan.LocalSource;
import io.enball.internal.engine.scan.RowPasses;
import io.enball.internal.engine.scan.Scan;
import io.enball.internal.engine.warmup.Gates;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Runs one of the paper's algorithms on all the rows, and certifies where it ends. */
public final class PaperMethod {
    /** Up to so many radii from the origin, x has digits enough for the last mu of a relative schedule. */
    private static final double NEAR_ORIGIN = 16;

    /** Beyond this and its inverse, a relative schedule works in units of the radius, so that powers of mu stay in range. */
    private static final double LARGEST_PLAIN_RADIUS = 0x1p100;

    private static final double USUAL_PASSES = 100;

    private final LocalSource source;
    private final Context context;
    private final Monitor monitor;
    private final Incumbent best;
    private final RowPasses passes;
    private final WeightProof proof;
    private final Schedule schedule;
    private final double[] firstIterate;

    /** Set only for data that cannot be taken as it stands; mu is then in its unit. */
    private final @Nullable Frame frame;

    /** Makes the first scan. */
    public PaperMethod(LocalSource source, Schedule given, Context context) {
        if (source.count() > Validation.MAX_COUNT) {
            throw new IllegalArgumentException("the paper's methods take at most " + Validation.MAX_COUNT + " rows");
        }
        this.source = source;
        this.context = context;
        monitor = context.monitor();
        best = context.best();
        Gates.expect(USUAL_PASSES * source.count() * source.dimension());
        double[] mean = source.sampleMean();
        Scan first = best.open(source, mean, 1);
        double reach = best.reach();
        boolean awkward = given.relative()
                && reach > 0
                && (Arrays.stream(mean).anyMatch(value -> Math.abs(value) > NEAR_ORIGIN * reach)
                        || Math.max(reach, 1 / reach) > LARGEST_PLAIN_RADIUS);
        frame = best.unit() != 1
                ? new Frame(mean, best.unit())
                : awkward ? new Frame(mean, Frame.unitFor(reach)) : null;
        schedule =
                given.relative() ? given.scaledTo(frame == null ? reach : reach * (best.unit() / frame.unit())) : given;
        firstIterate = given.relative() ? enter(mean) : new double[mean.length];
        passes = context.passesOver(frame == null ? source.rows() : frame.view(source.rows()));
        proof = new WeightProof(source.rows(), passes, frame, best);
        proof.offer(new int[] {(int) first.farthest().ids()[0]}, new double[] {1}, enter(mean));
        monitor.scanned(first.farthest().ids().length);
    }

    /**
     * Returns whether the schedule was finished.
     *
     * @param start x_0, or null for the schedule's own
     */
    public boolean run(boolean quasiNewton, double @Nullable [] start) {
        if (monitor.mustStop() || best.reach() == 0) {
            return best.reach() == 0;
        }
        SmoothedObjective f = new SmoothedObjective(passes, start == null ? firstIterate : enter(start));
        monitor.countPass(f.takeShareRead());
        boolean finished = quasiNewton
                ? Lbfgs.minimize(f, schedule, step -> stepped(f, step), monitor)
                : NewtonCg.minimize(f, schedule, step -> stepped(f, step), monitor);
        proof.offer(f);
        if (!monitor.mustStop() && Double.isFinite(f.arrays().dot(f.x(), f.x()))) {
            context.scan(source, frame == null ? f.x().clone() : frame.leave(f.x()), 1);
        }
        return finished;
    }

    private void stepped(SmoothedObjective f, Step step) {
        monitor.countPass(f.takeShareRead());
        if (frame == null) {
            // The step's pass measured the farthest row from where it began, which is a certified ball for free.
            best.offerBall(f.lineStart().clone(), source.roundUp(f.startReach()));
        }
        if (schedule.endsStage(step)) {
            proof.offer(f);
        }
        monitor.smoothed(step);
    }

    private double[] enter(double[] point) {
        return frame == null ? point : frame.enter(point);
    }
}
