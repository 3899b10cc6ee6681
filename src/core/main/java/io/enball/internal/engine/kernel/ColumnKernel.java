package io.enball.internal.engine.kernel;

import io.enball.internal.engine.rows.ColumnStorage;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.warmup.LoopChoice;
import org.jspecify.annotations.Nullable;

/** Measures rows that lie in columns, with no transposition. */
final class ColumnKernel extends ViewKernel {
    /** Gathering a row costs about as much as streaming this many. */
    private static final int GATHER_COST = 16;

    private final Squares squares;

    private ColumnKernel(RowKernel staged) {
        super(staged);
        squares = new Squares((ColumnStorage) storage);
    }

    /** Rows of several blocks are staged. */
    static RowKernel of(RowKernel staged) {
        return staged.dimension > RowLoops.WIDEST_BLOCK ? staged : new ColumnKernel(staged);
    }

    @Override
    public void squaredDistances(long firstRow, int count, double[] x, double[] into, int at) {
        meter.countPlain((long) count * dimension);
        for (int done = 0; done < count; done += ColumnSums.PIECE) {
            int size = Math.min(ColumnSums.PIECE, count - done);
            System.arraycopy(squares.of(firstRow + done, null, 0, size, x), 0, into, at + done, size);
        }
    }

    @Override
    public void squaredDistances(long offset, int[] picks, int from, int to, double[] x, double[] into) {
        meter.countPlain((long) (to - from) * dimension);
        for (int first = from, end; first < to; first = end) {
            end = first + 1;
            while (end < to && picks[end] > picks[end - 1] && picks[end] - picks[first] < ColumnSums.PIECE) {
                end++;
            }
            int span = picks[end - 1] - picks[first] + 1;
            if (span < GATHER_COST * (end - first) && end - first > RowLoops.QUAD) {
                double[] sums = squares.of(offset + picks[first], null, 0, span, x);
                for (int p = first; p < end; p++) {
                    into[p] = sums[picks[p] - picks[first]];
                }
            } else {
                end = Math.max(end, Math.min(to, first + RowLoops.MAX_IN_ORDER));
                System.arraycopy(squares.of(offset, picks, first, end - first, x), 0, into, first, end - first);
            }
        }
    }

    private static final class Squares extends ColumnSums {
        private final boolean fused;
        private final double[][] sums = {{}, {}, {}, {}};
        private double[] piece = {}, x = {};
        private int @Nullable [] picks;
        private long offset;
        private int from, count;

        Squares(ColumnStorage columns) {
            super(columns, columns.columns() < Rows.SHORTEST_LONG_ROW ? 1 : RowLoops.SLOTS);
            fused = LoopChoice.HAS_FMA && columns.columns() >= Rows.SHORTEST_LONG_ROW;
        }

        /** Of consecutive rows from the offset, or of the picks from an index on. */
        double[] of(long rowOffset, int @Nullable [] some, int firstPick, int size, double[] point) {
            offset = rowOffset;
            picks = some;
            from = firstPick;
            count = size;
            x = point;
            if (piece.length < size) {
                piece = new double[Math.min(PIECE, 2 * size)];
                for (int depth = 0; depth < sums.length; depth++) {
                    sums[depth] = new double[piece.length];
                }
            }
            addSlots(0, 1, 0);
            return sums[0];
        }

        @Override
        void addColumn(int column, int depth, boolean first) {
            if (picks == null) {
                columns.column(column).copy(offset, count, piece, 0);
            } else {
                for (int i = 0; i < count; i++) {
                    piece[i] = columns.get(offset + picks[from + i], column);
                }
            }
            if (first) {
                square(x[column], piece, sums[depth], count);
            } else {
                add(x[column], piece, sums[depth], count, fused);
            }
        }

        private static void square(double x, double[] c, double[] sum, int count) {
            for (int i = 0; i < count; i++) {
                sum[i] = (x - c[i]) * (x - c[i]);
            }
        }

        private static void add(double x, double[] c, double[] sum, int count, boolean fused) {
            if (fused) {
                for (int i = 0; i < count; i++) {
                    sum[i] = Math.fma(x - c[i], x - c[i], sum[i]);
                }
            } else {
                for (int i = 0; i < count; i++) {
                    sum[i] += (x - c[i]) * (x - c[i]);
                }
            }
        }

        @Override
        void addDeeper(int depth) {
            double[] sum = sums[depth], other = sums[depth + 1];
            for (int i = 0; i < count; i++) {
                sum[i] += other[i];
            }
        }
    }
}
