package io.enball.internal.engine.kernel;

import org.jspecify.annotations.Nullable;

/**
 * The plain loops for rows of under eight columns. A loop over so few columns would be mostly overhead, so the first are written out, behind
 * tests that never change. Results and weights begin at index {@code at}.
 */
final class PlainShortRows {
    private final int n;

    /** Some rows in an array: the p-th of {@code count} starts at {@code base + dimension * picks[first + p]}. */
    static final class Window {
        double[] values = {};
        int[] picks = {};
        int base;
        int first;
        int count;
    }

    PlainShortRows(int dimension) {
        n = dimension;
    }

    /** The twin of {@link VectorShortRows}, for consecutive rows, the first of which starts at {@code base}. */
    void distances(double[] values, int base, int count, double[] x, double[] into, int at) {
        int n = this.n, last = n - 1;
        double x0 = x[0],
                x1 = x[Math.min(1, last)],
                x2 = x[Math.min(2, last)],
                x3 = x[Math.min(3, last)],
                x4 = x[Math.min(4, last)],
                x5 = x[Math.min(5, last)],
                x6 = x[Math.min(6, last)];
        for (int i = at, s = base; i < at + count; i++, s += n) {
            double sum = square(x0 - values[s]);
            sum = n > 1 ? sum + square(x1 - values[s + 1]) : sum;
            sum = n > 2 ? sum + square(x2 - values[s + 2]) : sum;
            if (n > 3) {
                sum += square(x3 - values[s + 3]);
                sum = n > 4 ? sum + square(x4 - values[s + 4]) : sum;
                sum = n > 5 ? sum + square(x5 - values[s + 5]) : sum;
                sum = n > 6 ? sum + square(x6 - values[s + 6]) : sum;
            }
            into[i] = sum;
        }
    }

    private static double square(double value) {
        return value * value;
    }

    void distancesAndSlopes(Window rows, double[] x, double[] d, double[] squared, double[] slopes, int at) {
        double[] values = rows.values;
        int n = this.n, second = Math.min(1, n - 1), third = Math.min(2, n - 1);
        double x0 = x[0], x1 = x[second], x2 = x[third], d0 = d[0], d1 = d[second], d2 = d[third];
        for (int p = 0; p < rows.count; p++) {
            int s = rows.base + n * rows.picks[rows.first + p];
            double u0 = x0 - values[s], u1 = n > 1 ? x1 - values[s + 1] : 0, u2 = n > 2 ? x2 - values[s + 2] : 0;
            double sum = u0 * u0 + u1 * u1 + u2 * u2, slope = u0 * d0 + u1 * d1 + u2 * d2;
            for (int j = 3; j < n; j++) {
                double u = x[j] - values[s + j];
                sum += u * u;
                slope += u * d[j];
            }
            squared[at + p] = sum;
            slopes[at + p] = slope;
        }
    }

    /** Adds the sum of w (x - c). With a direction, each weight is first multiplied by its row's slope, which makes this kernel (c). */
    void combine(Window rows, double[] weights, int at, double[] x, double @Nullable [] d, double[] into) {
        double[] values = rows.values;
        int n = this.n, second = Math.min(1, n - 1), third = Math.min(2, n - 1);
        double x0 = x[0], x1 = x[second], x2 = x[third], sum0 = into[0], sum1 = into[second], sum2 = into[third];
        for (int p = 0; p < rows.count; p++) {
            int s = rows.base + n * rows.picks[rows.first + p];
            double u0 = x0 - values[s], u1 = n > 1 ? x1 - values[s + 1] : 0, u2 = n > 2 ? x2 - values[s + 2] : 0;
            double weight = weights[at + p];
            if (d != null) {
                double slope = u0 * d[0] + u1 * d[second] + u2 * d[third];
                for (int j = 3; j < n; j++) {
                    slope += (x[j] - values[s + j]) * d[j];
                }
                weight *= slope;
            }
            sum0 += weight * u0;
            sum1 += weight * u1;
            sum2 += weight * u2;
            for (int j = 3; j < n; j++) {
                into[j] += weight * (x[j] - values[s + j]);
            }
        }
        // In this order, a column that the rows lack is overwritten.
        into[third] = sum2;
        into[second] = sum1;
        into[0] = sum0;
    }
}
