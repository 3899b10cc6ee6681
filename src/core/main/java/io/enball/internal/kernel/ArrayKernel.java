package io.enball.internal.kernel;

import io.enball.internal.rows.Rows;

/** The kernels on heap arrays. Ranges are [from, to). Nothing allocates, and nothing is thread-safe. */
public interface ArrayKernel {
    /** Exponents below this give a weight of 0, which keeps subnormal numbers out of later products. */
    double LEAST_EXPONENT = -600;

    /** The height and width of the tile that {@link #dots} computes. */
    int TILE = 3;

    double dot(double[] a, int aFrom, double[] b, int bFrom, int length);

    default double dot(double[] a, double[] b) {
        return dot(a, 0, b, 0, a.length);
    }

    /** Adds {@code factor * a} to the first {@code length} entries of {@code into}. */
    void addScaled(double factor, double[] a, double[] into, int length);

    /**
     * Sets {@code into[r * TILE + c]} to the dot product, over the columns [from, to), of the rows of {@code values}
     * that begin at {@code starts[i + r]} and {@code starts[j + c]}.
     */
    void dots(double[] values, int[] starts, int i, int j, int from, int to, double[] into);

    /** The largest entry, or NaN if there is one. */
    double max(double[] values, int from, int to);

    /**
     * The first of the points that are farthest from x, or -1 if their squared distances have no finite sum.
     *
     * @param columns coordinate j of point i is at {@code j * count + i}
     * @param count a multiple of {@link Rows#SHORTEST_LONG_ROW}
     */
    int farthest(double[] columns, int count, double[] x);

    /** Sums each of {@code count} runs of {@code run} neighbours, at most seven. */
    void sumRuns(double[] values, int run, int count, double[] into, int at);

    /** Writes f_i = sqrt(squared_i + mu^2) + r_i, NaN where r_i is negative, and returns their {@link #max}. */
    double reaches(double[] squared, double[] radii, double mu, double[] into, int from, int to);

    /**
     * Writes each f_i at a point on a line, less {@code line.shift}, and returns their {@link #max}. The change from
     * the line's start is computed apart from f_i itself, so it keeps its accuracy however small it is.
     */
    double reachesAlong(Line line, double step, double[] into, int from, int to);

    /**
     * Kernel (b). Writes exp((f_i - shift) / mu) and returns their sum, for a shift no less than any f_i. In the same
     * sweep it lists, from {@code kept[from]} on, the indices whose term is at least {@code cut}, and ends a list
     * shorter than the range with -1.
     */
    double shiftedExp(double[] f, Softmax softmax, double[] into, int[] kept, int from, int to);

    /** The parameters of {@link #shiftedExp}. */
    record Softmax(double shift, double mu, double cut) {}

    /** Every row's |x - c_i|^2, (x - c_i) . d and r_i, from which f_i follows anywhere on the line x + step * d. */
    @SuppressWarnings("ArrayRecordComponent") // A bundle of views, never compared.
    record Line(double[] squared, double[] slopes, double[] radii, double directionSquared, double mu, double shift) {}
}
