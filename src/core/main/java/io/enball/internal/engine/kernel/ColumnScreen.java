package io.enball.internal.engine.kernel;

import io.enball.internal.engine.rows.ColumnStorage;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.warmup.LoopChoice;

/** The screen's sums for rows that lie in columns. They have the bits of {@link ScreenLoops}. */
final class ColumnScreen extends ColumnSums {
    private final float[] x, piece = new float[PIECE];
    private final float[][] sums = new float[5][PIECE];
    private long firstRow;
    private int count;

    ColumnScreen(ColumnStorage columns, float[] x) {
        super(columns, x.length < Rows.SHORTEST_LONG_ROW ? 1 : x.length < ScreenLoops.MIN_WIDE ? 8 : 16);
        this.x = x;
    }

    /** Writes the largest square in each of some ascending strips. It streams through the strips between them too. */
    void measure(int[] strips, int size, int stripRows, float[] into) {
        for (int first = 0, end; first < size; first = end) {
            end = first + 1;
            while (end < size && (strips[end] - strips[first] + 1L) * stripRows <= PIECE) {
                end++;
            }
            firstRow = (long) strips[first] * stripRows;
            count = (strips[end - 1] - strips[first] + 1) * stripRows;
            addSlots(0, 1, 0);
            for (int p = first; p < end; p++) {
                into[p] = largest(sums[0], (strips[p] - strips[first]) * stripRows, stripRows);
            }
        }
    }

    private static float largest(float[] squares, int from, int rows) {
        int largest = 0;
        for (int i = from; i < from + rows; i++) {
            largest = Math.max(largest, Float.floatToRawIntBits(squares[i]) & Integer.MAX_VALUE);
        }
        return Float.intBitsToFloat(largest);
    }

    @Override
    void addColumn(int column, int depth, boolean first) {
        columns.column(column).copyAsStored(firstRow, count, piece, 0);
        if (first) {
            square(x[column], piece, sums[depth], count);
        } else {
            add(x[column], piece, sums[depth], count);
        }
    }

    private static void square(float x, float[] c, float[] sum, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] = (x - c[i]) * (x - c[i]);
        }
    }

    private static void add(float x, float[] c, float[] sum, int count) {
        for (int i = 0; i < count; i++) {
            sum[i] = LoopChoice.HAS_FMA ? Math.fma(x - c[i], x - c[i], sum[i]) : sum[i] + (x - c[i]) * (x - c[i]);
        }
    }

    @Override
    void addDeeper(int depth) {
        float[] sum = sums[depth], other = sums[depth + 1];
        for (int i = 0; i < count; i++) {
            sum[i] += other[i];
        }
    }
}
