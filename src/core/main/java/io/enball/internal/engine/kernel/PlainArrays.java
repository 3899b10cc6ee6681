package io.enball.internal.engine.kernel;

import static io.enball.internal.engine.warmup.LoopChoice.HAS_FMA;

/** The twin of {@link VectorArrays}. */
final class PlainArrays implements ArrayLoops {
    @Override
    public int shiftedExp(
            double[] f, Softmax softmax, double[] into, double[] sums, int[] kept, int next, int from, int to) {
        if (Padding.NEVER) {
            Padding.add(
                    9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9);
        }
        double shift = softmax.shift(), inverseMu = 1 / softmax.mu(), cut = softmax.cut();
        for (int i = from; i < to; i++) {
            double exponent = (f[i] - shift) * inverseMu, rounded = exponent * LOG2_E + ROUNDER, k = rounded - ROUNDER;
            double r = exponent - k * LN2_HIGH - k * LN2_LOW, series = series(r);
            series = HAS_FMA ? Math.fma(series, r, 1) : series * r + 1;
            double term = exponent < Softmax.MIN_EXPONENT
                    ? 0
                    : Double.longBitsToDouble(
                            Double.doubleToRawLongBits(series) + (Double.doubleToRawLongBits(rounded) << 52));
            into[i] = term;
            sums[(i - from) & 7] += term;
            if (term >= cut) {
                kept[next++] = i;
            }
        }
        return next;
    }

    private static double series(double r) {
        double sum = 1.0 / 6_227_020_800L;
        sum = HAS_FMA ? Math.fma(sum, r, 1.0 / 479_001_600) : sum * r + 1.0 / 479_001_600;
        sum = HAS_FMA ? Math.fma(sum, r, 1.0 / 39_916_800) : sum * r + 1.0 / 39_916_800;
        sum = HAS_FMA ? Math.fma(sum, r, 1.0 / 3_628_800) : sum * r + 1.0 / 3_628_800;
        sum = HAS_FMA ? Math.fma(sum, r, 1.0 / 362_880) : sum * r + 1.0 / 362_880;
        sum = HAS_FMA ? Math.fma(sum, r, 1.0 / 40_320) : sum * r + 1.0 / 40_320;
        sum = HAS_FMA ? Math.fma(sum, r, 1.0 / 5_040) : sum * r + 1.0 / 5_040;
        sum = HAS_FMA ? Math.fma(sum, r, 1.0 / 720) : sum * r + 1.0 / 720;
        sum = HAS_FMA ? Math.fma(sum, r, 1.0 / 120) : sum * r + 1.0 / 120;
        sum = HAS_FMA ? Math.fma(sum, r, 1.0 / 24) : sum * r + 1.0 / 24;
        sum = HAS_FMA ? Math.fma(sum, r, 1.0 / 6) : sum * r + 1.0 / 6;
        sum = HAS_FMA ? Math.fma(sum, r, 1.0 / 2) : sum * r + 1.0 / 2;
        return HAS_FMA ? Math.fma(sum, r, 1) : sum * r + 1;
    }

    @Override
    public void dissimilarities(double[] squared, double gamma, int from, int to) {
        if (Padding.NEVER) {
            Padding.add(
                    9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9);
        }
        for (int i = from; i < to; i++) {
            double product = squared[i] * -gamma, exponent = product < -64 ? -64 : product;
            double rounded = exponent * LOG2_E + ROUNDER,
                    k = rounded - ROUNDER,
                    r = exponent - k * LN2_HIGH - k * LN2_LOW;
            double power = Double.longBitsToDouble((Double.doubleToRawLongBits(rounded) + 1023) << 52);
            squared[i] = 1 - power - series(r) * r * power;
        }
    }

    @Override
    public double reaches(double[] squared, double[] radii, double mu, double[] into, int from, int to) {
        if (Padding.NEVER) {
            Padding.add(
                    9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9);
        }
        double largest = 0, total = 0;
        for (int i = from; i < to; i++) {
            double reach = radii[i] < 0 ? Double.NaN : Math.sqrt(squared[i] + mu * mu) + radii[i];
            into[i] = reach;
            largest = largest < reach ? reach : largest;
            total += reach;
        }
        return total >= 0 ? largest : Double.NaN;
    }

