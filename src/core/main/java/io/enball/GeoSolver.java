package io.enball;

import io.enball.internal.cover.Goal;
import io.enball.internal.dispatch.CoverDispatch;
import io.enball.internal.dispatch.GeoDispatch;
import io.enball.internal.dispatch.GeoOutcome;
import io.enball.internal.dispatch.Settings;
import io.enball.internal.dispatch.TrimDispatch;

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
        GeoOutcome outcome = GeoDispatch.solve(settings, places.rows());
        return new GeoCircle(
                outcome.cap(), outcome.status(), new Statistics(outcome.status() == Status.OPTIMAL, outcome.effort()));
    }

    /**
     * The smallest circle around each group of rows, as in {@link Solver#solveEach}. A group that fits in no open hemisphere does
     * not stop the others: it is {@link Status#APPROXIMATE}, and its {@link GeoCircle#fitsHemisphere()} is false.
     */
    public GeoCircles solveEach(BallSet places, long[] starts) {
        long[] own = starts.clone();
        return new GeoCircles(GeoDispatch.solveEach(settings, places.rows(), own), own);
    }

    /** The smallest circle that holds all but k rows, which may lie anywhere on the globe: see {@link Solver#solveTrimmed}. */
    public TrimmedBall solveTrimmed(BallSet places, long k) {
        return new TrimmedBall(TrimDispatch.solveOnEarth(settings, places.rows(), k));
    }

    /** See {@link Solver#farthestFirst(BallSet, int, double)}. */
    public Picks farthestFirst(BallSet places, int k, double radius) {
        return new Picks(CoverDispatch.pick(settings, places.rows(), k, radius, true));
    }

    /** See {@link Solver#cover}. */
    public Cover cover(BallSet places, int k) {
        return new Cover(CoverDispatch.coverOnEarth(settings, places.rows(), Goal.ofCount(k)));
    }

    /** See {@link Solver#coverWithin}. The radius must be under a quarter of the way round the Earth. */
    public Cover coverWithin(BallSet places, double radius) {
        return new Cover(CoverDispatch.coverOnEarth(settings, places.rows(), Goal.ofRadius(radius)));
    }
}
