package io.enball.internal.jobs.rbf;

import io.enball.internal.engine.kernel.Sum;
import io.enball.internal.engine.rows.Csr;
import io.enball.internal.engine.rows.Work;
import java.util.Arrays;

/**
 * A few thousand sparse rows, filed by column, so that another row's squared distances to all of them cost only the columns that
 * they share. It is immutable.
 */
final class Postings {
    /**
     * A distance errs by at most so many roundings. |a|^2 + |b|^2 - 2 a.b is kept only where that holds, and any other pair is
     * measured by its differences.
     */
    static final int ROUNDINGS = 260;

    /** In a nearly empty table, the search for a column that is absent ends at once, and so predictably. */
    private static final int LEAST_ROOM = 1024;

    private final Csr.Copy rows;
    private final double[] squares;

    /** A hash table of the columns, each plus 1. The entries of slot s are from {@code firsts[s]} up to the next. */
    private final int[] columns, firsts;

    private final int[] owners;
    private final double[] values;
    private final boolean signed;

    Postings(Csr.Copy rows) {
        this.rows = rows;
        int entries = rows.values().length;
        squares = new double[rows.count()];
        int room = Math.min(Math.max(entries, LEAST_ROOM), rows.dimension());
        columns = new int[Math.toIntExact(4L * Integer.highestOneBit(room))];
        firsts = new int[columns.length + 1];
        for (int column : rows.columns()) {
            int slot = slotOf(column);
            columns[slot] = column + 1;
            firsts[slot]++;
        }
        for (int slot = 0; slot < columns.length; slot++) {
            firsts[slot + 1] += firsts[slot];
        }
        owners = new int[entries];
        values = new double[entries];
        for (int row = rows.count() - 1; row >= 0; row--) {
            file(row);
        }
        signed = hasNegative(values, 0, entries);
    }

    private void file(int row) {
        squares[row] = square(rows, row);
        for (int p = rows.starts()[row]; p < rows.starts()[row + 1]; p++) {
            int at = --firsts[slotOf(rows.columns()[p])];
            owners[at] = row;
            values[at] = rows.values()[p];
        }
    }

    private int slotOf(int column) {
        int slot = (column * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(columns.length - 1);
        while (columns[slot] != 0 && columns[slot] != column + 1) {
            slot = (slot + 1) & (columns.length - 1);
        }
        return slot;
    }

    private static boolean hasNegative(double[] values, int from, int to) {
        boolean negative = false;
        for (int p = from; p < to; p++) {
            negative |= values[p] < 0;
        }
        return negative;
    }

    private static double square(Csr.Copy some, int row) {
        Sum sum = new Sum();
        for (int p = some.starts()[row]; p < some.starts()[row + 1]; p++) {
            sum.add(some.values()[p] * some.values()[p]);
        }
        return sum.value();
    }

    /** Writes one row's squared distance to each of these. Both arrays have room for all. */
    void squaredDistances(Csr.Copy others, int row, double[] into, double[] scratch) {
        int from = others.starts()[row], to = others.starts()[row + 1], count = squares.length;
        assert Work.count(count);
        boolean cancels = signed || hasNegative(others.values(), from, to);
        Arrays.fill(into, 0, count, 0);
        Arrays.fill(scratch, 0, cancels ? count : 0, 0);
        for (int p = from; p < to; p++) {
            int slot = slotOf(others.columns()[p]);
            scatter(firsts[slot], firsts[slot + 1], others.values()[p], into);
            if (cancels) {
                scatterSizes(firsts[slot], firsts[slot + 1], others.values()[p], scratch);
            }
        }
        toDistances(others, row, into, cancels ? scratch : into);
    }

    /** Where these are one row, writes its squared distance to each of the others. */
    void squaredDistancesFromOnlyRow(Csr.Copy others, double[] into) {
        double[] one = new double[1], scratch = new double[1];
        for (int row = 0; row < others.count(); row++) {
            squaredDistances(others, row, one, scratch);
            into[row] = one[0];
        }
    }

    private void scatter(int from, int to, double value, double[] dots) {
        for (int at = from; at < to; at++) {
            dots[owners[at]] += value * values[at];
        }
    }

    private void scatterSizes(int from, int to, double value, double[] sizes) {
        for (int at = from; at < to; at++) {
            sizes[owners[at]] += Math.abs(value * values[at]);
        }
    }

    /** The two squares and their sum take four roundings. The product takes one for each column, of at most the sum of its terms' sizes. */
    private void toDistances(Csr.Copy others, int row, double[] dots, double[] sizes) {
        double own = square(others, row), length = others.starts()[row + 1] - others.starts()[row];
        for (int q = 0; q < squares.length; q++) {
            double both = own + squares[q], squared = both - 2 * dots[q];
            boolean sound =
                    4 * both + 2 * length * sizes[q] <= (ROUNDINGS - 4) * squared && both < Double.POSITIVE_INFINITY;
            dots[q] = sound ? squared : byDifferences(others, row, q);
        }
    }

    private double byDifferences(Csr.Copy others, int row, int own) {
        int p = others.starts()[row],
                pEnd = others.starts()[row + 1],
                q = rows.starts()[own],
                qEnd = rows.starts()[own + 1];
        Sum sum = new Sum();
        while (p < pEnd || q < qEnd) {
            int order = p == pEnd ? 1 : q == qEnd ? -1 : others.columns()[p] - rows.columns()[q];
            double offset = (order <= 0 ? others.values()[p++] : 0) - (order >= 0 ? rows.values()[q++] : 0);
            sum.add(offset * offset);
        }
        // A compensated sum that overflows is NaN.
        return Double.isNaN(sum.value()) ? Double.POSITIVE_INFINITY : sum.value();
    }
}
