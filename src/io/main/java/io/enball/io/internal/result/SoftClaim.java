package io.enball.io.internal.result;

import io.enball.BallSet;
import io.enball.SoftBall;
import io.enball.Status;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.LongUnaryOperator;
import org.apache.commons.numbers.core.DD;

/**
 * What a soft ball says about some points. The check runs in double-double arithmetic.
 *
 * @param objective F
 * @param lowerBound on F
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record SoftClaim(
        Status status,
        double tolerance,
        long count,
        double share,
        double[] center,
        double radius,
        long[] outside,
        double objective,
        double lowerBound,
        long[] support,
        double[] weights)
        implements Checkable {
    public static SoftClaim of(SoftBall ball, double share, double tolerance) {
        return new SoftClaim(
                ball.status(),
                tolerance,
                ball.statistics().count(),
                share,
                ball.center(),
                ball.radius(),
                ball.outside(),
                ball.objective(),
                ball.lowerBound(),
                ball.support(),
                ball.weights());
    }

    @Override
    public SoftClaim renumbered(LongUnaryOperator rows) {
        return new SoftClaim(
                status,
                tolerance,
                count,
                share,
                center,
                radius,
                Arrays.stream(outside).map(rows).toArray(),
                objective,
                lowerBound,
                Arrays.stream(support).map(rows).toArray(),
                weights);
    }

    @Override
    public String conclusion() {
        return status + ". The ball of radius " + radius + " leaves out " + outside.length + " of " + count
                + " rows. F is at most " + objective + ", and no centre has one under " + lowerBound + " "
                + Proofs.relativeGap(Math.sqrt(objective), Math.sqrt(lowerBound)) + ".";
    }

    @Override
    public Optional<String> fault(BallSet balls) {
        if (balls.hasRadii() || !(share > 0 && share < 1)) {
            return Optional.of("a soft ball needs points, and a share between 0 and 1");
        }
        return Proofs.shapeFault(count, center.length, balls)
                .or(() -> Proofs.weightFault(support, weights, count))
                .or(() -> distanceFault(balls))
                .or(() -> boundFault(balls))
                .or(() -> Proofs.gapFault(
                        status, Math.sqrt(objective), Math.sqrt(lowerBound), tolerance, Proofs.ulps(center)));
    }

    private double k() {
        return Math.min(share * count, Math.nextDown((double) count));
    }

    /** Lengths are taken in units near the root of F, or if that has underflowed, near the radius. */
    private int exponent() {
        return Math.getExponent(
                objective >= Double.MIN_NORMAL
                        ? Math.sqrt(objective)
                        : Math.max(radius, Math.min(Math.sqrt(objective), 0x1p300 * radius)));
    }

    /** Only the floor(k) + 1 largest distances matter, and of the others only that they are no larger. */
    private Optional<String> distanceFault(BallSet balls) {
        Comparator<DD> ascending = Comparator.comparingDouble(DD::hi).thenComparingDouble(DD::lo);
        PriorityQueue<DD> largest = new PriorityQueue<>(ascending);
        DD boundary = Proofs.offset(radius, 0, exponent()).square();
        long whole = (long) k();
        int listed = 0;
        for (long row = 0; row < count; row++) {
            double[] point = balls.center(row);
            boolean claimed = listed < outside.length && outside[listed] == row;
            listed += claimed ? 1 : 0;
            if (!claimed
                    && largest.size() > whole
                    && roughSquared(point) < Math.min(largest.element().hi(), boundary.hi()) * (1 - 1e-9)) {
                continue;
            }
            DD squared = Proofs.squaredDistance(point, center, exponent());
            double beyond = squared.subtract(boundary).hi();
            if (!Double.isFinite(squared.hi()) || (claimed ? beyond <= 0 : beyond > Proofs.OWN_ERROR * boundary.hi())) {
                return Optional.of("row " + row + ", counting from 0, is "
                        + (claimed ? "listed as outside, but is not" : "outside, but is not listed"));
            }
            largest.add(squared);
            if (largest.size() > whole + 1) {
                largest.remove();
            }
        }
        if (listed < outside.length || outside.length > whole) {
            return Optional.of("the rows outside are not in order, not in the data, or more than the share allows");
        }
        DD next = largest.remove(), sum = next.multiply(k() - whole);
        for (DD squared : largest) {
            sum = sum.add(squared);
        }
        DD exact = k() < 1 ? next : sum.divide(k());
        if (Math.scalb(radius, -exponent())
                        > Math.sqrt(next.hi()) * (1 + 1e-9) + Math.scalb(Double.MIN_NORMAL, -exponent()) + 0x1p-99
                && whole > 1) {
            return Optional.of("the radius is larger than the share needs");
        }
        return exact.subtract(inUnits(objective)).hi() <= Proofs.OWN_ERROR * exact.hi()
                        || inUnits(objective) == Double.POSITIVE_INFINITY
                ? Optional.empty()
                : Optional.of("F is " + Math.scalb(exact.hi(), 2 * exponent()) + ", not " + objective);
    }

    private double roughSquared(double[] point) {
        double squared = 0, scale = Math.scalb(1.0, -exponent());
        for (int j = 0; j < point.length; j++) {
            double offset = (point[j] - center[j]) * scale;
            squared += offset * offset;
        }
        return squared;
    }

    private double inUnits(double square) {
        return Math.scalb(square, -2 * exponent());
    }

    /** Weights that are over 1 / k by a factor prove D divided by it. */
    private Optional<String> boundFault(BallSet balls) {
        if (Arrays.stream(support).distinct().count() < support.length) {
            return Optional.of("a support row is listed twice");
        }
        DD over = DD.ofProduct(Arrays.stream(weights).max().orElseThrow(), k()).divide(Proofs.total(weights));
        if (over.hi() > 1 + Proofs.WEIGHT_SLACK) {
            return Optional.of("a weight is over 1 / k");
        }
        DD proved = Proofs.variance(balls, support, weights, center, exponent())
                .divide(over.subtract(1).hi() > 0 ? over : DD.ONE);
        return proved.subtract(inUnits(lowerBound)).hi() >= -Proofs.OWN_ERROR
                ? Optional.empty()
                : Optional.of("the weights prove a lower bound of " + Math.scalb(proved.hi(), 2 * exponent()) + ", not "
                        + lowerBound);
    }
}
