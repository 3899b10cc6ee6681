package io.enball;

import io.enball.internal.dispatch.Job;
import io.enball.internal.proof.Solution;
import java.util.Arrays;

/** The smallest circle on the Earth for each group. It is immutable, and groups are numbered from 0. */
public final class GeoCircles implements Answer {
    private final Solution[] circles;
    private final long[] starts;
    private final Status unproved;
    private final Statistics statistics;

    GeoCircles(Job job, Solution[] circles, long[] starts) {
        this.circles = circles;
        this.starts = starts;
        unproved = job.status(false);
        statistics = Statistics.of(job, status() == Status.OPTIMAL);
    }

    @Override
    public Status status() {
        return Arrays.stream(circles).allMatch(Solution::proved) ? Status.OPTIMAL : unproved;
    }

    /** The number of groups. */
    public int count() {
        return circles.length;
    }

    /** A group's {@link GeoCircle#radius()}. */
    public double radius(int group) {
        return circles[group].radius();
    }

    /** A group's {@link GeoCircle#status()}. */
    public Status status(int group) {
        return circles[group].proved() ? Status.OPTIMAL : unproved;
    }

    /** A group's circle, with its proof. Its support counts rows of the whole set, and its statistics are the whole call's. */
    public GeoCircle get(int group) {
        return new GeoCircle(circles[group], starts[group], status(group), statistics);
    }

    /** What the whole call used and did. */
    @Override
    public Statistics statistics() {
        return statistics;
    }

    @Override
    public String toString() {
        return "GeoCircles[" + count() + " groups]";
    }
}
