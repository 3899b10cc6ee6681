package io.enball;

import io.enball.internal.ball.proof.Solution;
import io.enball.internal.entry.Outcome;
import java.util.stream.IntStream;

/**
 * Balls that together hold every row, in exact arithmetic, with a proved bound on how good any cover can be. Unless the solve was
 * cut short, each ball is the smallest around its own rows. They are numbered from 0, the largest first. It is immutable, and its
 * methods return copies. On the Earth a centre is a latitude and a longitude, and lengths are metres.
 *
 * <p>A cover of {@link Faces} holds every point of them. Its {@link #assignment()} is empty, and its {@link #sizes()} count the
 * faces that each ball has a part of. Its bound is proved by points that lie on the faces. {@link #witness()} has the face of
 * each point, and {@link #weights()} gives the point as a weighted mean of that face's corners.
 */
public final class Cover implements Answer {
    private final Solution cover;
    private final int leastCount;
    private final Status status;
    private final Statistics statistics;

    Cover(Outcome<Solution> found) {
        cover = found.answer();
        leastCount = found.asked().within() ? cover.witnesses().rows().length : 1;
        status = found.status();
        statistics = new Statistics(found);
    }

    /** The number of balls. */
    public int count() {
        return cover.radii().length;
    }

    /** Each ball's centre. */
    public double[][] centers() {
        return IntStream.range(0, count()).mapToObj(cover::center).toArray(double[][]::new);
    }

    /** Each ball's radius. */
    public double[] radii() {
        return cover.radii().clone();
    }

    /** The largest ball's radius. */
    public double radius() {
        return cover.radii()[0];
    }

    /** How many rows are assigned to each ball. */
    public long[] sizes() {
        return cover.sizes().clone();
    }

    /** Each row's ball. It is empty for a DataFrame, where the nearest centre's ball need not hold a row, but some ball does. */
    public int[] assignment() {
        return cover.owners().clone();
    }

    /** After {@link Solver#cover}: no k balls hold every row with a smaller radius. It is 0 after {@link Solver#coverWithin}. */
    public double lowerBound() {
        return cover.lowerBound();
    }

    /** After {@link Solver#coverWithin}: no fewer balls of that radius hold every row. It is 1 after {@link Solver#cover}. */
    public int leastCount() {
        return leastCount;
    }

    /**
     * The rows that prove the bound, in ascending order. For {@link #lowerBound()} they are k + 1 rows, no two of which fit in a
     * smaller ball, or a single row that has that radius itself. For {@link #leastCount()} they are rows of which no two fit in
     * one ball. For k = 1 they are the ordinary support.
     */
    public long[] witness() {
        return cover.witnesses().rows().clone();
    }

    /** The weights of the witness for k = 1 and for faces. Otherwise it is empty. */
    public double[] weights() {
        return cover.witnesses().weights().clone();
    }

    /** {@link Status#OPTIMAL} only where the bound meets the answer. The problem is NP-hard, so a finished search is usually {@link Status#APPROXIMATE}. */
    @Override
    public Status status() {
        return status;
    }

    /** What the solve used and did. */
    @Override
    public Statistics statistics() {
        return statistics;
    }

    @Override
    public String toString() {
        return "Cover[" + status() + ", " + count() + " balls, radius=" + radius() + ", lowerBound=" + lowerBound()
                + "]";
    }
}
