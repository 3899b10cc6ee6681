package io.enball.internal.rbf;

import io.enball.internal.rows.Rows;
import io.enball.internal.rows.Validation;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The mean of each column, and the variance of all the values taken together. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Moments(double[] mean, double variance) {
    /** It checks that the rows are points that an RBF ball can take. */
    public static Moments of(Rows rows) {
        if (rows.hasRadii() || rows.count() > Validation.MAX_COUNT) {
            throw new IllegalArgumentException(
                    rows.hasRadii()
                            ? "the RBF ball is for points, but these rows have radii"
                            : "the RBF ball takes at most " + Validation.MAX_COUNT + " rows");
        }
        int n = rows.dimension();
        double[] mean = new double[n], squares = new double[n], row = new double[n];
        for (long i = 0; i < rows.count(); i++) {
            Validation.readChecked(rows, i, row);
            update(row, 1.0 / (i + 1), mean, squares);
        }
        double overall = Arrays.stream(mean).map(value -> value / n).sum();
        return new Moments(
                mean,
                IntStream.range(0, n)
                                .mapToDouble(j -> squares[j] / rows.count() + (mean[j] - overall) * (mean[j] - overall))
                                .sum()
                        / n);
    }

    /** Welford's update, in which nothing cancels. */
    private static void update(double[] row, double share, double[] mean, double[] squares) {
        for (int j = 0; j < row.length; j++) {
            double offset = row[j] - mean[j];
            mean[j] += offset * share;
            squares[j] += offset * offset * (1 - share);
        }
    }
}
