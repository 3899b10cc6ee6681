package io.enball.internal.dispatch;

import io.enball.Status;
import io.enball.internal.cover.FarthestFirst;
import io.enball.internal.cover.Goal;
import io.enball.internal.geo.Cap;
import io.enball.internal.geo.CircleMethod;
import io.enball.internal.geo.EarthCover;
import io.enball.internal.geo.EarthTrim;
import io.enball.internal.geo.Globe;
import io.enball.internal.geo.Places;
import io.enball.internal.kernel.gate.Usage;
import io.enball.internal.proof.Solution;
import io.enball.internal.rows.BadInput;
import io.enball.internal.rows.Rows;
import io.enball.internal.run.Workers;
import java.util.Arrays;

/** Runs each job on the Earth, by handing the same job in space to the geometry. */
public final class GeoDispatch {
    /** A chunk is the groups that begin within this many rows. A row's sines cost about as much as reading so many values. */
    private static final int CHUNK_ROWS = 1 << 12, ROW_COST = 200;

    private GeoDispatch() {}

    private static CircleMethod circles(Job job, boolean watched) {
        job.settings().requireAuto("on the Earth", "is too coarse there");
        return new CircleMethod(
                new PartSolves(job, watched), new PartSolves(job, false), job.tolerance(), job.monitor());
    }

    /** Refuses places that fit in no open hemisphere. */
    public static Solution solve(Job job, Rows places) {
        Solution circle = solveAnywhere(job, places);
        if (job.status(circle.proved()) == Status.APPROXIMATE && !Globe.isUnderAHemisphere(circle.radius())) {
            throw new IllegalArgumentException(
                    "the places fit in no open hemisphere, so they have no smallest circle of this kind");
        }
        return circle;
    }

    private static Solution solveAnywhere(Job job, Rows places) {
        Cap cap = circles(job, true).solve(Places.of(places));
        job.setCount(places.count());
        return cap.toSolution(job.tolerance());
    }

    /** The groups are as in {@link Groups}. Each support counts the rows of its group. */
    public static Solution[] solveEach(Job job, Rows places, long[] starts) {
        Groups.check(starts, places.count());
        Solution[] circles = new Solution[starts.length - 1];
        long rows = starts[circles.length] - starts[0];
        Workers workers = job.settings().newWorkers(places.isShared());
        workers.run((int) Math.ceilDiv(rows, CHUNK_ROWS), ROW_COST * rows, (worker, chunk) -> {
            for (int g = Groups.firstFrom(starts, (long) chunk * CHUNK_ROWS),
                            end = Groups.firstFrom(starts, (chunk + 1L) * CHUNK_ROWS);
                    g < end;
                    g++) {
                Job part = job.part(false);
                try {
                    circles[g] = solveAnywhere(part, places.slice(starts[g], starts[g + 1] - starts[g]));
                } catch (IllegalArgumentException bad) {
                    throw BadInput.inGroup(g, starts[g], bad);
                }
                job.absorb(part, (double) part.count() / rows);
            }
        });
        job.used(new Usage(job.settings().loopChoice(), 0, 0), workers.mostUsed());
        job.setCount(rows);
        return circles;
    }

    public static Solution trim(Job job, Rows places, long k) {
        SearchDispatch.beginTrim(job, k, places.count());
        return k == 0
                ? solveAnywhere(job, places)
                : new EarthTrim(Places.of(places), (int) k, circles(job, false))
                        .solve(rows -> SearchDispatch.trim(job, rows, k));
    }

    public static Solution cover(Job job, Rows places, Goal goal) {
        SearchDispatch.beginCover(job);
        return goal.isOneBall()
                ? solve(job, places).asCover(places.count(), new int[(int) places.count()])
                : new EarthCover(Places.of(places), goal, circles(job, false))
                        .solve((rows, flat) -> SearchDispatch.cover(job, rows, flat));
    }

    /** A longer arc has a longer chord, so the unit vectors give the same picks. */
    public static FarthestFirst.Result pick(Job job, Rows places, FarthestFirst.Request request) {
        FarthestFirst.Result picks = SearchDispatch.pick(
                job,
                Places.of(places).points(),
                new FarthestFirst.Request(request.most(), Globe.chordOf(request.radius()), request.start()));
        return new FarthestFirst.Result(
                picks.rows(),
                Arrays.stream(picks.distances()).map(Globe::metresOf).toArray(),
                Globe.metresOf(picks.radius()));
    }
}
