package io.enball.internal.kernel;

/**
 * The innermost loops of {@link ArrayKernel}, which says what each computes. The vector versions take only whole steps
 * of eight values, and {@link #max} of sixteen. Nothing here has any state.
 */
interface ArrayLoops {
    /** Adding this leaves the nearest integer in a double's low bits. */
    double ROUNDER = 0x1.8p52;

    double LOG2_E = 0x1.71547652b82fep0;

    /** ln 2 in two parts, the first short enough that its product with an exponent is exact. */
    double LN2_HIGH = 0x1.62e42feep-1, LN2_LOW = 0x1.a39ef35793c76p-33;

    @SuppressWarnings("MutablePublicArray") // The interface is not public.
    double[] LANE_NUMBERS = {0, 1, 2, 3, 4, 5, 6, 7};

    /** The length is a multiple of eight, for the twins too. */
    double dot(double[] a, int aFrom, double[] b, int bFrom, int length);

    /** See {@link Panel#multiply}. Entry k of the panel's vector c is at {@code (c & -8) depth + 8 k + (c & 7)}. */
    void tileProduct(double[] values, int[] starts, double[] panel, int depth, int columns, double[] into);

    double max(double[] values, int from, int to);

    int farthestPoint(double[] columns, int count, double[] x);

    int farthestBall(double[] columns, int count, double[] x);

    double reaches(double[] squared, double[] radii, double mu, double[] into, int from, int to);

    void reachesAlong(ArrayKernel.Line line, double step, double[] into, int from, int to);

    /** Adds the terms to the eight {@code sums} in turn, lists from {@code kept[next]} on, and returns the list's end. */
    int shiftedExp(
            double[] f,
            ArrayKernel.Softmax softmax,
            double[] into,
            double[] sums,
            int[] kept,
            int next,
            int from,
            int to);

    /** See {@link ArrayKernel#floatTile}. */
    void floatTile(float[] a, int aFrom, float[] b, int bFrom, int depth, float[] into);

    void floatDissimilarities(
            float[] tile, float[] aSquares, int aFrom, float[] bSquares, int bFrom, float[] weights, float[] sums);

    void dissimilarities(double[] squared, double gamma, int from, int to);
}
