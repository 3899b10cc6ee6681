package io.enball.internal.kernel;

/** The row loops in plain Java, over a heap array. */
final class ScalarLoops extends RowLoops {
    private final double[] values;

    ScalarLoops(double[] values) {
        this.values = values;
    }

    @Override
    void distances(int rows, double[] x, int from, int to, double[] squared) {
        for (int row = 0; row < rows; row += GROUP) {
            int a = (int) starts[row], b = (int) starts[row + 1], c = (int) starts[row + 2], e = (int) starts[row + 3];
            double qa = 0, qb = 0, qc = 0, qe = 0;
            for (int j = from; j < to; j++) {
                double ua = x[j] - values[a + j], ub = x[j] - values[b + j];
                double uc = x[j] - values[c + j], ue = x[j] - values[e + j];
                qa += ua * ua;
                qb += ub * ub;
                qc += uc * uc;
                qe += ue * ue;
            }
            squared[row] = qa;
            squared[row + 1] = qb;
            squared[row + 2] = qc;
            squared[row + 3] = qe;
        }
    }

    @Override
    void distancesAndSlopes(int rows, double[] x, double[] d, int from, int to, double[] squared, double[] slopes) {
        for (int row = 0; row < rows; row++) {
            int start = (int) starts[row];
            double square = 0, slope = 0;
            for (int j = from; j < to; j++) {
                double offset = x[j] - values[start + j];
                square += offset * offset;
                slope += offset * d[j];
            }
            squared[row] = square;
            slopes[row] = slope;
        }
    }

    @Override
    void combine(int rows, double[] x, double[] weights, double[] into, int from, int to) {
        for (int row = 0; row < rows; row++) {
            int start = (int) starts[row];
            double weight = weights[row];
            for (int j = from; j < to; j++) {
                into[j] += weight * (x[j] - values[start + j]);
            }
        }
    }

    @Override
    void squares(long first, int length, double[] pattern, double[] into) {
        for (int j = 0; j < length; j++) {
            double offset = pattern[j] - values[(int) first + j];
            into[j] = offset * offset;
        }
    }
}
