package io.enball;

import io.enball.internal.ball.proof.Solution;
import io.enball.internal.ball.proof.Witnesses;
import io.enball.internal.entry.Outcome;
import io.enball.internal.jobs.groups.GroupAnswers;
import java.util.Objects;

/** The smallest circle on the Earth for each group. It is immutable, and groups are numbered from 0. */
public final class GeoCircles implements Answer {
    final GroupAnswers answers;
    private final Statistics statistics;

    GeoCircles(Outcome<GroupAnswers> found) {
        answers = found.answer();
        statistics = new Statistics(found);
    }

    @Override
    public Status status() {
        return answers.status();
    }

    /** The number of groups. */
    public int count() {
        return answers.count();
    }

    /** Whether a group has no row, which only {@link GeoSolver#solveByLabel} allows. Such a group has no {@link #get circle}. */
    public boolean isEmpty(int group) {
        return answers.isEmpty(Objects.checkIndex(group, count()));
    }

    /** A group's {@link GeoCircle#radius()}. */
    public double radius(int group) {
        return answers.radius(group);
    }

    /** A group's {@link GeoCircle#status()}. */
    public Status status(int group) {
        return answers.status(group);
    }

    /** A group's circle, with its proof. Its support counts rows of the whole set, and its statistics are the whole call's. */
    public GeoCircle get(int group) {
        answers.requireBall(group);
        double[] center = new double[2];
        answers.copyCenter(group, center);
        Witnesses proof = Witnesses.one(answers.lowerBound(group), answers.support(group), answers.weights(group));
        return new GeoCircle(
                Solution.ofBall(center, radius(group), proof, status(group) == Status.OPTIMAL),
                status(group),
                statistics);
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
