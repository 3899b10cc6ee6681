package io.enball.jmh;

import io.enball.BallSet;
import io.enball.Enball;
import io.enball.EnclosingBall;
import io.enball.Statistics;
import io.enball.Status;
import io.enball.internal.engine.kernel.NewtonLoops;
import io.enball.internal.engine.rows.Rows;
import io.enball.io.internal.result.BallClaim;
import java.util.Optional;

/** No answer is timed before its certificate has been checked, in extended precision. */
final class Checked {
    private static final double MIN_VECTOR_SHARE = 0.9;

    private Checked() {}

    /** Also lets in the loops of Newton's methods, which a user's solves would bring in by themselves. */
    static void warmUpNewton() {
        Enball.warmUp();
        NewtonLoops.warmUp();
    }

    static EnclosingBall optimal(EnclosingBall ball, BallSet balls) {
        Optional<String> fault = BallClaim.of(ball, 1e-12).fault(balls);
        if (fault.isPresent()
                || ball.status() != Status.OPTIMAL
                || !ball.statistics().kernel().equals("vector")) {
            throw new IllegalStateException(
                    ball + ", " + ball.statistics() + ": " + fault.orElse("not optimal, or not the vector kernel"));
        }
        return ball;
    }

    /** For a solve that may stop short of the tolerance: all that it claims must hold. */
    static EnclosingBall valid(EnclosingBall ball, BallSet balls, double tolerance) {
        BallClaim.of(ball, tolerance).fault(balls).ifPresent(fault -> {
            throw new IllegalStateException(ball + ": " + fault);
        });
        productsOnVectors(ball.statistics(), balls);
        return ball;
    }

    /** For a method that forms gradients and Hessian products, which have no vector loop on short rows. */
    static void productsOnVectors(Statistics statistics, BallSet balls) {
        if (balls.dimension() >= Rows.SHORTEST_LONG_ROW) {
            onVectors(statistics.vectorShare());
        }
    }

    /** The twins give the same bits, so nothing else would show that a benchmark had timed them. */
    static void onVectors(double share) {
        if (share < MIN_VECTOR_SHARE) {
            throw new IllegalStateException("vector loops did only " + share + " of the work");
        }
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
