package io.enball.io.internal.table;

import static io.enball.io.internal.output.Quoting.quote;

import io.enball.io.internal.buffer.Matrix;
import io.enball.io.internal.columns.Names;

/** A last row that sums up the others. */
public final class Totals {
    /** A spreadsheet sums the exact values, and may show each to a few digits only. */
    private static final double ROUNDING = 5e-3;

    private Totals() {}

    /** Leaves out the last row if it holds the sums, and notes what was done. Its label {@link Names#isSummary}. */
    public static Table resolve(Table table, long line, String label) {
        Matrix centers = table.centers();
        long last = centers.rows() - 1;
        boolean sums = Names.isTotal(label) && last > 0 && table.stored().kept(table.rows() - 1) >= 0;
        for (int j = 0; sums && j < centers.columns(); j++) {
            double sum = 0, size = 0;
            for (long row = 0; row < last; row++) {
                double value = Double.isFinite(centers.get(row, j)) ? centers.get(row, j) : 0;
                sum += value;
                size += Math.abs(value);
            }
            sums = Math.abs(sum - centers.get(last, j)) <= ROUNDING * size;
        }
        table.notes()
                .add(
                        sums
                                ? "left out line " + line + ": it is labelled " + quote(label)
                                        + ", and holds the sums of the other rows"
                                : "line " + line + " is labelled " + quote(label)
                                        + ", but is used like any row; delete it if it sums up the others");
        return sums ? table.keep(0, table.rows() - 1) : table;
    }
}
