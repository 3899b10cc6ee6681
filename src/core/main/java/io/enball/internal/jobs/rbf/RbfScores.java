package io.enball.internal.jobs.rbf;

import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.rows.Csr;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.Validation;
import io.enball.internal.engine.run.Workers;
import io.enball.internal.engine.scan.RowPasses;
import io.enball.internal.engine.warmup.LoopChoice;
import java.util.Arrays;
import java.util.Objects;

/** How far rows lie outside an RBF ball, in float64. Either side may be dense or sparse. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record RbfScores(SupportRows support, double[] weights, double gamma, Workers workers) {
    /** D, which every score needs. */
    public double spread() {
        Rows dense = support.dense();
        double[] field =
                dense != null ? field(dense) : field(support.compressed().view());
        Arrays.setAll(field, p -> weights[p] * field[p]);
        return RowLists.sum(field);
    }

    /** Each row's distance from the centre, less the radius. It checks the rows. */
    public double[] of(Rows rows, double spread, double radius) {
        if (rows.hasRadii() || rows.count() > Validation.MAX_COUNT) {
            throw new IllegalArgumentException(
                    rows.hasRadii()
                            ? "the RBF ball is for points, but these rows have radii"
                            : "the RBF ball takes at most " + Validation.MAX_COUNT + " rows");
        }
        checkDimension(rows.dimension());
        return scores(support.dense() == null ? field(Csr.compress(rows).view()) : field(rows), spread, radius);
    }

    public double[] of(Csr rows, double spread, double radius) {
        checkDimension(rows.dimension());
        rows.check();
        return scores(field(rows), spread, radius);
    }

    private void checkDimension(int dimension) {
        if (dimension != support.dimension()) {
            throw new IllegalArgumentException(
                    "the ball has " + support.dimension() + " coordinates, but the rows have " + dimension);
        }
    }

    private static double[] scores(double[] field, double spread, double radius) {
        Arrays.setAll(field, row -> Math.sqrt(Math.max(0, 2 * field[row] - spread)) - radius);
        return field;
    }

    private double[] field(Rows rows) {
        Rows dense = Objects.requireNonNull(support.dense());
        try {
            double[] row = new double[rows.dimension()];
            for (long i = 0; i < rows.count(); i++) {
                Validation.readChecked(rows, i, row);
            }
            Workers allowed = rows.isShared() && dense.isShared() ? workers : new Workers(null);
            return field(
                    new ExactSums(new RowPasses(rows, new Kernels(LoopChoice.best()), allowed), dense, gamma),
                    (int) rows.count());
        } catch (InternalError fault) {
            throw rows.explain(fault);
        }
    }

    private double[] field(Csr rows) {
        return field(
                new SparseSums(rows, support.compressed().view(), gamma, new Kernels(LoopChoice.best()), workers),
                rows.count());
    }

    private double[] field(Sums sums, int count) {
        Sums.Field field = new Sums.Field(count);
        sums.add(RowLists.range(count), new Sums.Terms(RowLists.range(weights.length), weights), field, () -> false);
        return field.values();
    }
}
