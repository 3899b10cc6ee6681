package io.enball;

import io.enball.internal.ball.proof.Found;
import io.enball.internal.entry.Outcome;
import io.enball.internal.jobs.Metric;
import io.enball.internal.jobs.Question;
import io.enball.internal.jobs.common.Settings;
import io.enball.internal.jobs.cover.FarthestFirst;
import io.enball.internal.jobs.cover.Goal;
import io.enball.internal.jobs.groups.RowGroups;
import io.enball.internal.jobs.live.EarthLive;

/**
 * A {@link Solver} for the Earth, taken as a sphere of radius 6,371,008.8 m. Rows are a latitude and a longitude in degrees, and
 * radii are metres. It is immutable and thread-safe. A listener sees the figures of the balls that are solved on the way.
 *
 * <p>Its methods throw {@link IllegalArgumentException} for a latitude beyond 90, and for a method of the paper.
 */
public final class GeoSolver {
    private final Settings settings;

    GeoSolver(Settings settings) {
        this.settings = settings;
    }

    /**
     * The smallest circle around places or circles.
     *
     * @throws IllegalArgumentException if they fit in no open hemisphere
     */
    public GeoCircle solve(BallSet places) {
        return new GeoCircle(run(new Question.Ball(places.rows(), Metric.EARTH, null)));
    }

    /**
     * The smallest circle around each group of rows, as in {@link Solver#solveEach}. A group that fits in no open hemisphere does
     * not stop the others: it is {@link Status#APPROXIMATE}, and its {@link GeoCircle#fitsHemisphere()} is false.
     */
    public GeoCircles solveEach(BallSet places, long[] starts) {
        return solveEach(places, RowGroups.of(starts, places.rows()));
    }

    /** Like {@link #solveEach}, for rows in any order: see {@link Solver#solveByLabel}. */
    public GeoCircles solveByLabel(BallSet places, int[] labels, int count) {
        return solveEach(places, RowGroups.byLabel(labels, count, places.rows()));
    }

    /** An empty circle that follows its places: see {@link Solver#live}. */
    public LiveCircle live() {
        return new LiveCircle(new EarthLive(Outcome.live(settings)));
    }

    private GeoCircles solveEach(BallSet places, RowGroups groups) {
        return new GeoCircles(Outcome.ofEach(settings, new Question.Each(places.rows(), Metric.EARTH, groups)));
    }

    /** The smallest circle that holds all but k rows, which may lie anywhere on the globe: see {@link Solver#solveTrimmed}. If the rows kept fit in no open hemisphere, it gives a circle that holds them, as {@link Status#APPROXIMATE}. So with k = 0 it answers where {@link #solve} throws. */
    public TrimmedBall solveTrimmed(BallSet places, long k) {
        return new TrimmedBall(run(new Question.Trimmed(places.rows(), Metric.EARTH, k)));
    }

    /** See {@link Solver#farthestFirst(BallSet, int, double)}. */
    public Picks farthestFirst(BallSet places, int k, double radius) {
        return farthestFirst(places, k, radius, new long[0]);
    }

    /** See {@link Solver#farthestFirst(BallSet, int, double, long[])}. */
    public Picks farthestFirst(BallSet places, int k, double radius, long[] start) {
        return new Picks(
                run(new Question.Picks(places.rows(), Metric.EARTH, new FarthestFirst.Request(k, radius, start))));
    }

    /**
     * See {@link Solver#cover(BallSet, int)}.
     *
     * @throws IllegalArgumentException if k is 1 and the places fit in no open hemisphere, as {@link #solve} does
     */
    public Cover cover(BallSet places, int k) {
        return cover(places, new Goal.Count(k));
    }

    /** See {@link Solver#coverWithin}. The radius must be under a quarter of the way round the Earth. */
    public Cover coverWithin(BallSet places, double radius) {
        return cover(places, new Goal.Within(radius));
    }

    private Cover cover(BallSet places, Goal goal) {
        return new Cover(run(new Question.Cover(places.rows(), Metric.EARTH, goal)));
    }

    /** See {@link Solver#cover(Faces, int)}. */
    public Cover cover(Faces faces, int k) {
        return cover(faces, new Goal.Count(k));
    }

    /** See {@link Solver#coverWithin(Faces, double)}. */
    public Cover coverWithin(Faces faces, double radius) {
        return cover(faces, new Goal.Within(radius));
    }

    private Cover cover(Faces faces, Goal goal) {
        return new Cover(run(new Question.Shapes(faces.mesh(), Metric.EARTH, goal)));
    }

    private <A extends Found> Outcome<A> run(Question<A> question) {
        return Outcome.of(settings, question);
    }
}
