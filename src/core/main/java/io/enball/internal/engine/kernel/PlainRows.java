package io.enball.internal.engine.kernel;

import static io.enball.internal.engine.warmup.LoopChoice.HAS_FMA;

import io.enball.internal.engine.rows.Storage;
import org.jspecify.annotations.Nullable;

/** The twin of {@link VectorRows}. It reads only doubles in one array, so that a cold JVM has one set of loops to compile. */
final class PlainRows extends RowLoops {
    private final double[] values;
    private final int origin, step, n;
    private final int[] quadRows = new int[QUAD];
    private final double[] quadWeights = new double[QUAD];

    private PlainRows(Storage storage) {
        values = (double[]) storage.address().memory();
        origin = (int) storage.address().origin();
        step = (int) storage.address().step();
        n = storage.columns();
    }

    /** Unlike a constructor, this lets the caller's class be verified without loading this one. */
    static RowLoops of(Storage rows) {
        return new PlainRows(rows);
    }

    @Override
    RowLoops over(Storage rows) {
        return new PlainRows(rows);
    }

    @Override
    double reaches(Measures measures, long offset, int @Nullable [] picks, int from, int to) {
        if (Padding.NEVER) {
            Padding.add(
                    9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9);
        }
        double[] squared = measures.squared, slopes = measures.slopes, reaches = measures.reaches;
        double largest = 0;
        for (int p = from; p < to; p++) {
            int row = origin + step * (int) (offset + (picks == null ? p : picks[p]));
            double square = 0, slope = 0;
            for (int block = 0, end; block < n; block = end) {
                end = blockEnd(block, n);
                square += squared == null && reaches == null ? 0 : square(row, measures.x, block, end);
                slope += slopes == null ? 0 : slope(row, measures.x, measures.d, block, end);
            }
            if (squared != null) {
                squared[p] = square;
            }
            if (slopes != null) {
                slopes[p] = slope;
            }
            if (reaches != null) {
                double radius = measures.radii[p],
                        f = radius < 0 ? Double.NaN : Math.sqrt(square + measures.mu * measures.mu) + radius;
                reaches[p] = f;
                largest = f <= largest ? largest : Math.max(largest, f);
            }
        }
        return largest;
    }

    @Override
    void rankProduct(int[] picks, double[] weights, int from, int to, double[] x, double[] d, double[] into) {
        addUp(picks, weights, from, to, x, d, into);
    }

    @Override
    void combine(int[] picks, double[] weights, int from, int to, double[] x, double[] into) {
        addUp(picks, weights, from, to, x, null, into);
    }

    /** With a direction, each weight is multiplied by its row's slope. */
    private void addUp(
            int[] picks, double[] weights, int from, int to, double[] x, double @Nullable [] d, double[] into) {
        int quarter = quarterOf(from, to);
        int[] rows = quadRows;
        for (int first = from; first < from + quarter; first++) {
            for (int k = 0, p = first; k < QUAD; k++, p += quarter) {
                rows[k] = origin + step * picks[Math.min(p, to - 1)];
                quadWeights[k] = (p < to ? weights[p] : 0) * (d == null ? 1 : slope(rows[k], x, d, 0, n));
            }
            addQuad(x, into);
        }
    }

    private void addQuad(double[] x, double[] into) {
        if (Padding.NEVER) {
            Padding.add(
                    9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9);
        }
        int a = quadRows[0], b = quadRows[1], c = quadRows[2], e = quadRows[3];
        double wa = quadWeights[0], wb = quadWeights[1], wc = quadWeights[2], we = quadWeights[3];
        for (int j = 0; j < n; j++) {
            double ua = x[j] - values[a + j],
                    ub = x[j] - values[b + j],
                    uc = x[j] - values[c + j],
                    ue = x[j] - values[e + j];
            into[j] = HAS_FMA
                    ? Math.fma(ue, we, Math.fma(uc, wc, Math.fma(ub, wb, Math.fma(ua, wa, into[j]))))
                    : into[j] + ua * wa + ub * wb + uc * wc + ue * we;
        }
    }

