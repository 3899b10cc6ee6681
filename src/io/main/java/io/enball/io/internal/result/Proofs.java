package io.enball.io.internal.result;

import io.enball.BallSet;
import io.enball.Status;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.numbers.core.DD;

/** The checks that every kind of claim makes. */
final class Proofs {
    /** Double-double keeps 106 bits; this covers a million roundings of them. */
    static final double OWN_ERROR = 0x1p-82;

    /** Weights sum to 1 far more nearly than this. */
    static final double WEIGHT_SLACK = 1e-12;

    private Proofs() {}

    static Optional<String> shapeFault(long count, int dimension, BallSet balls) {
        return count == balls.count() && dimension == balls.dimension()
                ? Optional.empty()
                : Optional.of("the result is for " + count + " x " + dimension + " values, but the data has "
                        + balls.count() + " x " + balls.dimension());
    }

    static Optional<String> weightFault(long[] support, double[] weights, long count) {
        if (support.length != weights.length) {
            return Optional.of("there are " + support.length + " support rows but " + weights.length + " weights");
        }
        for (int p = 0; p < support.length; p++) {
            if (support[p] < 0 || support[p] >= count) {
                return Optional.of(
                        "the support row " + (support[p] < 0 ? "at place " + p : support[p]) + " is not in the data");
            }
            if (!(weights[p] >= 0)) {
                return Optional.of("the weight of row " + support[p] + " is negative");
            }
        }
        double sum = total(weights).doubleValue();
        return Math.abs(sum - 1) <= WEIGHT_SLACK
                ? Optional.empty()
                : Optional.of("the weights sum to " + sum + ", not 1");
    }

    static DD total(double[] weights) {
        DD total = DD.ZERO;
        for (double weight : weights) {
            total = total.add(weight);
        }
        return total;
    }

    /** The weighted variance of the support's centres, in units of 2^exponent. */
    static DD variance(BallSet balls, long[] support, double[] weights, double[] center, int exponent) {
        DD total = total(weights), spread = DD.ZERO;
        DD[] mean = new DD[center.length];
        Arrays.fill(mean, DD.ZERO);
        for (int p = 0; p < support.length; p++) {
            DD share = DD.of(weights[p]).divide(total);
            double[] point = balls.center(support[p]);
            for (int j = 0; j < point.length; j++) {
                DD offset = offset(point[j], center[j], exponent);
                mean[j] = mean[j].add(offset.multiply(share));
                spread = spread.add(offset.square().multiply(share));
            }
        }
        for (DD coordinate : mean) {
            spread = spread.subtract(coordinate.square());
        }
        return spread;
    }

    static DD squaredDistance(double[] point, double[] center, int exponent) {
        DD squared = DD.ZERO;
        for (int j = 0; j < point.length; j++) {
            squared = squared.add(offset(point[j], center[j], exponent).square());
        }
        return squared;
    }

    /** a - b, in units of 2^exponent. Large values shrink before the subtraction, and small ones stretch after it. */
    static DD offset(double a, double b, int exponent) {
        return exponent > 0
                ? DD.ofDifference(Math.scalb(a, -exponent), Math.scalb(b, -exponent))
                : DD.ofDifference(a, b).scalb(-exponent);
    }

    static double ulps(double[] center) {
        return Arrays.stream(center).map(Math::ulp).reduce(0, Math::hypot);
    }

    static Optional<String> gapFault(Status status, double upper, double lower, double tolerance, double excused) {
        return status != Status.OPTIMAL || upper - lower <= tolerance * upper + excused
                ? Optional.empty()
                : Optional.of(
                        "the status is OPTIMAL, but the gap " + (upper - lower) + " is more than the tolerance allows");
    }

    static String relativeGap(double upper, double lower) {
        return String.format(Locale.ROOT, "(relative gap %.1e)", upper == 0 ? 0 : (upper - lower) / upper);
    }
}
