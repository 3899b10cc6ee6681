package io.enball.internal.jobs;

import io.enball.internal.jobs.cover.FarthestFirst;
import io.enball.internal.jobs.cover.Goal;
import io.enball.internal.engine.warmup.Gates;
import io.enball.internal.ball.proof.Solution;
import io.enball.internal.engine.rows.Rows;

/** The one place that runs a request. */
public final class Dispatcher {
    private Dispatcher() {}

    public static Outcome run(Settings settings, Request request) {
        Gates.countSolve();
        Job job = open(settings, request);
        if (request.groups() != null) {
            return Outcome.ofGroups(job, new Groups(job, false).solve());
        }
        if (request.kind() == JobKind.RBF || request.kind() == JobKind.KERNEL) {
            return Outcome.ofModel(job, KernelDispatch.solve(job));
        }
        if (request.data() instanceof Data.Local local) {
            return Outcome.of(
                    job, request.metric() == Metric.EARTH ? onEarth(job, local.rows()) : inSpace(job, local.rows()));
        }
        return Outcome.of(
                job,
                request.data() instanceof Data.Shapes shapes
                        ? SearchDispatch.cover(job, shapes.mesh(), goal(job), request.metric() == Metric.EARTH)
                        : onACluster(job, ((Data.Remote) request.data()).source()));
    }

    /** The groups of a request, to be solved again and again. */
    public static Groups refit(Settings settings, Request request) {
        return new Groups(open(settings, request), true);
    }

    private static Job open(Settings settings, Request request) {
        request.kind().require(request.features(settings));
        return new Job(settings, request);
    }

    private static Solution inSpace(Job job, Rows rows) {
        // The switch loads three classes, which a first small solve would feel.
        if (job.request().kind() == JobKind.BALL) {
            return Dispatch.solve(job, rows, job.start());
        }
        return switch (job.request().kind()) {
            case TRIMMED -> SearchDispatch.trim(job, rows, trim(job));
            case SOFT -> SoftDispatch.solve(job, rows, job.request().figure());
            case COVER -> SearchDispatch.cover(job, rows, goal(job));
            case PICKS -> SearchDispatch.pick(job, rows, picks(job)).toSolution();
            case BALL, RBF, KERNEL, WHOLE_COVER -> throw new AssertionError(job.request());
        };
    }

    private static Solution onEarth(Job job, Rows places) {
        return switch (job.request().kind()) {
            case BALL -> GeoDispatch.solve(job, places);
            case TRIMMED -> GeoDispatch.trim(job, places, trim(job));
            case COVER -> GeoDispatch.cover(job, places, goal(job));
            case PICKS -> GeoDispatch.pick(job, places, picks(job)).toSolution();
            case SOFT, RBF, KERNEL, WHOLE_COVER -> throw new AssertionError(job.request());
        };
    }

    private static Solution onACluster(Job job, RemoteSource source) {
        return switch (job.request().kind()) {
            case BALL -> Dispatch.solve(job, source);
            case TRIMMED -> SearchDispatch.trim(job, source, trim(job));
            case SOFT -> SoftDispatch.solve(job, source, job.request().figure());
            case COVER -> SearchDispatch.cover(job, source, goal(job));
            case PICKS, RBF, KERNEL, WHOLE_COVER -> throw new AssertionError(job.request());
        };
    }

    private static long trim(Job job) {
        return job.request().amount(Amount.Trim.class).k();
    }

    private static Goal goal(Job job) {
        return job.request().amount(Amount.Balls.class).goal();
    }

    private static FarthestFirst.Request picks(Job job) {
        return job.request().amount(Amount.Spread.class).picks();
    }
}
