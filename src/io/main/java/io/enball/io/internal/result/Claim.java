package io.enball.io.internal.result;

import io.enball.BallSet;
import io.enball.EnclosingBall;
import io.enball.Status;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.numbers.core.DD;

/** What an answer says about some data. The check runs in double-double arithmetic, and shares no code with the solver. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Claim(
        Status status,
        double tolerance,
        long count,
        double[] center,
        double radius,
        double lowerBound,
        long[] support,
        double[] weights) {
    /** Double-double keeps 106 bits; this covers a million roundings of them. */
    private static final double OWN_ERROR = 0x1p-82;

    /** Weights sum to 1 far more nearly than this. */
    private static final double WEIGHT_SLACK = 1e-12;

    /** A row this far inside needs no second look: plain doubles err by less, in any dimension. */
    private static final double CLEARLY_INSIDE = 1 - 1e-9;

    public static Claim of(EnclosingBall ball, double tolerance) {
        return new Claim(
                ball.status(),
                tolerance,
                ball.statistics().count(),
                ball.center(),
                ball.radius(),
                ball.lowerBound(),
                ball.support(),
                ball.weights());
    }

    /** The first thing claimed that is not so. */
    public Optional<String> fault(BallSet balls) {
        if (count != balls.count() || center.length != balls.dimension()) {
            return Optional.of("the result is for " + count + " x " + center.length + " values, but the data has "
                    + balls.count() + " x " + balls.dimension());
        }
        return weightFault()
                .or(() -> enclosureFault(balls))
                .or(() -> boundFault(balls))
                .or(this::gapFault);
    }

    private Optional<String> weightFault() {
        if (support.length != weights.length) {
            return Optional.of("there are " + support.length + " support rows but " + weights.length + " weights");
        }
        for (int p = 0; p < support.length; p++) {
            if (support[p] < 0 || support[p] >= count) {
                return Optional.of("the support row " + support[p] + " is not in the data");
            }
            if (!(weights[p] >= 0)) {
                return Optional.of("the weight of row " + support[p] + " is negative");
            }
        }
        double sum = totalWeight().doubleValue();
        return Math.abs(sum - 1) <= WEIGHT_SLACK
                ? Optional.empty()
                : Optional.of("the weights sum to " + sum + ", not 1");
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
        DD squared = DD.ZERO;
        for (int j = 0; j < point.length; j++) {
            squared = squared.add(offset(point[j], center[j]).square());
        }
        DD room = offset(radius, pointRadius);
        return room.hi() >= 0
                && squared.subtract(room.square()).hi()
                        <= OWN_ERROR * room.square().hi();
    }

    private Optional<String> boundFault(BallSet balls) {
        DD total = totalWeight(), meanRadius = DD.ZERO, spread = DD.ZERO;
        DD[] mean = new DD[center.length];
        Arrays.fill(mean, DD.ZERO);
        for (int p = 0; p < support.length; p++) {
            DD share = DD.of(weights[p]).divide(total), size = offset(balls.radius(support[p]), 0);
            double[] point = balls.center(support[p]);
            for (int j = 0; j < point.length; j++) {
                DD offset = offset(point[j], center[j]);
                mean[j] = mean[j].add(offset.multiply(share));
                spread = spread.add(offset.square().multiply(share));
            }
            meanRadius = meanRadius.add(size.multiply(share));
            spread = spread.subtract(size.square().multiply(share));
        }
        for (DD coordinate : mean) {
            spread = spread.subtract(coordinate.square());
        }
        spread = spread.add(meanRadius.square());
        DD proved = spread.hi() > 0 ? meanRadius.add(spread.sqrt()) : meanRadius;
        return offset(lowerBound, 0).subtract(proved).hi() <= OWN_ERROR
                ? Optional.empty()
                : Optional.of("the weights prove a lower bound of " + Math.scalb(proved.doubleValue(), exponent())
                        + ", not " + lowerBound);
    }

    private Optional<String> gapFault() {
        double ulps = 0;
        for (double coordinate : center) {
            ulps = Math.hypot(ulps, Math.ulp(coordinate));
        }
        return status != Status.OPTIMAL || radius - lowerBound <= tolerance * radius + ulps
                ? Optional.empty()
                : Optional.of("the status is OPTIMAL, but the gap " + (radius - lowerBound)
                        + " is more than the tolerance allows");
    }

    private DD totalWeight() {
        DD total = DD.ZERO;
        for (double weight : weights) {
            total = total.add(weight);
        }
        return total;
    }

    /** a - b, in units near the radius. Large values shrink before the subtraction, and small ones stretch after it. */
    private DD offset(double a, double b) {
        return exponent() > 0
                ? DD.ofDifference(Math.scalb(a, -exponent()), Math.scalb(b, -exponent()))
                : DD.ofDifference(a, b).scalb(-exponent());
    }

    private int exponent() {
        return Math.getExponent(radius);
    }
}
