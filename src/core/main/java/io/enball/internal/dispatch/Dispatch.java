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
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Runs the method that the settings name, on one input. */
public final class Dispatch {
    private final Settings settings;
    private final Monitor monitor;
    private final Incumbent best;

    private Dispatch(Settings settings) {
        this.settings = settings;
        monitor = settings.newMonitor();
        best = new Incumbent(monitor);
    }

    /** {@code start} is an earlier answer, or for the paper's methods any point. */
    public static Outcome solve(Settings settings, Rows rows, @Nullable Start start) {
        try {
            rows.checkReadable();
            Outcome outcome = new Dispatch(settings).solveLocal(rows, start);
            rows.checkReadable();
            return outcome;
        } catch (InternalError fault) {
            throw rows.explain(fault);
        }
    }

    static Outcome solve(Settings settings, RemoteSource source) {
        if (settings.algorithm() != Algorithm.AUTO) {
            String name = settings.algorithm().name().toLowerCase(Locale.ROOT).replace('_', '-');
            throw new IllegalArgumentException(
                    "on a cluster the method must be auto, not " + name + ", which needs hundreds of passes");
        }
        return new Dispatch(settings).solveRemote(source);
    }

    private Outcome solveLocal(Rows rows, @Nullable Start start) {
        if (settings.algorithm() == Algorithm.AUTO && SmallMethod.suits(rows)) {
            boolean closed = SmallMethod.solve(rows, settings.kernels(), best, monitor, settings.tolerance());
            if (best.hasBall()) {
                return outcome(closed, settings.kernels(), 1, rows.count());
            }
        }
        Workers workers = settings.newWorkers(rows.isShared());
        LocalSource source = new LocalSource(rows, settings.kernels(), workers);
        boolean finished = settings.algorithm() == Algorithm.AUTO
                ? auto(source, start == null ? Start.cold(source.sampleMean()) : start.among(source), workers)
                : paper(source, start == null ? null : start.center(), workers);
        source.release();
        return outcome(finished, settings.kernels(), workers.mostUsed(), rows.count());
    }

    private Outcome solveRemote(RemoteSource source) {
        Workers workers = settings.newWorkers(true);
        boolean closed = auto(source, Start.cold(source.sampleMean()), workers);
        best.renameSupport(source::reportedId);
        return outcome(closed, source.kernels(), workers.mostUsed(), source.count());
    }

    private boolean auto(RowSource source, Start start, Workers workers) {
        return AutoMethod.solve(
                source, start, settings.tuning(), settings.tolerance(), workers, settings.kernels(), best, monitor);
    }

    private boolean paper(LocalSource source, double @Nullable [] start, Workers workers) {
        Schedule schedule = settings.algorithm() == Algorithm.INEXACT_NEWTON
                ? settings.schedule()
                : settings.schedule().untruncated();
        return new PaperMethod(source, settings.kernels(), workers, best, monitor)
                .run(settings.algorithm() == Algorithm.LBFGS, schedule, start);
    }

    private Outcome outcome(boolean finished, Kernels kernels, int threads, long count) {
        boolean auto = settings.algorithm() == Algorithm.AUTO;
        Verdict verdict = Verdict.of(best, settings.tolerance(), finished && auto ? Stop.NONE : monitor.stop());
        boolean reachedGoal = verdict == Verdict.OPTIMAL || (verdict == Verdict.APPROXIMATE && finished && !auto);
        return new Outcome(best, verdict, reachedGoal, kernels, threads, count, monitor);
    }
}
