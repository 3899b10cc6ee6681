package io.enball;

import io.enball.internal.entry.Outcome;
import io.enball.internal.jobs.groups.GroupAnswers;
import java.util.Objects;

/**
 * The smallest ball of each group, stored flat. It is immutable. Groups are numbered from 0, and no method but
 * {@link #get} allocates.
 */
public final class EnclosingBalls implements Answer {
    final GroupAnswers answers;
    private final Statistics statistics;

    EnclosingBalls(Outcome<GroupAnswers> found) {
        answers = found.answer();
        statistics = new Statistics(found);
    }

    /** The number of groups. */
    public int count() {
        return answers.count();
    }

    /** Whether a group has no row, which only {@link Solver#solveByLabel} allows. Such a group is {@link Status#OPTIMAL}, with a radius of 0 around the origin, and has no {@link #get ball}. */
    public boolean isEmpty(int group) {
        return answers.isEmpty(Objects.checkIndex(group, count()));
    }

    /** Writes a group's {@link Ball#toFloats()} to an array, from an index on. */
    public void toFloats(int group, float[] into, int at) {
        answers.pack(Objects.checkIndex(group, count()), into, at);
    }

    /** A group's {@link EnclosingBall#radius()}. */
    public double radius(int group) {
        return answers.radius(group);
    }

    /** A group's {@link EnclosingBall#status()}. */
    public Status status(int group) {
        return answers.status(group);
    }

    @Override
    public Status status() {
        return answers.status();
    }

    /** Writes a group's centre to the start of an array, and returns that array. */
    public double[] center(int group, double[] into) {
        if (into.length < answers.dimension()) {
            throw new IllegalArgumentException(
                    "the array has room for " + into.length + " coordinates, but a centre has " + answers.dimension());
        }
        answers.copyCenter(Objects.checkIndex(group, count()), into);
        return into;
    }

    /** A group's ball, with its proof. Its support counts rows of the whole set, and its statistics are the whole call's. */
    public EnclosingBall get(int group) {
        answers.requireBall(group);
        return new EnclosingBall(
                        center(group, new double[answers.dimension()]),
                        radius(group),
                        answers.lowerBound(group),
                        answers.support(group),
                        answers.weights(group),
                        status(group),
                        statistics)
                .withPositions(answers.positions(group));
    }

    /** What the whole call used and did. Its passes are those of the group that took the most. */
    @Override
    public Statistics statistics() {
        return statistics;
    }

    @Override
    public String toString() {
        return "EnclosingBalls[" + count() + " groups in " + answers.dimension() + " dimensions]";
    }
}
