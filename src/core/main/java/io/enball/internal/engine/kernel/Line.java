package io.enball.internal.engine.kernel;

/** Every row's |x - c_i|^2, (x - c_i) . d and r_i, from which f_i follows anywhere on the line x + step d. */
@SuppressWarnings("ArrayRecordComponent") // A bundle of views, never compared.
public record Line(
        double[] squared, double[] slopes, double[] radii, double directionSquared, double mu, double shift) {}
