package io.enball.io.internal.result;

import io.enball.BallSet;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import org.apache.commons.numbers.core.DD;
import tools.jackson.core.JsonGenerator;

/** Weights on some rows, which prove that no ball around those rows is under a certain radius. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Proof(long[] support, double[] weights) {
    /** Weights sum to 1 far more nearly than this. */
    static final double WEIGHT_SLACK = 1e-12;

    static Proof read(SavedKeys keys) {
        return new Proof(keys.integers("support"), keys.numbers("weights"));
    }

    void write(JsonGenerator json) {
        json.writeName("support").writeArray(support, 0, support.length);
        json.writeName("weights").writeArray(weights, 0, weights.length);
    }

    Proof renumbered(LongUnaryOperator rows) {
        return new Proof(Arrays.stream(support).map(rows).toArray(), weights);
    }

    /** What keeps these from being weights on rows of the data. The methods below need there to be nothing. */
    Optional<String> fault(long count) {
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
        double sum = total().doubleValue();
        return Math.abs(sum - 1) <= WEIGHT_SLACK
                ? Optional.empty()
                : Optional.of("the weights sum to " + sum + ", not 1");
    }

    DD total() {
        DD total = DD.ZERO;
        for (double weight : weights) {
            total = total.add(weight);
        }
        return total;
    }

    /** Units that suit the support. */
    Exact units(BallSet balls) {
        return Exact.toFit(balls, Arrays.stream(support), heaviest(balls));
    }

    private double[] heaviest(BallSet balls) {
        int heaviest = 0;
        for (int p = 1; p < weights.length; p++) {
            heaviest = weights[p] > weights[heaviest] ? p : heaviest;
        }
        return balls.center(support[heaviest]);
    }

    /** The weighted variance of the centres. It is taken about the heaviest, from where little can cancel. */
    DD variance(BallSet balls, Exact units) {
        double[] origin = heaviest(balls);
        DD total = total(), spread = DD.ZERO;
        DD[] mean = new DD[origin.length];
        Arrays.fill(mean, DD.ZERO);
        for (int p = 0; p < support.length; p++) {
            DD share = DD.of(weights[p]).divide(total);
            double[] point = balls.center(support[p]);
            for (int j = 0; j < point.length; j++) {
                DD offset = units.difference(point[j], origin[j]);
                mean[j] = mean[j].add(offset.multiply(share));
                spread = spread.add(offset.square().multiply(share));
            }
        }
        for (DD coordinate : mean) {
            spread = spread.subtract(coordinate.square());
        }
        return spread;
    }
}
