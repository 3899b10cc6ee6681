package io.enball.internal.engine.kernel;

/** The parameters of kernel (b). */
public record Softmax(double shift, double mu, double cut) {
    /** Exponents below this give a weight of 0, which keeps subnormal numbers out of later products. */
    public static final double MIN_EXPONENT = -600;
}
