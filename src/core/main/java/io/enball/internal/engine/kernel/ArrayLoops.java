package io.enball.internal.engine.kernel;

/**
 * The innermost loops of {@link ArrayKernel}, which says what each computes. {@link VectorArrays} takes only whole steps of eight values, and for
 * {@link #max} of sixteen. {@link PlainArrays} is its twin. Nothing here has any state.
 */
interface ArrayLoops {
    /** Adding this leaves the nearest integer in a double's low bits. */
    double ROUNDER = 0x1.8p52;

    double LOG2_E = 0x1.71547652b82fep0;

    /** ln 2 in two parts, the first short enough that its product with an exponent is exact. */
    double LN2_HIGH = 0x1.62e42feep-1, LN2_LOW = 0x1.a39ef35793c76p-33;

    /** The length is a multiple of eight, for the twin too. The sum runs in sixteen slots. */
    double dot(double[] a, int aFrom, double[] b, int bFrom, int length);

    double max(double[] values, int from, int to);

    int farthest(double[] columns, int count, double[] x, boolean radii);

    double reaches(double[] squared, double[] radii, double mu, double[] into, int from, int to);

    double reachesAlong(Line line, double step, double[] into, int from, int to);

    /** Adds the terms to the eight {@code sums} in turn, lists from {@code kept[next]} on, and returns the list's end. */
    int shiftedExp(double[] f, Softmax softmax, double[] into, double[] sums, int[] kept, int next, int from, int to);

    void dissimilarities(double[] squared, double gamma, int from, int to);
}
