package io.enball;

import io.enball.internal.cover.FarthestFirst;
import io.enball.internal.dispatch.CoverDispatch;

/** Rows that are spread out, in the order in which farthest first picked them. It is immutable, and its methods return copies. */
public final class Picks {
    private final FarthestFirst.Result picks;
    private final Statistics statistics;

    Picks(CoverDispatch.Picked picked) {
        picks = picked.picks();
        statistics = new Statistics(picked.status(), picked.effort());
    }

    /** The rows, counted from 0. */
    public long[] rows() {
        return picks.rows().clone();
    }

    /** Each pick's distance from those before it. They never rise, and the first is infinite. */
    public double[] distances() {
        return picks.distances().clone();
    }

    /** The distance from the picks to the farthest row, or NaN if the solve was cut short. */
    public double radius() {
        return picks.radius();
    }

    /** What the solve used and did. It is not {@link Statistics#finished() finished} if it was cut short. */
    public Statistics statistics() {
        return statistics;
    }

    @Override
    public String toString() {
        return "Picks[" + picks.rows().length + " rows, radius=" + radius() + "]";
    }
}
