package io.enball.internal.jobs.common;

import io.enball.Method;
import io.enball.internal.ball.auto.AutoMethod;
import io.enball.internal.ball.auto.Direct;
import io.enball.internal.ball.auto.DirectMethod;
import io.enball.internal.ball.auto.Start;
import io.enball.internal.ball.auto.Tuning;
import io.enball.internal.ball.paper.PaperMethod;
import io.enball.internal.ball.paper.Schedule;
import io.enball.internal.ball.proof.Context;
import io.enball.internal.ball.proof.Incumbent;
import io.enball.internal.ball.proof.Promise;
import io.enball.internal.ball.proof.Solution;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.scan.LocalSource;
import io.enball.internal.engine.scan.RowSource;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds one enclosing ball, by the method that the settings name. */
public final class BallRunner {
    private BallRunner() {}

    /** {@code start} is an earlier answer, or for the paper's methods any point. */
    public static Solution solve(Job job, Rows rows, @Nullable Start start) {
        return solutionOf(ball(job, rows, start, job.tolerance()), job.tolerance());
    }

    public static Solution solve(Job job, RemoteSource source) {
        return solutionOf(ball(job, source, job.tolerance()), job.tolerance());
    }

    private static Solution solutionOf(Incumbent best, double tolerance) {
        return best.toSolution(Promise.isProved(best, tolerance));
    }

    public static Incumbent ball(Job job, Rows rows, @Nullable Start start, double tolerance) {
        try {
            rows.checkReadable();
            Incumbent best = new Incumbent(job.monitor());
            solveLocal(job, rows, start, tolerance, best);
            job.setCount(rows.count());
            rows.checkReadable();
            return best;
        } catch (InternalError fault) {
            throw rows.explain(fault);
        }
    }

    public static Incumbent ball(Job job, RemoteSource source, double tolerance) {
        return job.remotely(source, tolerance, context -> {
            auto(job, source, Start.cold(source.sampleMean()), job.settings().tuning(), context);
            context.best().renameSupport(source::reportedId);
            return context.best();
        });
    }

    private static void solveLocal(Job job, Rows rows, @Nullable Start start, double tolerance, Incumbent best) {
        Settings settings = job.settings();
        Tuning tuning = settings.tuning();
        start = start == null || !settings.isAuto() || start.isOf(rows) ? start : null;
        if (settings.isAuto() && Direct.suits(rows.count(), rows.dimension(), tuning)) {
            solveDirectly(job, rows, start, tolerance, best);
            if (best.hasBall()) {
                return;
            }
            tuning = tuning.withoutProducts();
        }
        Context context = job.newContext(rows.isShared(), tolerance, best);
        LocalSource source = new LocalSource(rows, context.kernels(), context.workers());
        if (settings.isAuto()) {
            auto(job, source, start == null ? Start.cold(source.sampleMean()) : start, tuning, context);
        } else {
            Schedule schedule = Objects.requireNonNull(settings.schedule());
            job.setRanItsCourse(new PaperMethod(
                            source,
                            settings.method() == Method.INEXACT_NEWTON ? schedule : schedule.untruncated(),
                            context)
                    .run(settings.method() == Method.LBFGS, start == null ? null : start.center()));
        }
        source.release();
        job.used(context.kernels().usage(), context.workers().mostUsed());
    }

    private static void solveDirectly(Job job, Rows rows, @Nullable Start start, double tolerance, Incumbent best) {
        DirectMethod method =
                DirectMethod.borrow(rows.dimension(), job.settings().loopChoice());
        Context shared = rows.count() * rows.dimension() > Direct.LARGE
                ? job.newContext(rows.isShared(), tolerance, best)
                : null;
        if (shared != null) {
            method.solver().share(shared.passesOver(rows));
        }
        method.solve(rows, start, tolerance, best, job.monitor());
        job.used(method.release(), 1);
        if (shared != null) {
            job.used(shared.kernels().usage(), shared.workers().mostUsed());
        }
    }

    private static void auto(Job job, RowSource source, Start start, Tuning tuning, Context context) {
        AutoMethod method = new AutoMethod(source, start, tuning, context);
        // A guess can leave a support so nearly dependent that no pivot mends it. It must never cost the answer.
        if (!method.solve()
                && method.hasGuessed()
                && !job.monitor().mustStop()
                && !context.isClosedToRounding(4, source.dimension())) {
            new AutoMethod(source, Start.cold(source.sampleMean()), tuning.withoutGuesses(), context).solve();
        }
    }
}
