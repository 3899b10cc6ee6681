package io.enball.internal.jobs.cover;

import io.enball.internal.ball.proof.Context;
import io.enball.internal.ball.proof.Solution;
import io.enball.internal.ball.proof.Witnesses;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.Validation;
import io.enball.internal.jobs.cells.CellQuery;
import io.enball.internal.jobs.cells.CellReaches;
import io.enball.internal.jobs.cells.CellSource;
import io.enball.internal.jobs.cells.LocalCells;
import io.enball.internal.jobs.common.BallRunner;
import io.enball.internal.jobs.common.Job;
import io.enball.internal.jobs.common.PartSolves;
import io.enball.internal.jobs.common.RemoteSource;
import io.enball.internal.jobs.rank.RankedSource;
import java.util.Arrays;

/** Runs the cover and farthest first, here or on other machines. */
public final class CoverRunner {
    private CoverRunner() {}

    public static Solution cover(Job job, Rows rows, Goal goal) {
        return assigned(
                job, balls(job, rows, goal), new FlatGeometry(rows, new PartSolves(job, false), job.tolerance()));
    }

    public static Solution assigned(Job job, Solution cover, Assignment.Geometry geometry) {
        Rows rows = geometry.points();
        return job.part(true).ranking(rows, job.tolerance(), (source, context) -> {
            return Assignment.of(
                    cover,
                    geometry,
                    (points, centers) -> {
                        LocalCells cells = new LocalCells(context.passesOver(points), 0);
                        CellReaches found =
                                cells.cells(new CellQuery(centers, centers, 0, 0), context.monitor()::isStopped);
                        return found == null ? null : cells.owners(centers);
                    },
                    job.tolerance(),
                    context.monitor());
        });
    }

    /** A cover whose rows may not be with their nearest centres. */
    public static Solution balls(Job job, Rows rows, Goal goal) {
        job.markSearch();
        return job.ranking(
                rows,
                job.tolerance(),
                (source, context) -> goal.isOneBall()
                        ? BallRunner.solve(job, rows, null).asCover(rows.count(), new int[(int) rows.count()])
                        : cover(job, source, new LocalCells(context.passesOver(rows), 0), goal, context));
    }

    public static Solution cover(Job job, RemoteSource source, Goal goal) {
        job.markSearch();
        if (goal.isOneBall()) {
            return BallRunner.solve(job, source).asCover(source.count(), new int[0]);
        }
        Solution found = job.remotely(source, job.tolerance(), context -> cover(job, source, source, goal, context));
        return found.with(
                Witnesses.one(
                        found.lowerBound(),
                        Arrays.stream(found.witnesses().rows())
                                .map(source::reportedId)
                                .sorted()
                                .toArray(),
                        new double[0]),
                found.proved());
    }

    private static Solution cover(Job job, RankedSource source, CellSource cells, Goal goal, Context context) {
        return new CoverMethod(source, cells, goal, job.settings().searchEffort(), new PartSolves(job, false), context)
                .solve();
    }

    public static FarthestFirst.Result pick(Job job, Rows rows, FarthestFirst.Request request) {
        job.markSearch();
        return job.ranking(rows, job.tolerance(), (source, context) -> {
            double[] first = new double[rows.dimension()];
            Validation.readChecked(rows, 0, first);
            // This scan checks every value.
            context.best().open(source, first, 1);
            return FarthestFirst.pick(rows, request, context);
        });
    }
}
