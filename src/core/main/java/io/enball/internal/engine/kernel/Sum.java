package io.enball.internal.engine.kernel;

import java.io.Serializable;

/** A compensated sum: of non-negative terms, it is within one rounding of exact however many there are. */
public final class Sum implements Serializable {
    private static final long serialVersionUID = 1;

    private double sum;
    private double lost;

    public void add(double term) {
        double next = sum + term;
        double taken = next - sum;
        lost += (sum - (next - taken)) + (term - taken);
        sum = next;
    }

    public double value() {
        return sum + lost;
    }

    /** Scales the first {@code count} weights to a sum of 1. */
    public static void normalize(double[] weights, int count) {
        Sum total = new Sum();
        for (int p = 0; p < count; p++) {
            total.add(weights[p]);
        }
        double sum = total.value();
        for (int p = 0; p < count; p++) {
            weights[p] /= sum;
        }
    }
}
