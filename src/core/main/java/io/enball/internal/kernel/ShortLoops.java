package io.enball.internal.kernel;

/** The plain loops for one dimension under eight. Results and weights begin at index {@code at}. */
interface ShortLoops {
    /** Some rows in an array: the p-th of {@code count} starts at {@code base + dimension * picks[first + p]}. */
    final class Window {
        double[] values = {};
        int[] picks = {};
        int base;
        int first;
        int count;
    }

    /** For consecutive rows, the first of which starts at {@code base}. */
    void distances(double[] values, int base, int count, double[] x, double[] into, int at);

    void distancesAndSlopes(Window rows, double[] x, double[] d, double[] squared, double[] slopes, int at);

    void combine(Window rows, double[] weights, int at, double[] x, double[] into);

    /** For up to three columns, where a vector loop gains under a tenth of a solve. */
    default void rankProduct(Window rows, double[] weights, int at, double[] x, double[] d, double[] into) {
        throw new AssertionError("wider rows take FewColumnProduct");
    }
}
