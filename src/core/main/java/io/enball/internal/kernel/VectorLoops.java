package io.enball.internal.kernel;

import static io.enball.internal.kernel.VectorLanes.LANES;

/**
 * What the vector loops share: the sums of lanes, and the columns left over after the last whole vector, which are
 * scalar because masked loads are slow without AVX-512.
 *
 * <p>Each subclass spells out the same loops around its own load. One loop with the load behind a call would be
 * compiled for every storage that the JVM has seen, and box its vectors.
 */
abstract class VectorLoops extends RowLoops {
    /** Where the whole-vector loops store their accumulators, in the order of {@link #sums}. */
    final double[] lanes = new double[2 * GROUP * LANES];

    abstract double value(long index);

    abstract void wholeDistances(double[] x, int from, int to);

    abstract void wholeDistancesAndSlopes(double[] x, double[] d, int from, int to);

    abstract void wholeCombine(double[] x, double[] weights, int at, double[] into, int from, int to);

    abstract void wholeSquares(long first, int length, double[] pattern, double[] into);

    @Override
    final void distances(double[] x, int from, int to) {
        int whole = to & -LANES;
        wholeDistances(x, from, whole);
        for (int k = 0; k < GROUP; k++) {
            sums[k] += VectorLanes.total(lanes, k);
        }
        for (int j = whole; j < to; j++) {
            for (int k = 0; k < GROUP; k++) {
                double offset = x[j] - value(starts[k] + j);
                sums[k] += offset * offset;
            }
        }
    }

    @Override
    final void distancesAndSlopes(double[] x, double[] d, int from, int to) {
        int whole = to & -LANES;
        if (whole > from) {
            wholeDistancesAndSlopes(x, d, from, whole);
            for (int k = 0; k < 2 * GROUP; k++) {
                sums[k] += VectorLanes.total(lanes, k);
            }
        }
        for (int j = whole; j < to; j++) {
            for (int k = 0; k < GROUP; k++) {
                double offset = x[j] - value(starts[k] + j);
                sums[k] += offset * offset;
                sums[GROUP + k] += offset * d[j];
            }
        }
    }

    @Override
    final void combine(double[] x, double[] weights, int at, double[] into, int from, int to) {
        int whole = to & -LANES;
        if (whole > from) {
            wholeCombine(x, weights, at, into, from, whole);
        }
        for (int j = whole; j < to; j++) {
            for (int k = 0; k < GROUP; k++) {
                into[j] += weights[at + k] * (x[j] - value(starts[k] + j));
            }
        }
    }

    @Override
    final void squares(long first, int length, double[] pattern, double[] into) {
        int whole = length & -LANES;
        wholeSquares(first, whole, pattern, into);
        for (int j = whole; j < length; j++) {
            double offset = pattern[j] - value(first + j);
            into[j] = offset * offset;
        }
    }
}
