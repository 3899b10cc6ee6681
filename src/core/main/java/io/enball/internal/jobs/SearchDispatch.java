package io.enball.internal.jobs;

import io.enball.internal.jobs.cells.CellQuery;
import io.enball.internal.jobs.cells.CellReaches;
import io.enball.internal.jobs.cells.CellSource;
import io.enball.internal.jobs.cells.LocalCells;
import io.enball.internal.jobs.cover.Assignment;
import io.enball.internal.jobs.cover.CoverMethod;
import io.enball.internal.jobs.cover.FarthestFirst;
import io.enball.internal.jobs.cover.FlatGeometry;
import io.enball.internal.jobs.cover.Goal;
import io.enball.internal.jobs.faces.Mesh;
import io.enball.internal.jobs.faces.WholeCover;
import io.enball.internal.ball.proof.Context;
import io.enball.internal.ball.proof.Solution;
import io.enball.internal.ball.proof.Witnesses;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.Validation;
import io.enball.internal.jobs.rank.RankedSource;
import io.enball.internal.jobs.trim.TrimMethod;
import java.util.Arrays;

/** Runs the searches, which are the trimmed ball, the cover and farthest first, here or on other machines. */
public final class SearchDispatch {
    private SearchDispatch() {}

    public static Solution trim(Job job, Rows rows, long k) {
        beginTrim(job, k, rows.count());
        return k == 0
                ? Dispatch.solve(job, rows, null)
                : job.ranking(rows, job.tolerance(), (source, context) -> trim(job, source, k, context));
    }

    public static Solution trim(Job job, RemoteSource source, long k) {
        beginTrim(job, k, source.count());
        return k == 0
                ? Dispatch.solve(job, source)
                : job.remotely(source, job.tolerance(), context -> trim(job, source, k, context));
    }

    private static Solution trim(Job job, RankedSource source, long k, Context context) {
        return new TrimMethod(source, k, new PartSolves(job, false), context).solve();
    }

    static void beginTrim(Job job, long k, long count) {
        if (k < 0 || k >= count) {
            throw new IllegalArgumentException(
                    k < 0
                            ? "the number of rows to leave out must not be negative, but is " + k
                            : "leaving out " + k + " of " + count + " rows leaves none");
        }

        job.markSearch();
    }

    public static Solution cover(Job job, Rows rows, Goal goal) {
        return assigned(
                job, balls(job, rows, goal), new FlatGeometry(rows, new PartSolves(job, false), job.tolerance()));
    }

    static Solution assigned(Job job, Solution cover, Assignment.Geometry geometry) {
        Rows rows = geometry.points();
        return job.part(true).ranking(rows, job.tolerance(), (source, context) -> {
            LocalCells cells = new LocalCells(context.passesOver(rows), 0);
            return Assignment.of(
                    cover,
                    geometry,
                    centers -> {
                        CellReaches found =
                                cells.cells(new CellQuery(centers, centers, 1, 0), context.monitor()::isStopped);
                        return found == null ? null : cells.owners(centers);
                    },
                    job.tolerance(),
                    context.monitor());
        });
    }

    /** A cover whose rows may not be with their nearest centres. */
    static Solution balls(Job job, Rows rows, Goal goal) {
        job.markSearch();
        return job.ranking(
                rows,
                job.tolerance(),
                (source, context) -> goal.isOneBall()
                        ? Dispatch.solve(job, rows, null).asCover(rows.count(), new int[(int) rows.count()])
                        : cover(job, source, new LocalCells(context.passesOver(rows), 0), goal, context));
    }

    public static Solution cover(Job job, RemoteSource source, Goal goal) {
        job.markSearch();
        if (goal.isOneBall()) {
            return Dispatch.solve(job, source).asCover(source.count(), new int[0]);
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

    public static Solution cover(Job job, Mesh mesh, Goal goal, boolean onEarth) {
        job.markSearch();
        return job.ranking(
                mesh.vertices(),
                job.tolerance(),
                (source, context) -> new WholeCover(
                                mesh,
                                onEarth,
                                new PartSolves(job, false),
                                context,
                                (points, flat) -> balls(job, points, flat))
                        .solve(goal));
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
