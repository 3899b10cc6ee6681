package io.enball.internal.jobs.geo;

import io.enball.Status;
import io.enball.internal.ball.proof.Solution;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.jobs.common.Job;
import io.enball.internal.jobs.common.PartSolves;
import io.enball.internal.jobs.cover.CoverRunner;
import io.enball.internal.jobs.cover.FarthestFirst;
import io.enball.internal.jobs.cover.Goal;
import io.enball.internal.jobs.trim.TrimRunner;
import java.util.Arrays;

/** Runs each job on the Earth, by handing the same job in space to the geometry. */
public final class GeoRunner {

    public static final String NO_HEMISPHERE =
            "the places fit in no open hemisphere, so no circle can be proved the smallest; cover them with two circles or more, or trim the farthest";

    private GeoRunner() {}

    public static CircleMethod circles(Job job, boolean watched) {

        return new CircleMethod(
                new PartSolves(job, watched), new PartSolves(job, false), job.tolerance(), job.monitor());
    }

    /** Refuses places that fit in no open hemisphere. */
    public static Solution solve(Job job, Rows places) {
        Solution circle = solveAnywhere(job, places);
        if (job.status(circle.proved()) == Status.APPROXIMATE && !Globe.isUnderAHemisphere(circle.radius())) {
            throw new IllegalArgumentException(NO_HEMISPHERE);
        }
        return circle;
    }

    public static Solution solveAnywhere(Job job, Rows places) {
        Globe.checkColumns(places);
        SphericalCap cap = places.count() < ManyPlaces.MIN_ROWS
                ? circles(job, true).solve(Places.of(places))
                : job.reading(
                        places,
                        places.count(),
                        job.tolerance(),
                        context -> new ManyPlaces(places, circles(job, false), context.workers()).solve());
        job.setCount(places.count());
        return cap.toSolution(job.tolerance());
    }

    private static Places converted(Job job, Rows places) {
        return Places.of(places, job.settings().newWorkers(true));
    }

    public static Solution trim(Job job, Rows places, long k) {
        TrimRunner.begin(job, k, places.count());
        return k == 0
                ? solveAnywhere(job, places)
                : new EarthTrim(converted(job, places), (int) k, circles(job, false))
                        .solve(rows -> TrimRunner.solve(job, rows, k));
    }

    public static Solution cover(Job job, Rows places, Goal goal) {
        job.markSearch();
        if (goal.isOneBall()) {
            return solve(job, places).asCover(places.count(), new int[(int) places.count()]);
        }
        EarthCover cover = new EarthCover(converted(job, places), goal, circles(job, false));
        return CoverRunner.assigned(job, cover.solve((rows, flat) -> CoverRunner.balls(job, rows, flat)), cover);
    }

    /** A longer arc has a longer chord, so the unit vectors give the same picks. */
    public static FarthestFirst.Result pick(Job job, Rows places, FarthestFirst.Request request) {
        FarthestFirst.Result picks = CoverRunner.pick(
                job,
                converted(job, places).points(),
                new FarthestFirst.Request(request.most(), Globe.chordOf(request.radius()), request.start()));
        return new FarthestFirst.Result(
                picks.rows(),
                Arrays.stream(picks.distances()).map(Globe::metresOf).toArray(),
                Globe.metresOf(picks.radius()));
    }
}
