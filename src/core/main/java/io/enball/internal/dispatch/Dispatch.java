package io.enball.internal.dispatch;

import io.enball.Method;
import io.enball.Status;
import io.enball.internal.auto.AutoMethod;
import io.enball.internal.auto.Start;
import io.enball.internal.paper.PaperMethod;
import io.enball.internal.paper.Schedule;
import io.enball.internal.proof.Context;
import io.enball.internal.proof.Incumbent;
import io.enball.internal.proof.Promise;
import io.enball.internal.rows.Rows;
import io.enball.internal.run.Monitor;
import io.enball.internal.scan.LocalSource;
import io.enball.internal.scan.RemoteSource;
import io.enball.internal.scan.RowSource;
import io.enball.internal.small.SmallMethod;
import io.enball.internal.small.SmallSolver;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs the method that the settings name, on one input. */
public final class Dispatch {
    private final Settings settings;
    private final Monitor monitor;
    private final Incumbent best;

    Dispatch(Settings settings, Monitor monitor) {
        this.settings = settings;
        this.monitor = monitor;
        best = new Incumbent(monitor);
    }

    /** {@code start} is an earlier answer, or for the paper's methods any point. */
    public static Outcome solve(Settings settings, Rows rows, @Nullable Start start) {
        return new Dispatch(settings, settings.newMonitor()).solve(rows, start, true);
    }

    public static Outcome solve(Settings settings, RemoteSource source) {
        return new Dispatch(settings, settings.newMonitor()).solveRemote(source);
    }

    Outcome solve(Rows rows, @Nullable Start start, boolean mayShare) {
        try {
            rows.checkReadable();
            Outcome outcome = solveLocal(rows, start, mayShare);
            rows.checkReadable();
            return outcome;
        } catch (InternalError fault) {
            throw rows.explain(fault);
        }
    }

    private Outcome solveLocal(Rows rows, @Nullable Start start, boolean mayShare) {
        if (settings.isAuto() && SmallSolver.suits(rows.count(), rows.dimension())) {
            SmallMethod small = SmallMethod.of(rows.dimension(), settings.loopChoice());
            boolean closed = small.solve(rows, best, monitor, settings.tolerance());
            if (best.hasBall()) {
                return outcome(closed, new Effort(settings.method(), small.usage(), 1, rows.count(), monitor));
            }
        }
        Context context = settings.newContext(mayShare && rows.isShared(), best, monitor);
        LocalSource source = new LocalSource(rows, context.kernels(), context.workers());
        boolean finished = settings.isAuto()
                ? auto(source, start == null ? Start.cold(source.sampleMean()) : start.among(source), context)
                : paper(source, start == null ? null : start.center(), context);
        source.release();
        return outcome(
                finished,
                new Effort(
                        settings.method(),
                        context.kernels().usage(),
                        context.workers().mostUsed(),
                        rows.count(),
                        monitor));
    }

    Outcome solveRemote(RemoteSource source) {
        Context context = settings.newContext(true, best, monitor);
        boolean closed = auto(source, Start.cold(source.sampleMean()), context);
        best.renameSupport(source::reportedId);
        return outcome(
                closed,
                new Effort(settings.method(), source.usage(), context.workers().mostUsed(), source.count(), monitor));
    }

    private boolean auto(RowSource source, Start start, Context context) {
        AutoMethod method = new AutoMethod(source, start, settings.tuning(), context);
        if (method.solve()) {
            return true;
        }
        // A guess can leave a support so nearly dependent that no pivot mends it. It must never cost the answer.
        return method.hasGuessed()
                && !monitor.mustStop()
                && !context.isClosedToRounding(4, source.dimension())
                && new AutoMethod(
                                source,
                                Start.cold(source.sampleMean()),
                                settings.tuning().withoutGuesses(),
                                context)
                        .solve();
    }

    private boolean paper(LocalSource source, double @Nullable [] start, Context context) {
        Schedule schedule = Objects.requireNonNull(settings.schedule());
        return new PaperMethod(
                        source, settings.method() == Method.INEXACT_NEWTON ? schedule : schedule.untruncated(), context)
                .run(settings.method() == Method.LBFGS, start);
    }

    private Outcome outcome(boolean finished, Effort effort) {
        boolean auto = settings.isAuto();
        Status status = Promise.statusOf(best, settings.tolerance(), finished && auto ? null : monitor.stop());
        boolean reachedGoal = status == Status.OPTIMAL || (status == Status.APPROXIMATE && finished && !auto);
        return new Outcome(best, status, reachedGoal, effort);
    }
}
