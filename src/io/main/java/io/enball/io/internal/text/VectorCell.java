package io.enball.io.internal.text;

import static io.enball.io.internal.output.Quoting.quote;

import io.enball.io.internal.table.TableBuilder;
import java.util.StringTokenizer;

/** A list of numbers in one cell, as Python, NumPy, JSON and PostgreSQL write them. */
final class VectorCell {
    private static final String OPENERS = "[{(", CLOSERS = "]})", SEPARATORS = ",; \t\r\n";
    private static final int SNIFFED = 200;

    private VectorCell() {}

    static boolean isVector(String cell) {
        int open = OPENERS.indexOf(cell.charAt(0));
        if (open < 0 || cell.length() < 3 || cell.charAt(cell.length() - 1) != CLOSERS.charAt(open)) {
            return false;
        }
        StringTokenizer items =
                new StringTokenizer(cell.substring(1, Math.min(SNIFFED, cell.length() - 1)), SEPARATORS + "[]");
        // Accountants write a negative amount as (1,5).
        if (!items.hasMoreTokens() || (open == 2 && cell.indexOf(' ') < 0)) {
            return false;
        }
        String first = items.nextToken();
        return NumberForm.of(first) != null || CellKind.isMissing(first) || first.startsWith("np.float");
    }

    /** Gives the row its coordinates, or none if the cell is missing and that is allowed. */
    static void read(String cell, boolean skipInvalid, TableBuilder row) {
        if (skipInvalid && (CellKind.isMissing(cell) || cell.equals("[]"))) {
            return;
        }
        if (cell.isEmpty() || !isVector(cell)) {
            throw new IllegalArgumentException(
                    cell.isEmpty() ? "the cell is empty" : quote(cell) + " is not a list of numbers");
        }
        for (StringTokenizer items = new StringTokenizer(cell.substring(1, cell.length() - 1), SEPARATORS);
                items.hasMoreTokens(); ) {
            String item = items.nextToken();
            item = item.startsWith("np.float") && item.endsWith(")")
                    ? item.substring(item.indexOf('(') + 1, item.length() - 1)
                    : item;
            row.coordinate(PlainNumber.read(item.toCharArray(), 0, item.length(), skipInvalid));
        }
    }
}
