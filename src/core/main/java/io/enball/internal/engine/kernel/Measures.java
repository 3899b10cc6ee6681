package io.enball.internal.engine.kernel;

import org.jspecify.annotations.Nullable;

/** What a call of kernel (a) takes and gives. A row has the same index in each of the last four arrays. An output that is not wanted is null. */
final class Measures {
    double[] x = {}, d = {};
    double mu;
    double[] radii = {};
    /** |x - c_i|^2, (x - c_i) . d and f_i. */
    double @Nullable [] squared, slopes, reaches;

    Measures set(double[] point, double[] direction, double @Nullable [] squares, double @Nullable [] dots) {
        x = point;
        d = direction;
        squared = squares;
        slopes = dots;
        reaches = null;
        return this;
    }

    Measures withReaches(double smoothing, double[] rowRadii, double[] into) {
        mu = smoothing;
        radii = rowRadii;
        reaches = into;
        return this;
    }
}
