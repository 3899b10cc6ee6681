package io.enball.internal.jobs.rbf;

import io.enball.internal.engine.rows.Csr;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.Validation;

/**
 * The mean of each column, and the variance of all the values taken together, both by the rows' weights.
 *
 * @param mean empty for sparse rows
 * @param constant whether all the values are equal. Others may have a variance that underflows.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Moments(double[] mean, int dimension, double variance, boolean constant) {
    /** It checks the rows. */
    static Moments of(Rows rows, WeightLimits caps) {
        int n = rows.dimension();
        double[] mean = new double[n], squares = new double[n], row = new double[n];
        double total = 0, first = Double.NaN;
        boolean constant = true;
        for (int i = 0; i < rows.count(); i++) {
            Validation.readChecked(rows, i, row);
            double size = caps.relativeSize(i);
            if (size > 0) {
                first = total == 0 ? row[0] : first;
                constant = constant && allAre(first, row, 0, n);
                total += size;
                update(row, size, size / total, mean, squares);
            }
        }
        double overall = 0, variance = 0;
        for (int j = 0; j < n; j++) {
            overall += (mean[j] - mean[0]) / n;
        }
        for (int j = 0; j < n; j++) {
            double offset = mean[j] - mean[0] - overall;
            variance += (squares[j] / total + offset * offset) / n;
        }
        return new Moments(mean, n, variance, constant);
    }

    /** Welford's update, in which nothing cancels. */
    private static void update(double[] row, double size, double share, double[] mean, double[] squares) {
        for (int j = 0; j < row.length; j++) {
            double offset = row[j] - mean[j];
            mean[j] += offset * share;
            squares[j] += offset * offset * (size * (1 - share));
        }
    }

    private static boolean allAre(double value, double[] values, int from, int to) {
        boolean equal = true;
        for (int p = from; p < to; p++) {
            equal &= values[p] == value;
        }
        return equal;
    }

    /** For rows that are checked already. The zeros that are left out count too. */
    static Moments of(Csr rows, WeightLimits caps) {
        int[] kept = caps.rows();
        int n = rows.dimension();
        double total = 0;
        for (int row : kept) {
            total += caps.size(row);
        }
        Csr.Copy head = rows.copy(kept, 0, 1);
        double first = head.values().length == n ? head.values()[0] : 0, mean = 0, variance = 0;
        boolean constant = true;
        for (int row : kept) {
            double[] values = rows.copy(row, row + 1).values();
            constant = constant && allAre(first, values, 0, values.length) && (first == 0 || values.length == n);
            mean += caps.size(row) / total * RowLists.sum(values) / n;
        }
        for (int row : kept) {
            double[] values = rows.copy(row, row + 1).values();
            double squares = (n - values.length) * mean * mean;
            for (double value : values) {
                squares += (value - mean) * (value - mean);
            }
            variance += caps.size(row) / total * squares / n;
        }
        return new Moments(new double[0], n, variance, constant);
    }
}
