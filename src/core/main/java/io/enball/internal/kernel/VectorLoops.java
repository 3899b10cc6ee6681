package io.enball.internal.kernel;

import static io.enball.internal.kernel.VectorLanes.DOUBLES;
import static io.enball.internal.kernel.VectorLanes.LANES;

import java.util.Arrays;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;

/**
 * What the vector loops share: their shuffles, and rows that are shorter than a vector. Lanes are summed in registers,
 * since a vector stored to a heap array usually straddles two cache lines, which can halve the speed.
 *
 * <p>Each subclass spells out the same loops around its own load. One loop with the load behind a call would be
 * compiled for every storage that the JVM has seen, and box its vectors.
 */
abstract class VectorLoops extends RowLoops {
    /**
     * A row's last vector overlaps the one before, since masked loads are slow without AVX-512. From index k, this
     * holds 1 for the last k lanes and 0 for those already counted.
     */
    static final double[] TAIL = new double[2 * LANES];

    static {
        Arrays.fill(TAIL, LANES, 2 * LANES, 1);
    }

    /** Swaps of lanes that are 1, 2 and 4 apart, and the upper lane of each such pair. */
    static final VectorShuffle<Double> SWAP_1 = shuffle(1, 0, 3, 2, 5, 4, 7, 6),
            SWAP_2 = shuffle(2, 3, 0, 1, 6, 7, 4, 5),
            SWAP_4 = shuffle(4, 5, 6, 7, 0, 1, 2, 3);

    static final VectorMask<Double> UPPER_1 = VectorMask.fromLong(DOUBLES, 0xAA),
            UPPER_2 = VectorMask.fromLong(DOUBLES, 0xCC);

    /** Takes lanes that alternate between two vectors' results into order. */
    static final VectorShuffle<Double> UNZIP = LANES == 8 ? shuffle(0, 2, 4, 6, 1, 3, 5, 7) : shuffle(0, 2, 1, 3);

    /** In three vectors of triples, each lane holds each part once. These blend one part together, and order it. */
    static final VectorMask<Double> SECOND_0 = holding(1, 0),
            SECOND_1 = holding(1, 1),
            SECOND_2 = holding(1, 2),
            THIRD_0 = holding(2, 0),
            THIRD_1 = holding(2, 1),
            THIRD_2 = holding(2, 2);

    static final VectorShuffle<Double> PART_0 = shuffle(0, 3, 6, 9, 12, 15, 18, 21),
            PART_1 = shuffle(1, 4, 7, 10, 13, 16, 19, 22),
            PART_2 = shuffle(2, 5, 8, 11, 14, 17, 20, 23);

    /** x86 has no shuffle of two doubles. Two lanes have only one order to add in, so {@code reduceLanes} serves. */
    static final boolean SHUFFLES = LANES > 2;

    /**
     * LANES, in a form that C2 cannot count by. It would split a counted loop in three, with checks before each part,
     * and for a row of 100 columns that costs a quarter of the speed.
     */
    final int stride = LANES;

    private static VectorShuffle<Double> shuffle(int... sources) {
        int[] wrapped = new int[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            wrapped[lane] = sources[lane] % LANES;
        }
        return VectorShuffle.fromArray(DOUBLES, wrapped, 0);
    }

    private static VectorMask<Double> holding(int vector, int part) {
        long bits = 0;
        for (int lane = 0; lane < LANES; lane++) {
            bits |= (vector * LANES + lane) % 3 == part ? 1L << lane : 0;
        }
        return VectorMask.fromLong(DOUBLES, bits);
    }

    abstract double value(long index);

    abstract void vectorDistances(int rows, double[] x, int from, int to, double[] squared);

    abstract void vectorSlopes(int rows, double[] x, double[] d, int from, int to, double[] squared, double[] slopes);

    abstract void wholePairs(long first, int rows, double[] pattern, double[] into, int at);

    abstract void wholeTriples(long first, int rows, double[] pattern, double[] into, int at);

    abstract void vectorCombine(int rows, double[] x, double[] weights, double[] into, int from, int to);

    abstract void wholeSquares(long first, int length, double[] pattern, double[] into);

    @Override
    final void distances(int rows, double[] x, int from, int to, double[] squared) {
        if (to >= LANES) {
            vectorDistances(rows, x, from, to, squared);
            return;
        }
        for (int row = 0; row < rows; row++) {
            double square = 0;
            for (int j = 0; j < to; j++) {
                double offset = x[j] - value(starts[row] + j);
                square += offset * offset;
            }
            squared[row] = square;
        }
    }

    @Override
    final void distancesAndSlopes(
            int rows, double[] x, double[] d, int from, int to, double[] squared, double[] slopes) {
        if (to >= LANES) {
            vectorSlopes(rows, x, d, from, to, squared, slopes);
            return;
        }
        for (int row = 0; row < rows; row++) {
            double square = 0, slope = 0;
            for (int j = 0; j < to; j++) {
                double offset = x[j] - value(starts[row] + j);
                square += offset * offset;
                slope += offset * d[j];
            }
            squared[row] = square;
            slopes[row] = slope;
        }
    }

    @Override
    final void combine(int rows, double[] x, double[] weights, double[] into, int from, int to) {
        if (to >= LANES) {
            vectorCombine(rows, x, weights, into, from, to);
            return;
        }
        for (int j = 0; j < to; j++) {
            double sum = into[j];
            for (int row = 0; row < rows; row++) {
                sum += weights[row] * (x[j] - value(starts[row] + j));
            }
            into[j] = sum;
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

    @Override
    final int shortDistances(long first, int rows, int dimension, double[] pattern, double[] into, int at) {
        int whole = SHUFFLES ? rows & -LANES : 0;
        if (dimension == 2) {
            wholePairs(first, whole, pattern, into, at);
        } else {
            wholeTriples(first, whole, pattern, into, at);
        }
        return whole;
    }
}
