package io.enball.io.internal.result;

import io.enball.Answer;
import io.enball.Cover;
import io.enball.EnclosingBall;
import io.enball.EnclosingBalls;
import io.enball.GeoCircle;
import io.enball.GeoCircles;
import io.enball.Picks;
import io.enball.RbfBall;
import io.enball.SoftBall;
import io.enball.TrimmedBall;
import io.enball.internal.entry.Internals;
import io.enball.internal.jobs.Asked;

/** Turns the library's answers into what they claim. */
public final class Claims {
    private Claims() {}

    /** A ball that an old release stored does not say its tolerance, and is held to none. */
    private static double toleranceOf(Answer answer) {
        double tolerance = Internals.get().askedOf(answer.statistics()).tolerance();
        return tolerance == 0 ? 1 : tolerance;
    }

    /** For an answer about all its rows together. */
    public static Claim of(Answer answer) {
        Asked asked = Internals.get().askedOf(answer.statistics());
        double tolerance = toleranceOf(answer), figure = asked.figure();
        Space space = asked.onEarth() ? Earth.SURFACE : Euclidean.SPACE;
        if (answer instanceof EnclosingBall ball) {
            return BallClaim.of(ball, tolerance);
        }
        if (answer instanceof GeoCircle circle) {
            return BallClaim.of(circle, tolerance, answer.statistics().count());
        }
        if (answer instanceof TrimmedBall ball) {
            return TrimmedClaim.of(ball, (long) figure, space, tolerance);
        }
        if (answer instanceof SoftBall ball) {
            return SoftClaim.of(ball, figure, tolerance);
        }
        if (answer instanceof RbfBall ball) {
            return RbfClaim.of(ball, figure, tolerance);
        }
        if (answer instanceof Cover found) {
            CoverClaim cover = CoverClaim.of(
                    found, asked.within() ? 0 : (long) figure, asked.within() ? figure : 0, space, tolerance);
            return asked.whole() ? new WholeClaim(cover, null) : cover;
        }
        throw new IllegalArgumentException(
                answer instanceof Picks
                        ? "picks carry no proof to check"
                        : "a kernel ball is checked against its matrix");
    }

    /** For one group of {@link EnclosingBalls} or {@link GeoCircles}. Its support counts rows of the whole set. */
    public static Claim ofGroup(Answer answer, int group) {
        long size = Internals.get().groupsOf(answer).size(group);
        return ofRows(
                answer instanceof GeoCircles circles ? circles.get(group) : ((EnclosingBalls) answer).get(group), size);
    }

    /** For an {@link EnclosingBall} or a {@link GeoCircle} around so many rows. */
    public static BallClaim ofRows(Answer answer, long count) {
        return answer instanceof GeoCircle circle
                ? BallClaim.of(circle, toleranceOf(answer), count)
                : BallClaim.of((EnclosingBall) answer, toleranceOf(answer), count);
    }
}
