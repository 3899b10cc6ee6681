package io.enball.internal.dispatch;

import io.enball.internal.auto.AutoMethod;
import io.enball.internal.auto.Start;
import io.enball.internal.dispatch.Settings.Algorithm;
import io.enball.internal.kernel.Kernels;
import io.enball.internal.paper.PaperMethod;
import io.enball.internal.paper.Schedule;
import io.enball.internal.proof.Incumbent;
import io.enball.internal.proof.Verdict;
import io.enball.internal.rows.Rows;
import io.enball.internal.run.Monitor;
import io.enball.internal.run.Stop;
import io.enball.internal.run.Workers;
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

    static Outcome solve(Settings settings, RemoteSource source) {
        settings.requireAuto("on a cluster", "needs hundreds of passes");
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
            SmallMethod small = SmallMethod.of(rows.dimension(), settings.family());
            boolean closed = small.solve(rows, best, monitor, settings.tolerance());
            if (best.hasBall()) {
                return outcome(closed, new Effort(small.usage(), 1, rows.count(), monitor));
            }
        }
        Workers workers = settings.newWorkers(mayShare && rows.isShared());
        Kernels kernels = new Kernels(settings.family());
        LocalSource source = new LocalSource(rows, kernels, workers);
        boolean finished = settings.isAuto()
                ? auto(source, start == null ? Start.cold(source.sampleMean()) : start.among(source), kernels, workers)
                : paper(source, start == null ? null : start.center(), kernels, workers);
        source.release();
        return outcome(finished, new Effort(kernels.usage(), workers.mostUsed(), rows.count(), monitor));
    }

    Outcome solveRemote(RemoteSource source) {
        Workers workers = settings.newWorkers(true);
        boolean closed = auto(source, Start.cold(source.sampleMean()), new Kernels(settings.family()), workers);
        best.renameSupport(source::reportedId);
        return outcome(closed, new Effort(source.usage(), workers.mostUsed(), source.count(), monitor));
    }

    private boolean auto(RowSource source, Start start, Kernels kernels, Workers workers) {
        return AutoMethod.solve(
                source, start, settings.tuning(), settings.tolerance(), workers, kernels, best, monitor);
    }

    private boolean paper(LocalSource source, double @Nullable [] start, Kernels kernels, Workers workers) {
        Schedule schedule = Objects.requireNonNull(settings.schedule());
        return new PaperMethod(
                        source,
                        settings.algorithm() == Algorithm.INEXACT_NEWTON ? schedule : schedule.untruncated(),
                        kernels,
                        workers,
                        best,
                        monitor)
                .run(settings.algorithm() == Algorithm.LBFGS, start);
    }

    private Outcome outcome(boolean finished, Effort effort) {
        boolean auto = settings.isAuto();
        Verdict verdict = Verdict.of(best, settings.tolerance(), finished && auto ? Stop.NONE : monitor.stop());
        boolean reachedGoal = verdict == Verdict.OPTIMAL || (verdict == Verdict.APPROXIMATE && finished && !auto);
        return new Outcome(best, verdict, reachedGoal, effort);
    }
}
