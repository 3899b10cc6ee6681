package io.enball;

import io.enball.internal.entry.Outcome;
import io.enball.internal.jobs.cover.FarthestFirst;

/** Rows that are spread out, in the order in which farthest first picked them. It is immutable, and its methods return copies. */
public final class Picks implements Answer {
    private final FarthestFirst.Result picks;
    private final Status status;
    private final Statistics statistics;

    Picks(Outcome<FarthestFirst.Result> found) {
        picks = found.answer();
        status = found.status();
        statistics = new Statistics(found);
    }

    /** {@link Status#OPTIMAL} unless the solve was cut short. Either way, the picks are the first that the plain loop would make. */
    @Override
    public Status status() {
        return status;
    }

    /** The rows, counted from 0. */
    public long[] rows() {
        return picks.rows().clone();
    }

    /** Each pick's distance from those before it. They never rise, and the first is infinite unless there was a start. */
    public double[] distances() {
        return picks.distances().clone();
    }

    /** The distance from the picks to the farthest row, or NaN if the solve was cut short. */
    public double radius() {
        return picks.radius();
    }

    /** What the solve used and did. It is not {@link Statistics#finished() finished} if it was cut short. */
    @Override
    public Statistics statistics() {
        return statistics;
    }

    @Override
    public String toString() {
        return "Picks[" + picks.rows().length + " rows, radius=" + radius() + "]";
    }
}
