package io.enball.jmh;

import io.enball.BallSet;
import io.enball.EnclosingBall;
import io.enball.Status;
import io.enball.io.internal.result.Claim;
import java.util.Optional;

/** No answer is timed before its certificate has been checked, in extended precision. */
final class Checked {
    private Checked() {}

    static EnclosingBall optimal(EnclosingBall ball, BallSet balls) {
        Optional<String> fault = Claim.of(ball, 1e-12).fault(balls);
        if (fault.isPresent()
                || ball.status() != Status.OPTIMAL
                || !ball.statistics().kernel().equals("vector")) {
            throw new IllegalStateException(
                    ball + ", " + ball.statistics() + ": " + fault.orElse("not optimal, or not the vector kernel"));
        }
        return ball;
    }

    /** A solve repeats to the bit, so a timed answer must be the one that was checked. */
    static EnclosingBall same(EnclosingBall ball, EnclosingBall checked) {
        if (ball.radius() != checked.radius() || ball.lowerBound() != checked.lowerBound()) {
            throw new IllegalStateException(ball + " is not " + checked);
        }
        return ball;
    }

    /** The peers give no certificate, and are only asked to come near. */
    static double near(double radius, EnclosingBall checked) {
        if (!(Math.abs(radius - checked.radius()) <= 1e-6 * checked.radius())) {
            throw new IllegalStateException("the peer's radius " + radius + " is not that of " + checked);
        }
        return radius;
    }
}
