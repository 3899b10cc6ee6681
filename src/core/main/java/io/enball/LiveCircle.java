package io.enball;

import io.enball.internal.ball.proof.Solution;
import io.enball.internal.entry.Outcome;
import io.enball.internal.jobs.Metric;
import io.enball.internal.jobs.live.EarthLive;

/**
 * A {@link LiveBall} on the Earth. A place is a latitude and a longitude in degrees, and lengths are metres. Get one from {@link GeoSolver#live()}. While
 * its places fit in no open hemisphere, its queries throw {@link IllegalArgumentException}.
 */
public final class LiveCircle {
    private final EarthLive live;

    LiveCircle(EarthLive live) {
        this.live = live;
    }

    /** Adds a place, and returns its id. */
    public long add(double... place) {
        return live.add(place, 0);
    }

    /** Adds a circle, and returns its id. */
    public long add(double[] place, double radius) {
        return live.add(place, radius);
    }

    /**
     * Removes a row.
     *
     * @throws IllegalArgumentException if no row has this id, or has it any more
     */
    public void remove(long id) {
        live.remove(id);
    }

    /** The number of rows that it holds. */
    public long count() {
        return live.count();
    }

    /** The radius, in metres. */
    public double radius() {
        return live.radius();
    }

    /** Writes the centre's latitude and longitude to the start of an array, and returns that array. */
    public double[] center(double[] into) {
        return LiveBall.centerOf(live, 2, into);
    }

    /** See {@link GeoCircle#contains}. */
    public boolean contains(double... point) {
        return live.contains(point);
    }

    /**
     * A copy of the answer, with its proof. Its support gives the rows' ids. To check it, give {@code Proofs.fault} the rows that are held, in the order of their ids.
     */
    public GeoCircle ball() {
        Outcome<Solution> found = Outcome.of(live, Metric.EARTH);
        return new GeoCircle(found)
                .withPositions(live.ranksOf(found.answer().witnesses().rows()));
    }

    @Override
    public String toString() {
        return "LiveCircle[" + count() + " rows]";
    }
}
