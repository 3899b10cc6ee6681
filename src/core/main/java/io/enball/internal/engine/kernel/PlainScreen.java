package io.enball.internal.engine.kernel;

import static io.enball.internal.engine.warmup.LoopChoice.HAS_FMA;

import io.enball.internal.engine.rows.Storage;

/** The twin of {@link VectorScreen}, for floats in one array. */
final class PlainScreen extends ScreenLoops {
    private final float[] values;
    private final int origin, step;

    private PlainScreen(Storage storage) {
        values = (float[]) storage.address().memory();
        origin = (int) storage.address().origin();
        step = (int) storage.address().step();
    }

    /** Unlike a constructor, this lets the caller's class be verified without loading this one. */
    static ScreenLoops of(Storage rows) {
        return new PlainScreen(rows);
    }

    @Override
    ScreenLoops over(Storage rows) {
        return new PlainScreen(rows);
    }

    @Override
    void longRows(int[] strips, int count, int stripRows, int columns, float[] x, float[] into) {
        if (Padding.NEVER) {
            Padding.add(
                    9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9);
        }
        for (int p = 0; p < count; p++) {
            int largest = 0;
            for (int k = 0, row = origin + strips[p] * stripRows * step; k < stripRows; k++, row += step) {
                float sum = columns < MIN_WIDE
                        ? eightSlots(row, columns, x)
                        : everyOtherSlot(row, 0, columns, x) + everyOtherSlot(row, 1, columns, x);
                largest = Math.max(largest, Float.floatToRawIntBits(sum) & Integer.MAX_VALUE);
            }
            into[p] = Float.intBitsToFloat(largest);
        }
    }

    private float eightSlots(int row, int columns, float[] x) {
        float[] c = values;
        float s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0;
        int whole = columns & -8;
        for (int j = 0; j < whole; j += 8) {
            float u0 = x[j] - c[row + j],
                    u1 = x[j + 1] - c[row + j + 1],
                    u2 = x[j + 2] - c[row + j + 2],
                    u3 = x[j + 3] - c[row + j + 3];
            float u4 = x[j + 4] - c[row + j + 4],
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
        if (whole < columns) {
            int j = columns - 8, k = j - whole + 16;
            float u0 = (x[j] - c[row + j]) * FRESH[k],
                    u1 = (x[j + 1] - c[row + j + 1]) * FRESH[k + 1],
                    u2 = (x[j + 2] - c[row + j + 2]) * FRESH[k + 2],
                    u3 = (x[j + 3] - c[row + j + 3]) * FRESH[k + 3];
            float u4 = (x[j + 4] - c[row + j + 4]) * FRESH[k + 4],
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

    /** The even slots or the odd ones, whose sums meet last. All sixteen at once would not fit in the registers. */
    private float everyOtherSlot(int row, int slot, int columns, float[] x) {
        float[] c = values;
        float s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0;
        int whole = columns & -16;
        for (int j = slot; j < whole; j += 16) {
            float u0 = x[j] - c[row + j],
                    u1 = x[j + 2] - c[row + j + 2],
                    u2 = x[j + 4] - c[row + j + 4],
                    u3 = x[j + 6] - c[row + j + 6];
            float u4 = x[j + 8] - c[row + j + 8],
                    u5 = x[j + 10] - c[row + j + 10],
                    u6 = x[j + 12] - c[row + j + 12],
                    u7 = x[j + 14] - c[row + j + 14];
            s0 = HAS_FMA ? Math.fma(u0, u0, s0) : u0 * u0 + s0;
            s1 = HAS_FMA ? Math.fma(u1, u1, s1) : u1 * u1 + s1;
            s2 = HAS_FMA ? Math.fma(u2, u2, s2) : u2 * u2 + s2;
            s3 = HAS_FMA ? Math.fma(u3, u3, s3) : u3 * u3 + s3;
            s4 = HAS_FMA ? Math.fma(u4, u4, s4) : u4 * u4 + s4;
            s5 = HAS_FMA ? Math.fma(u5, u5, s5) : u5 * u5 + s5;
            s6 = HAS_FMA ? Math.fma(u6, u6, s6) : u6 * u6 + s6;
            s7 = HAS_FMA ? Math.fma(u7, u7, s7) : u7 * u7 + s7;
        }
        if (whole < columns) {
            int j = columns - 16 + slot, k = j - whole + 16;
            float u0 = (x[j] - c[row + j]) * FRESH[k],
                    u1 = (x[j + 2] - c[row + j + 2]) * FRESH[k + 2],
                    u2 = (x[j + 4] - c[row + j + 4]) * FRESH[k + 4],
                    u3 = (x[j + 6] - c[row + j + 6]) * FRESH[k + 6];
            float u4 = (x[j + 8] - c[row + j + 8]) * FRESH[k + 8],
                    u5 = (x[j + 10] - c[row + j + 10]) * FRESH[k + 10],
                    u6 = (x[j + 12] - c[row + j + 12]) * FRESH[k + 12],
                    u7 = (x[j + 14] - c[row + j + 14]) * FRESH[k + 14];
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

    @Override
    void shortRows(int[] strips, int count, int stripRows, int columns, float[] x, float[] into) {
        for (int p = 0; p < count; p++) {
            into[p] = largest(origin + strips[p] * stripRows * step, stripRows, columns, x);
        }
    }

    /** Written out like {@link PlainShortRows#distances}. */
    private float largest(int start, int rows, int n, float[] x) {
        float[] c = values;
        int largest = 0, last = n - 1, apart = step;
        float x0 = x[0],
                x1 = x[Math.min(1, last)],
                x2 = x[Math.min(2, last)],
                x3 = x[Math.min(3, last)],
                x4 = x[Math.min(4, last)],
                x5 = x[Math.min(5, last)],
                x6 = x[Math.min(6, last)];
        for (int s = start, end = start + rows * apart; s < end; s += apart) {
            float u = x0 - c[s], sum = u * u;
            if (n > 1) {
                u = x1 - c[s + 1];
                sum = HAS_FMA ? Math.fma(u, u, sum) : u * u + sum;
            }
            if (n > 2) {
                u = x2 - c[s + 2];
                sum = HAS_FMA ? Math.fma(u, u, sum) : u * u + sum;
            }
            if (n > 3) {
                u = x3 - c[s + 3];
                sum = HAS_FMA ? Math.fma(u, u, sum) : u * u + sum;
                if (n > 4) {
                    u = x4 - c[s + 4];
                    sum = HAS_FMA ? Math.fma(u, u, sum) : u * u + sum;
                }
                if (n > 5) {
                    u = x5 - c[s + 5];
                    sum = HAS_FMA ? Math.fma(u, u, sum) : u * u + sum;
                }
                if (n > 6) {
                    u = x6 - c[s + 6];
                    sum = HAS_FMA ? Math.fma(u, u, sum) : u * u + sum;
                }
            }
            largest = Math.max(largest, Float.floatToRawIntBits(sum) & Integer.MAX_VALUE);
        }
        return Float.intBitsToFloat(largest);
    }
}
