package io.enball.internal.kernel;

/** The array kernels in plain Java. The vector kernels use them for what is left after their last whole vector. */
class ScalarArrayKernel implements ArrayKernel {
    @Override
    public double dot(double[] a, int aFrom, double[] b, int bFrom, int length) {
        double sum = 0;
        for (int j = 0; j < length; j++) {
            sum += a[aFrom + j] * b[bFrom + j];
        }
        return sum;
    }

    @Override
    public final void addScaled(double factor, double[] a, double[] into, int length) {
        // C2 vectorises this loop by itself.
        for (int j = 0; j < length; j++) {
            into[j] += factor * a[j];
        }
    }

    @Override
    public void dots(double[] values, int[] starts, int i, int j, int from, int to, double[] into) {
        int b0 = starts[j], b1 = starts[j + 1], b2 = starts[j + 2];
        for (int r = 0; r < TILE; r++) {
            int a = starts[i + r];
            double s0 = 0, s1 = 0, s2 = 0;
            for (int k = from; k < to; k++) {
                s0 += values[a + k] * values[b0 + k];
                s1 += values[a + k] * values[b1 + k];
                s2 += values[a + k] * values[b2 + k];
            }
            into[r * TILE] = s0;
            into[r * TILE + 1] = s1;
            into[r * TILE + 2] = s2;
        }
    }

    @Override
    public double max(double[] values, int from, int to) {
        double max = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            max = Math.max(max, values[i]);
        }
        return max;
    }

    @Override
    public int farthest(double[] columns, int count, double[] x) {
        double best = 0, total = 0;
        int bestRow = 0;
        for (int i = 0; i < count; i++) {
            double squared = 0;
            for (int j = 0; j < x.length; j++) {
                double offset = columns[j * count + i] - x[j];
                squared += offset * offset;
            }
            total += squared;
            if (squared > best) {
                best = squared;
                bestRow = i;
            }
        }
        return total < Double.POSITIVE_INFINITY ? bestRow : -1;
    }

    @Override
    public final void sumRuns(double[] values, int run, int count, double[] into, int at) {
        for (int i = 0, j = 0; i < count; i++, j += run) {
            // A loop this short would be mostly set-up. The tests go the same way for every row.
            double sum = values[j] + (run > 1 ? values[j + 1] : 0) + (run > 2 ? values[j + 2] : 0);
            if (run > 3) {
                sum += values[j + 3]
                        + (run > 4 ? values[j + 4] : 0)
                        + (run > 5 ? values[j + 5] : 0)
                        + (run > 6 ? values[j + 6] : 0);
            }
            into[at + i] = sum;
        }
    }

    @Override
    public double reaches(double[] squared, double[] radii, double mu, double[] into, int from, int to) {
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            into[i] = radii[i] < 0 ? Double.NaN : Math.sqrt(squared[i] + mu * mu) + radii[i];
            largest = Math.max(largest, into[i]);
        }
        return largest;
    }

    @Override
    public final double reachesAlong(Line line, double step, double[] into, int from, int to) {
        writeReachesAlong(line, step, into, from, to);
        return max(into, from, to);
    }

    void writeReachesAlong(Line line, double step, double[] into, int from, int to) {
        double muSquared = line.mu() * line.mu();
        for (int i = from; i < to; i++) {
            double growth = (2 * line.slopes()[i] + step * line.directionSquared()) * step;
            double before = Math.sqrt(line.squared()[i] + muSquared);
            double after = Math.sqrt(Math.abs(line.squared()[i] + growth) + muSquared);
            into[i] = (before + line.radii()[i] - line.shift()) + growth / (before + after);
        }
    }

    @Override
    public double shiftedExp(double[] f, Softmax softmax, double[] into, int[] kept, int from, int to) {
        return finishExp(f, softmax, into, kept, from, from, to);
    }

    /** Kernel (b) for the range [from, to), with its list going on at {@code kept[next]}. */
    static double finishExp(double[] f, Softmax softmax, double[] into, int[] kept, int next, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            double exponent = (f[i] - softmax.shift()) / softmax.mu();
            // Math.exp gives other bits once it is compiled, on some processors.
            into[i] = exponent < LEAST_EXPONENT ? 0 : StrictMath.exp(exponent);
            sum += into[i];
            if (into[i] >= softmax.cut()) {
                kept[next++] = i;
            }
        }
        if (next < to) {
            kept[next] = -1;
        }
        return sum;
    }
}
