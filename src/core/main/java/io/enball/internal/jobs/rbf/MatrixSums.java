package io.enball.internal.jobs.rbf;

import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.kernel.Sum;
import io.enball.internal.engine.rows.Work;
import io.enball.internal.engine.run.Workers;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/**
 * The sums for a given kernel matrix: E(i, j) = (K(i, i) + K(j, j)) / 2 - K(i, j), in a unit that brings it to about 1. Where the two
 * triangles differ by rounding, the lower one counts.
 */
final class MatrixSums implements Sums {
    private static final int RANGE_ENTRIES = 1 << 14;

    private final Entries entries;
    private final MatrixChecks checks;
    private final double[] diagonal;
    private final boolean symmetric;
    private final double unit;
    private final Workers workers;

    MatrixSums(Entries entries, MatrixChecks checks, Workers workers) {
        this.entries = entries;
        this.checks = checks;
        this.workers = workers;
        diagonal = checks.diagonal();
        symmetric = checks.checkSymmetry(workers);
        unit = checks.largest() == 0 ? 1 : Math.scalb(4.0, Math.getExponent(checks.largest()) & -2);
    }

    /** A power of four. */
    @Override
    public double unit() {
        return unit;
    }

    /** Each is within two roundings, and what {@link #add} allows for the second order. */
    private void dissimilarities(int i, int[] columns, double[] into) {
        assert Work.count(columns.length);
        if (symmetric) {
            entries.read(i, columns, columns.length, into);
        } else {
            int[] column = new int[1];
            double[] one = new double[1];
            for (int q = 0; q < columns.length; q++) {
                column[0] = Math.min(i, columns[q]);
                entries.read(Math.max(i, columns[q]), column, 1, one);
                checks.checkEntry(i, columns[q], one[0]);
                into[q] = one[0];
            }
        }
        for (int q = 0; q < columns.length; q++) {
            // Rows far from the origin have entries that nearly cancel.
            Sum twice = new Sum();
            twice.add(diagonal[i]);
            twice.add(diagonal[columns[q]]);
            twice.add(-2 * into[q]);
            into[q] = twice.value() / (2 * unit);
        }
    }

    @Override
    public boolean add(int[] rows, Terms terms, Field field, BooleanSupplier giveUp) {
        int each = 1 + RANGE_ENTRIES / (terms.size() + 1);
        AtomicBoolean gaveUp = new AtomicBoolean();
        workers.run(Math.ceilDiv(rows.length, each), 16L * rows.length * terms.size(), (worker, chunk) -> {
            if (gaveUp.get() || giveUp.getAsBoolean()) {
                gaveUp.set(true);
                return;
            }
            double[] values = new double[terms.size()];
            for (int p = chunk * each; p < Math.min(rows.length, (chunk + 1L) * each); p++) {
                dissimilarities(rows[p], terms.rows(), values);
                addRow(rows[p], values, terms.weights(), field);
            }
        });
        return !gaveUp.get();
    }

    /** A term that is 0 is exactly so. Any other may carry the square of a rounding of entries that are near 1. */
    private static void addRow(int row, double[] values, double[] weights, Field field) {
        Sum sum = new Sum();
        double size = 0;
        for (int q = 0; q < values.length; q++) {
            sum.add(weights[q] * values[q]);
            size += Math.abs(weights[q]) * (Math.abs(values[q]) + (values[q] == 0 ? 0 : Kernels.ROUNDOFF));
        }
        field.add(row, sum.value(), 6 * Kernels.ROUNDOFF * size);
    }

    /** It only steers, so an entry that rounding made negative counts as 0. */
    @Override
    public Table table(int[] rows, double[][] room) {
        boolean[] known = new boolean[rows.length];
        return i -> {
            if (!known[i]) {
                dissimilarities(rows[i], rows, room[i]);
                for (int q = 0; q < rows.length; q++) {
                    room[i][q] = Math.max(0, room[i][q]);
                }
                known[i] = true;
            }
            return room[i];
        };
    }
}