    @Override
    public double reachesAlong(Line line, double step, double[] into, int from, int to) {
        if (Padding.NEVER) {
            Padding.add(
                    9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9);
        }
        double[] squares = line.squared(), slopes = line.slopes(), radii = line.radii();
        double muSquared = line.mu() * line.mu(),
                curve = step * line.directionSquared(),
                shift = line.shift(),
                largest = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            double growth = (slopes[i] + slopes[i] + curve) * step;
            double before = Math.sqrt(squares[i] + muSquared),
                    after = Math.sqrt(Math.abs(squares[i] + growth) + muSquared);
            into[i] = before + radii[i] - shift + growth / (before + after);
            largest = into[i] < largest ? largest : Math.max(largest, into[i]);
        }
        return largest;
    }

    @Override
    public double dot(double[] a, int aFrom, double[] b, int bFrom, int length) {
        double s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0;
        double s8 = 0, s9 = 0, s10 = 0, s11 = 0, s12 = 0, s13 = 0, s14 = 0, s15 = 0;
        for (int j = 0; j < length; j += 16) {
            int p = aFrom + j, q = bFrom + j;
            s0 = HAS_FMA ? Math.fma(a[p], b[q], s0) : a[p] * b[q] + s0;
            s1 = HAS_FMA ? Math.fma(a[p + 1], b[q + 1], s1) : a[p + 1] * b[q + 1] + s1;
            s2 = HAS_FMA ? Math.fma(a[p + 2], b[q + 2], s2) : a[p + 2] * b[q + 2] + s2;
            s3 = HAS_FMA ? Math.fma(a[p + 3], b[q + 3], s3) : a[p + 3] * b[q + 3] + s3;
            s4 = HAS_FMA ? Math.fma(a[p + 4], b[q + 4], s4) : a[p + 4] * b[q + 4] + s4;
            s5 = HAS_FMA ? Math.fma(a[p + 5], b[q + 5], s5) : a[p + 5] * b[q + 5] + s5;
            s6 = HAS_FMA ? Math.fma(a[p + 6], b[q + 6], s6) : a[p + 6] * b[q + 6] + s6;
            s7 = HAS_FMA ? Math.fma(a[p + 7], b[q + 7], s7) : a[p + 7] * b[q + 7] + s7;
            if (j + 8 < length) {
                s8 = HAS_FMA ? Math.fma(a[p + 8], b[q + 8], s8) : a[p + 8] * b[q + 8] + s8;
                s9 = HAS_FMA ? Math.fma(a[p + 9], b[q + 9], s9) : a[p + 9] * b[q + 9] + s9;
                s10 = HAS_FMA ? Math.fma(a[p + 10], b[q + 10], s10) : a[p + 10] * b[q + 10] + s10;
                s11 = HAS_FMA ? Math.fma(a[p + 11], b[q + 11], s11) : a[p + 11] * b[q + 11] + s11;
                s12 = HAS_FMA ? Math.fma(a[p + 12], b[q + 12], s12) : a[p + 12] * b[q + 12] + s12;
                s13 = HAS_FMA ? Math.fma(a[p + 13], b[q + 13], s13) : a[p + 13] * b[q + 13] + s13;
                s14 = HAS_FMA ? Math.fma(a[p + 14], b[q + 14], s14) : a[p + 14] * b[q + 14] + s14;
                s15 = HAS_FMA ? Math.fma(a[p + 15], b[q + 15], s15) : a[p + 15] * b[q + 15] + s15;
            }
        }
        double even = ((s0 + s8) + (s4 + s12)) + ((s2 + s10) + (s6 + s14));
        return even + (((s1 + s9) + (s5 + s13)) + ((s3 + s11) + (s7 + s15)));
    }

    @Override
    public double max(double[] values, int from, int to) {
        double max = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            if (!(values[i] < max)) {
                max = Math.max(max, values[i]);
            }
        }
        return max;
    }

    @Override
    public int farthest(double[] columns, int count, double[] x, boolean radii) {
        if (Padding.NEVER) {
            Padding.add(
                    9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9);
        }
        int last = (x.length - 1) * count, bestRow = 0;
        double x0 = x[0], x1 = x[Math.min(1, x.length - 1)], xLast = x[x.length - 1], best = 0, total = 0;
        for (int i = 0; i < count; i++) {
            double offset = columns[i] - x0, reach = offset * offset;
            if (x.length > 2) {
                offset = columns[count + i] - x1;
                reach = HAS_FMA ? Math.fma(offset, offset, reach) : offset * offset + reach;
            }
            for (int j = 2; j < x.length - 1; j++) {
                offset = columns[j * count + i] - x[j];
                reach = HAS_FMA ? Math.fma(offset, offset, reach) : offset * offset + reach;
            }
            if (x.length > 1) {
                offset = columns[last + i] - xLast;
                reach = HAS_FMA ? Math.fma(offset, offset, reach) : offset * offset + reach;
            }
            reach = radii ? Math.sqrt(reach) + columns[last + count + i] : reach;
            bestRow = best < reach ? i : bestRow;
            best = best < reach ? reach : best;
            total += reach;
        }
        return total >= 0 ? bestRow : -1;
    }
}
