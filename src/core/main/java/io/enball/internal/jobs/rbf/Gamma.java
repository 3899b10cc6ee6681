package io.enball.internal.jobs.rbf;

/** A Gaussian kernel's gamma: a number, or a factor on the one that suits the rows. */
public record Gamma(double value, boolean scaled) {
    /** Between these, a squared distance that overflows or underflows cannot matter. */
    private static final double LEAST = 1e-240, MOST = 1e240;

    public Gamma {
        if (!(value > 0 && value < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException(
                    (scaled ? "the factor on gamma" : "gamma") + " must be positive and finite, not " + value);
        }
        value = scaled ? value : inRange(value);
    }

    double of(Moments moments) {
        return inRange(!scaled || moments.constant() ? value : value / (moments.dimension() * moments.variance()));
    }

    private static double inRange(double gamma) {
        if (!(gamma >= LEAST && gamma <= MOST)) {
            throw new IllegalArgumentException(
                    "gamma must be from " + LEAST + " to " + MOST + ", but is " + gamma + "; rescale the rows");
        }
        return gamma;
    }
}
