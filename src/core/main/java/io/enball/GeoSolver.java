package io.enball;

import io.enball.internal.cover.FarthestFirst;
import io.enball.internal.cover.Goal;
import io.enball.internal.dispatch.GeoDispatch;
import io.enball.internal.dispatch.Job;
import io.enball.internal.dispatch.SearchDispatch;
import io.enball.internal.dispatch.Settings;
import io.enball.internal.proof.Solution;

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
        Job job = new Job(settings);
        Solution circle = GeoDispatch.solve(job, places.rows());
        return new GeoCircle(circle, 0, job.status(circle.proved()), Statistics.of(job, circle.proved()));
    }

    /**
     * The smallest circle around each group of rows, as in {@link Solver#solveEach}. A group that fits in no open hemisphere does
     * not stop the others: it is {@link Status#APPROXIMATE}, and its {@link GeoCircle#fitsHemisphere()} is false.
     */
    public GeoCircles solveEach(BallSet places, long[] starts) {
        long[] own = starts.clone();
        Job job = new Job(settings);
        return new GeoCircles(job, GeoDispatch.solveEach(job, places.rows(), own), own);
    }

    /** The smallest circle that holds all but k rows, which may lie anywhere on the globe: see {@link Solver#solveTrimmed}. If the rows kept fit in no open hemisphere, it gives a circle that holds them, as {@link Status#APPROXIMATE}. So with k = 0 it answers where {@link #solve} throws. */
    public TrimmedBall solveTrimmed(BallSet places, long k) {
        Job job = new Job(settings);
        return new TrimmedBall(job, GeoDispatch.trim(job, places.rows(), k), true);
    }

    /** See {@link Solver#farthestFirst(BallSet, int, double)}. */
    public Picks farthestFirst(BallSet places, int k, double radius) {
        return farthestFirst(places, k, radius, new long[0]);
    }

    /** See {@link Solver#farthestFirst(BallSet, int, double, long[])}. */
    public Picks farthestFirst(BallSet places, int k, double radius, long[] start) {
        Job job = new Job(settings);
        return new Picks(job, GeoDispatch.pick(job, places.rows(), new FarthestFirst.Request(k, radius, start)));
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
        Job job = new Job(settings);
        return new Cover(job, GeoDispatch.cover(job, places.rows(), goal), goal);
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
        Job job = new Job(settings);
        return new Cover(job, SearchDispatch.cover(job, faces.mesh(), goal, true), goal);
    }
}
