package io.enball.io.internal.table;

import static io.enball.io.internal.output.Quoting.quote;

import io.enball.io.internal.buffer.Matrix;
import io.enball.io.internal.columns.Names;

/** A last row that sums up the others. */
public final class Totals {
    /** A spreadsheet sums the exact values, and may show each to a few digits only. */
    private static final double ROUNDING = 5e-3;

    private Totals() {}

    /**
     * Leaves out the last row if it holds the sums or the means. Its label {@link Names#isSummary}.
     *
     * @param mayBeARow whether it is kept if it does not, and not refused
     */
    public static Table resolve(Table table, long line, String label, boolean mayBeARow) {
        Matrix centers = table.centers();
        long last = centers.rows() - 1;
        boolean total = Names.isTotal(label);
        boolean sums = (total || !mayBeARow) && last > 0 && table.stored().kept(table.rows() - 1) >= 0;
        for (int j = 0; sums && j < centers.columns(); j++) {
            double sum = 0, size = 0;
            for (long row = 0; row < last; row++) {
                double value = Double.isFinite(centers.get(row, j)) ? centers.get(row, j) : 0;
                sum += value;
                size += Math.abs(value);
            }
            sums = Math.abs(sum - centers.get(last, j) * (total ? 1 : last)) <= ROUNDING * size;
        }
        if (sums) {
            table.notes()
                    .add("left out line " + line + ": it is labelled " + quote(label) + ", and sums up the other rows");
            return table.keep(0, table.rows() - 1);
        }
        if (mayBeARow) {
            return table;
        }
        throw new IllegalArgumentException("line " + line + " is labelled " + quote(label)
                + ", but its numbers do not sum up the other rows; delete it, as sed " + line
                + "d does, or change its label to keep it");
    }
}