    /** |x - c|^2 over one block of columns. */
    private double square(int row, double[] x, int from, int to) {
        double[] c = values;
        double s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0;
        int whole = to & -SLOTS;
        for (int j = from; j < whole; j += SLOTS) {
            double u0 = x[j] - c[row + j],
                    u1 = x[j + 1] - c[row + j + 1],
                    u2 = x[j + 2] - c[row + j + 2],
                    u3 = x[j + 3] - c[row + j + 3];
            double u4 = x[j + 4] - c[row + j + 4],
                    u5 = x[j + 5] - c[row + j + 5],
                    u6 = x[j + 6] - c[row + j + 6],
                    u7 = x[j + 7] - c[row + j + 7];
            s0 = HAS_FMA ? Math.fma(u0, u0, s0) : u0 * u0 + s0;
            s1 = HAS_FMA ? Math.fma(u1, u1, s1) : u1 * u1 + s1;
            s2 = HAS_FMA ? Math.fma(u2, u2, s2) : u2 * u2 + s2;
            s3 = HAS_FMA ? Math.fma(u3, u3, s3) : u3 * u3 + s3;
            s4 = HAS_FMA ? Math.fma(u4, u4, s4) : u4 * u4 + s4;
            s5 = HAS_FMA ? Math.fma(u5, u5, s5) : u5 * u5 + s5;
            s6 = HAS_FMA ? Math.fma(u6, u6, s6) : u6 * u6 + s6;
            s7 = HAS_FMA ? Math.fma(u7, u7, s7) : u7 * u7 + s7;
        }
        if (whole < to) {
            int j = to - SLOTS, k = to - whole;
            double u0 = (x[j] - c[row + j]) * FRESH[k],
                    u1 = (x[j + 1] - c[row + j + 1]) * FRESH[k + 1],
                    u2 = (x[j + 2] - c[row + j + 2]) * FRESH[k + 2],
                    u3 = (x[j + 3] - c[row + j + 3]) * FRESH[k + 3];
            double u4 = (x[j + 4] - c[row + j + 4]) * FRESH[k + 4],
                    u5 = (x[j + 5] - c[row + j + 5]) * FRESH[k + 5],
                    u6 = (x[j + 6] - c[row + j + 6]) * FRESH[k + 6],
                    u7 = (x[j + 7] - c[row + j + 7]) * FRESH[k + 7];
            s0 = HAS_FMA ? Math.fma(u0, u0, s0) : u0 * u0 + s0;
            s1 = HAS_FMA ? Math.fma(u1, u1, s1) : u1 * u1 + s1;
            s2 = HAS_FMA ? Math.fma(u2, u2, s2) : u2 * u2 + s2;
            s3 = HAS_FMA ? Math.fma(u3, u3, s3) : u3 * u3 + s3;
            s4 = HAS_FMA ? Math.fma(u4, u4, s4) : u4 * u4 + s4;
            s5 = HAS_FMA ? Math.fma(u5, u5, s5) : u5 * u5 + s5;
            s6 = HAS_FMA ? Math.fma(u6, u6, s6) : u6 * u6 + s6;
            s7 = HAS_FMA ? Math.fma(u7, u7, s7) : u7 * u7 + s7;
        }
        return ((s0 + s4) + (s2 + s6)) + ((s1 + s5) + (s3 + s7));
    }

    /** (x - c) . d, likewise. */
    private double slope(int row, double[] x, double[] d, int from, int to) {
        double[] c = values;
        double s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0;
        int whole = to & -SLOTS;
        for (int j = from; j < whole; j += SLOTS) {
            double u0 = x[j] - c[row + j],
                    u1 = x[j + 1] - c[row + j + 1],
                    u2 = x[j + 2] - c[row + j + 2],
                    u3 = x[j + 3] - c[row + j + 3];
            double u4 = x[j + 4] - c[row + j + 4],
                    u5 = x[j + 5] - c[row + j + 5],
                    u6 = x[j + 6] - c[row + j + 6],
                    u7 = x[j + 7] - c[row + j + 7];
            s0 = HAS_FMA ? Math.fma(u0, d[j], s0) : u0 * d[j] + s0;
            s1 = HAS_FMA ? Math.fma(u1, d[j + 1], s1) : u1 * d[j + 1] + s1;
            s2 = HAS_FMA ? Math.fma(u2, d[j + 2], s2) : u2 * d[j + 2] + s2;
            s3 = HAS_FMA ? Math.fma(u3, d[j + 3], s3) : u3 * d[j + 3] + s3;
            s4 = HAS_FMA ? Math.fma(u4, d[j + 4], s4) : u4 * d[j + 4] + s4;
            s5 = HAS_FMA ? Math.fma(u5, d[j + 5], s5) : u5 * d[j + 5] + s5;
            s6 = HAS_FMA ? Math.fma(u6, d[j + 6], s6) : u6 * d[j + 6] + s6;
            s7 = HAS_FMA ? Math.fma(u7, d[j + 7], s7) : u7 * d[j + 7] + s7;
        }
        if (whole < to) {
            int j = to - SLOTS, k = to - whole;
            double u0 = (x[j] - c[row + j]) * FRESH[k],
                    u1 = (x[j + 1] - c[row + j + 1]) * FRESH[k + 1],
                    u2 = (x[j + 2] - c[row + j + 2]) * FRESH[k + 2],
                    u3 = (x[j + 3] - c[row + j + 3]) * FRESH[k + 3];
            double u4 = (x[j + 4] - c[row + j + 4]) * FRESH[k + 4],
                    u5 = (x[j + 5] - c[row + j + 5]) * FRESH[k + 5],
                    u6 = (x[j + 6] - c[row + j + 6]) * FRESH[k + 6],
                    u7 = (x[j + 7] - c[row + j + 7]) * FRESH[k + 7];
            s0 = HAS_FMA ? Math.fma(u0, d[j], s0) : u0 * d[j] + s0;
            s1 = HAS_FMA ? Math.fma(u1, d[j + 1], s1) : u1 * d[j + 1] + s1;
            s2 = HAS_FMA ? Math.fma(u2, d[j + 2], s2) : u2 * d[j + 2] + s2;
            s3 = HAS_FMA ? Math.fma(u3, d[j + 3], s3) : u3 * d[j + 3] + s3;
            s4 = HAS_FMA ? Math.fma(u4, d[j + 4], s4) : u4 * d[j + 4] + s4;
            s5 = HAS_FMA ? Math.fma(u5, d[j + 5], s5) : u5 * d[j + 5] + s5;
            s6 = HAS_FMA ? Math.fma(u6, d[j + 6], s6) : u6 * d[j + 6] + s6;
            s7 = HAS_FMA ? Math.fma(u7, d[j + 7], s7) : u7 * d[j + 7] + s7;
        }
        return ((s0 + s4) + (s2 + s6)) + ((s1 + s5) + (s3 + s7));
    }
}
