package io.enball;

import io.enball.internal.jobs.rbf.Gamma;

/** How narrow the kernel K(a, b) = exp(-gamma |a - b|^2) is. A larger gamma follows the data more closely. It is immutable. */
public final class Rbf {
    private final Gamma gamma;

    private Rbf(double value, boolean scaled) {
        gamma = new Gamma(value, scaled);
    }

    /** The gamma that scikit-learn calls "scale": 1 / (n times the variance of all the values), or 1 if they are all equal. Row weights count in that variance, as copies of the rows would. */
    public static Rbf scaled() {
        return scaled(1);
    }

    /** The gamma of {@link #scaled()}, times a factor. */
    public static Rbf scaled(double factor) {
        return new Rbf(factor, true);
    }

    /** This gamma, from 1e-240 to 1e240. */
    public static Rbf gamma(double gamma) {
        return new Rbf(gamma, false);
    }

    Gamma gamma() {
        return gamma;
    }

    @Override
    public String toString() {
        return (gamma.scaled() ? "Rbf.scaled(" : "Rbf.gamma(") + gamma.value() + ")";
    }
}
