package io.enball;

import io.enball.internal.dispatch.GeoDispatch;
import io.enball.internal.geo.Cap;
import java.util.Arrays;

/** The smallest circle on the Earth for each group. It is immutable, and groups are numbered from 0. */
public final class GeoCircles {
    private final GeoDispatch.Each each;
    private final long[] starts;
    private final Statistics statistics;

    GeoCircles(GeoDispatch.Each each, long[] starts) {
        this.each = each;
        this.starts = starts;
        statistics = new Statistics(Arrays.stream(each.statuses()).allMatch(Status.OPTIMAL::equals), each.effort());
    }

    /** The number of groups. */
    public int count() {
        return each.caps().length;
    }

    /** A group's {@link GeoCircle#radius()}. */
    public double radius(int group) {
        return each.caps()[group].radius();
    }

    /** A group's {@link GeoCircle#status()}. */
    public Status status(int group) {
        return each.statuses()[group];
    }

    /** A group's circle, with its proof. Its support counts rows of the whole set, and its statistics are the whole call's. */
    public GeoCircle get(int group) {
        Cap cap = each.caps()[group];
        long[] support =
                Arrays.stream(cap.support()).map(row -> starts[group] + row).toArray();
        return new GeoCircle(
                new Cap(cap.center(), cap.angle(), cap.lowerBound(), support, cap.weights()),
                status(group),
                statistics);
    }

    /** What the whole call used and did. */
    public Statistics statistics() {
        return statistics;
    }

    @Override
    public String toString() {
        return "GeoCircles[" + count() + " groups]";
    }
}
