package io.enball;

import io.enball.internal.ball.proof.Solution;
import io.enball.internal.entry.Outcome;
import io.enball.internal.jobs.Metric;
import io.enball.internal.jobs.live.FlatLive;
import io.enball.internal.jobs.live.Live;

/**
 * The smallest ball around points or balls that come and go. It owns a copy of its rows, and is not thread-safe. Get one from {@link Solver#live}.
 *
 * <p>Adding a row inside the ball, or removing one that is not in its support, takes O(n) time. It allocates only when the room for the rows grows or
 * shrinks. After any other change, the next query solves from the last support. The time limit is for each such solve, and the listener is not called.
 *
 * <p>Ids count up from 0, and are never used again. A bad row throws {@link IllegalArgumentException}, and changes nothing. While there is no row, every
 * query but {@link #count()} throws {@link IllegalStateException}.
 */
public final class LiveBall {
    private final FlatLive live;

    LiveBall(FlatLive live) {
        this.live = live;
    }

    /** Adds a point, and returns its id. If the values are held as float32, each must equal a float. */
    public long add(double[] point) {
        return live.add(point, 0);
    }

    /** Adds a point, and returns its id. */
    public long add(float[] point) {
        return live.add(point, 0);
    }

    /** Adds a ball, and returns its id. */
    public long add(double[] center, double radius) {
        return live.add(center, radius);
    }

    /** Adds a ball, and returns its id. */
    public long add(float[] center, double radius) {
        return live.add(center, radius);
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

    /** The radius. */
    public double radius() {
        return live.radius();
    }

    /** Writes the centre to the start of an array, and returns that array. */
    public double[] center(double[] into) {
        return centerOf(live, live.dimension(), into);
    }

    static double[] centerOf(Live live, int dimension, double[] into) {
        if (into.length < dimension) {
            throw new IllegalArgumentException(
                    "the array has room for " + into.length + " coordinates, but the centre has " + dimension);
        }
        live.copyCenter(into);
        return into;
    }

    /** See {@link Ball#contains}. */
    public boolean contains(double... point) {
        return live.contains(point);
    }

    /**
     * A copy of the answer, with its proof. Its support gives the rows' ids. To check it, give {@code Proofs.fault} the rows that are held, in the order of their ids.
     */
    public EnclosingBall ball() {
        Outcome<Solution> found = Outcome.of(live, Metric.EUCLIDEAN);
        return new EnclosingBall(found)
                .withPositions(live.ranksOf(found.answer().witnesses().rows()));
    }

    @Override
    public String toString() {
        return "LiveBall[" + count() + " rows]";
    }
}
