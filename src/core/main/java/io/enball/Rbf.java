package io.enball;

import io.enball.internal.rbf.Moments;

/** How narrow the kernel K(a, b) = exp(-gamma |a - b|^2) is. A larger gamma follows the data more closely. It is immutable. */
public final class Rbf {
    /** Between these, a squared distance that overflows or underflows cannot matter. */
    private static final double LEAST = 1e-240, MOST = 1e240;

    private final double value;
    private final boolean scaled;

    private Rbf(double value, boolean scaled) {
        if (!(value > 0 && value < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException(
                    (scaled ? "the factor on gamma" : "gamma") + " must be positive and finite, not " + value);
        }
        this.value = value;
        this.scaled = scaled;
    }

    /** The gamma that scikit-learn calls "scale": 1 / (n times the variance of all the values), or 1 if they are all equal. */
    public static Rbf scaled() {
        return scaled(1);
    }

    /** The gamma of {@link #scaled()}, times a factor. */
    public static Rbf scaled(double factor) {
        return new Rbf(factor, true);
    }

    /** This gamma, from 1e-240 to 1e240. */
    public static Rbf gamma(double gamma) {
        return new Rbf(inRange(new Rbf(gamma, false).value), false);
    }

    double gammaFor(Moments moments) {
        return inRange(
                !scaled || moments.variance() == 0 ? value : value / (moments.mean().length * moments.variance()));
    }

    private static double inRange(double gamma) {
        if (!(gamma >= LEAST && gamma <= MOST)) {
            throw new IllegalArgumentException(
                    "gamma must be from " + LEAST + " to " + MOST + ", but is " + gamma + "; rescale the rows");
        }
        return gamma;
    }

    @Override
    public String toString() {
        return (scaled ? "Rbf.scaled(" : "Rbf.gamma(") + value + ")";
    }
}
