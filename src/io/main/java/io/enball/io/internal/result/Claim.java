package io.enball.io.internal.result;

import io.enball.BallSet;
import io.enball.EnclosingBall;
import io.enball.Status;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import org.apache.commons.numbers.core.DD;

/** What an enclosing ball says about some data. The check runs in double-double arithmetic. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Claim(
        Status status,
        double tolerance,
        long count,
        double[] center,
        double radius,
        double lowerBound,
        long[] support,
        double[] weights)
        implements Checkable {
    /** A row this far inside needs no second look: plain doubles err by less, in any dimension. */
    private static final double CLEARLY_INSIDE = 1 - 1e-9;

    public static Claim of(EnclosingBall ball, double tolerance) {
        return of(ball, tolerance, ball.statistics().count());
    }

    /** For one group, of so many rows. */
    public static Claim of(EnclosingBall ball, double tolerance, long count) {
        return new Claim(
                ball.status(),
                tolerance,
                count,
                ball.center(),
                ball.radius(),
                ball.lowerBound(),
                ball.support(),
                ball.weights());
    }

    @Override
    public Claim renumbered(LongUnaryOperator rows) {
        return new Claim(
                status,
                tolerance,
                count,
                center,
                radius,
                lowerBound,
                Arrays.stream(support).map(rows).toArray(),
                weights);
    }

    @Override
    public String conclusion() {
        return status + ". The ball of radius " + radius + " encloses every row, and none under " + lowerBound + " can "
                + Proofs.relativeGap(radius, lowerBound) + ".";
    }

    @Override
    public Optional<String> fault(BallSet balls) {
        return Proofs.shapeFault(count, center.length, balls)
                .or(() -> Proofs.weightFault(support, weights, count))
                .or(() -> enclosureFault(balls))
                .or(() -> boundFault(balls))
                .or(() -> Proofs.gapFault(status, radius, lowerBound, tolerance, Proofs.ulps(center)));
    }

    private Optional<String> enclosureFault(BallSet balls) {
        for (long row = 0; row < count; row++) {
            double[] point = balls.center(row);
            double squared = 0;
            for (int j = 0; j < point.length; j++) {
                double offset = (point[j] - center[j]) / radius;
                squared += offset * offset;
            }
            if (!(radius > 0 && Math.sqrt(squared) + balls.radius(row) / radius < CLEARLY_INSIDE)
                    && !encloses(point, balls.radius(row))) {
                return Optional.of("row " + row + ", counting from 0, is not inside the ball");
            }
        }
        return Optional.empty();
    }

    private boolean encloses(double[] point, double pointRadius) {
        DD room = Proofs.offset(radius, pointRadius, exponent());
        return room.hi() >= 0
                && Proofs.squaredDistance(point, center, exponent())
                                .subtract(room.square())
                                .hi()
                        <= Proofs.OWN_ERROR * room.square().hi();
    }

    private Optional<String> boundFault(BallSet balls) {
        DD total = Proofs.total(weights),
                meanRadius = DD.ZERO,
                spread = Proofs.variance(balls, support, weights, center, exponent());
        for (int p = 0; p < support.length; p++) {
            DD share = DD.of(weights[p]).divide(total), size = Proofs.offset(balls.radius(support[p]), 0, exponent());
            meanRadius = meanRadius.add(size.multiply(share));
            spread = spread.subtract(size.square().multiply(share));
        }
        spread = spread.add(meanRadius.square());
        DD proved = spread.hi() > 0 ? meanRadius.add(spread.sqrt()) : meanRadius;
        return Proofs.offset(lowerBound, 0, exponent()).subtract(proved).hi() <= Proofs.OWN_ERROR
                ? Optional.empty()
                : Optional.of("the weights prove a lower bound of " + Math.scalb(proved.doubleValue(), exponent())
                        + ", not " + lowerBound);
    }

    /** Lengths are taken in units near the radius. */
    private int exponent() {
        return Math.getExponent(radius);
    }
}
