package io.enball.internal.engine.kernel;

import static io.enball.internal.engine.warmup.LoopChoice.HAS_FMA;

/** The twin of {@link VectorTiles}. */
final class PlainTiles implements TileLoops {
    static final TileLoops LOOPS = new PlainTiles();

    private PlainTiles() {}

    @Override
    public void tileProduct(double[] values, int[] starts, double[] panel, int depth, int columns, double[] into) {
        int a = starts[0], b = starts[1], c = starts[2], d = starts[3], e = starts[4], f = starts[5];
        for (int column = 0; column < columns; column += 2) {
            int first = (column & -8) * depth + (column & 7);
            double a0 = 0, b0 = 0, c0 = 0, d0 = 0, e0 = 0, f0 = 0;
            double a1 = 0, b1 = 0, c1 = 0, d1 = 0, e1 = 0, f1 = 0;

            for (int k = 0; k < depth; k++) {
                double p0 = panel[first + 8 * k], p1 = panel[first + 8 * k + 1];
                a0 = HAS_FMA ? Math.fma(values[a + k], p0, a0) : values[a + k] * p0 + a0;
                a1 = HAS_FMA ? Math.fma(values[a + k], p1, a1) : values[a + k] * p1 + a1;
                b0 = HAS_FMA ? Math.fma(values[b + k], p0, b0) : values[b + k] * p0 + b0;
                b1 = HAS_FMA ? Math.fma(values[b + k], p1, b1) : values[b + k] * p1 + b1;
                c0 = HAS_FMA ? Math.fma(values[c + k], p0, c0) : values[c + k] * p0 + c0;
                c1 = HAS_FMA ? Math.fma(values[c + k], p1, c1) : values[c + k] * p1 + c1;
                d0 = HAS_FMA ? Math.fma(values[d + k], p0, d0) : values[d + k] * p0 + d0;
                d1 = HAS_FMA ? Math.fma(values[d + k], p1, d1) : values[d + k] * p1 + d1;
                e0 = HAS_FMA ? Math.fma(values[e + k], p0, e0) : values[e + k] * p0 + e0;
                e1 = HAS_FMA ? Math.fma(values[e + k], p1, e1) : values[e + k] * p1 + e1;
                f0 = HAS_FMA ? Math.fma(values[f + k], p0, f0) : values[f + k] * p0 + f0;
                f1 = HAS_FMA ? Math.fma(values[f + k], p1, f1) : values[f + k] * p1 + f1;
            }
            store(a0, a1, into, column);
            store(b0, b1, into, column + COLUMNS);
            store(c0, c1, into, column + 2 * COLUMNS);
            store(d0, d1, into, column + 3 * COLUMNS);
            store(e0, e1, into, column + 4 * COLUMNS);
            store(f0, f1, into, column + 5 * COLUMNS);
        }
    }

    private static void store(double first, double second, double[] into, int at) {
        into[at] = first;
        into[at + 1] = second;
    }

    @Override
    public void floatTile(float[] a, int aFrom, float[] b, int bFrom, int depth, float[] into) {
        for (int part = 0; part < 32; part++) {
            int row = part / 8 * 4, column = part % 8 * 2, aAt = aFrom + row, bAt = bFrom + column;
            float s0 = 0, s1 = 0, s2 = 0, s3 = 0, t0 = 0, t1 = 0, t2 = 0, t3 = 0;
            for (int k = 0, end = 16 * depth; k < end; k += 16) {
                float u = b[bAt + k], v = b[bAt + k + 1];
                s0 = HAS_FMA ? Math.fma(a[aAt + k], u, s0) : a[aAt + k] * u + s0;
                t0 = HAS_FMA ? Math.fma(a[aAt + k], v, t0) : a[aAt + k] * v + t0;
                s1 = HAS_FMA ? Math.fma(a[aAt + k + 1], u, s1) : a[aAt + k + 1] * u + s1;
                t1 = HAS_FMA ? Math.fma(a[aAt + k + 1], v, t1) : a[aAt + k + 1] * v + t1;
                s2 = HAS_FMA ? Math.fma(a[aAt + k + 2], u, s2) : a[aAt + k + 2] * u + s2;
                t2 = HAS_FMA ? Math.fma(a[aAt + k + 2], v, t2) : a[aAt + k + 2] * v + t2;
                s3 = HAS_FMA ? Math.fma(a[aAt + k + 3], u, s3) : a[aAt + k + 3] * u + s3;
                t3 = HAS_FMA ? Math.fma(a[aAt + k + 3], v, t3) : a[aAt + k + 3] * v + t3;
            }
            int at = 16 * row + column;
            into[at] = s0;
            into[at + 1] = t0;
            into[at + 16] = s1;
            into[at + 17] = t1;
            into[at + 32] = s2;
            into[at + 33] = t2;
            into[at + 48] = s3;
            into[at + 49] = t3;
        }
    }

    @Override
    public void floatDissimilarities(
            float[] tile, float[] aSquares, int aFrom, float[] bSquares, int bFrom, float[] weights, float[] sums) {
        if (Padding.NEVER) {
            Padding.add(
                    9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9);
        }
        for (int column = 0; column < 16; column++) {
            float own = bSquares[bFrom + column], sum = sums[column];
            for (int row = 0; row < 16; row++) {
                float dot = tile[16 * row + column], exponent = dot + dot - (own + aSquares[aFrom + row]);
                exponent = exponent < -64 ? -64 : exponent < 0 ? exponent : 0;
                float rounded = exponent + ROUNDER, r = exponent - (rounded - ROUNDER);
                float series = C6;
                series = HAS_FMA ? Math.fma(series, r, C5) : series * r + C5;
                series = HAS_FMA ? Math.fma(series, r, C4) : series * r + C4;
                series = HAS_FMA ? Math.fma(series, r, C3) : series * r + C3;
                series = HAS_FMA ? Math.fma(series, r, C2) : series * r + C2;
                series = HAS_FMA ? Math.fma(series, r, C1) : series * r + C1;
                series = HAS_FMA ? Math.fma(series, r, C0) : series * r + C0;

                float power = Float.intBitsToFloat((Float.floatToRawIntBits(rounded) + 127) << 23),
                        value = 1 - power - series * r * power;
                tile[16 * row + column] = value;
                sum = HAS_FMA ? Math.fma(value, weights[aFrom + row], sum) : value * weights[aFrom + row] + sum;
            }
            sums[column] = sum;
        }
    }
}
