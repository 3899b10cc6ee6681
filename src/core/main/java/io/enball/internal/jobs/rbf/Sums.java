package io.enball.internal.jobs.rbf;

import io.enball.internal.engine.kernel.Kernels;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Weighted sums of dissimilarities, h_i = sum_j w_j E(c_i, c_j), each with a bound on its error. E is half a squared distance in feature space, and each kind of input has its own way to it.
 */
interface Sums {
    /** Some rows, and a weight for each, which may be negative. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Terms(int[] rows, double[] weights) {
        /** The rows among these whose weight is not 0. */
        static Terms of(int[] rows, double[] weights) {
            int[] some = RowLists.filter(rows, row -> weights[row] != 0);
            return new Terms(some, RowLists.valuesAt(some, weights));
        }

        /** The size of each weight, or null if none is negative. */
        double @Nullable [] sizes() {
            double[] sizes = new double[weights.length];
            for (int q = 0; q < sizes.length; q++) {
                sizes[q] = Math.abs(weights[q]);
            }
            return Arrays.equals(sizes, weights) ? null : sizes;
        }

        int size() {
            return rows.length;
        }

        Terms part(int from, int to) {
            return new Terms(Arrays.copyOfRange(rows, from, to), Arrays.copyOfRange(weights, from, to));
        }
    }

    /** Each row's h, and the most by which that can be wrong. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Field(double[] values, double[] errors) {
        Field(int count) {
            this(new double[count], new double[count]);
        }

        void add(int row, double sum, double error) {
            values[row] += sum;
            errors[row] += error + Kernels.ROUNDOFF * Math.abs(values[row]);
        }
    }

    /** The dissimilarities among a few rows. A row of them is worked out when it is first asked for. */
    interface Table {
        double[] row(int i);
    }

    /** What an E of 1 stands for. */
    default double unit() {
        return 1;
    }

    /** The most rows that a table may have, for the memory that it takes. */
    default int mostTableRows() {
        return Integer.MAX_VALUE;
    }

    /** Adds the terms to the field of each target. If it was told to give up, it returns false, and those entries mean nothing. */
    boolean add(int[] targets, Terms terms, Field field, BooleanSupplier giveUp);

    /** {@code room} has an array for each of the rows, as long as they are many. */
    Table table(int[] rows, double[][] room);
}
