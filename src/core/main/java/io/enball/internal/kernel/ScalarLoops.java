package io.enball.internal.kernel;

/** The row loops in plain Java, over a heap array. */
final class ScalarLoops extends RowLoops {
    private final double[] values;

    ScalarLoops(double[] values) {
        this.values = values;
    }

    @Override
    void distances(double[] x, int from, int to) {
        int a = (int) starts[0], b = (int) starts[1], c = (int) starts[2], e = (int) starts[3];
        double qa = 0, qb = 0, qc = 0, qe = 0;
        for (int j = from; j < to; j++) {
            double ua = x[j] - values[a + j], ub = x[j] - values[b + j];
            double uc = x[j] - values[c + j], ue = x[j] - values[e + j];
            qa += ua * ua;
            qb += ub * ub;
            qc += uc * uc;
            qe += ue * ue;
        }
        sums[0] += qa;
        sums[1] += qb;
        sums[2] += qc;
        sums[3] += qe;
    }

    @Override
    void distancesAndSlopes(double[] x, double[] d, int from, int to) {
        for (int k = 0; k < GROUP; k++) {
            int start = (int) starts[k];
            double squared = 0, slope = 0;
            for (int j = from; j < to; j++) {
                double offset = x[j] - values[start + j];
                squared += offset * offset;
                slope += offset * d[j];
            }
            sums[k] += squared;
            sums[GROUP + k] += slope;
        }
    }

    @Override
    void combine(double[] x, double[] weights, int at, double[] into, int from, int to) {
        for (int k = 0; k < GROUP; k++) {
            int start = (int) starts[k];
            double weight = weights[at + k];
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
