package io.enball.internal.engine.rows;

/** The limits and checks on input, with their messages. Rows and columns count from 0. */
public final class Validation {
    /** Up to here, the rounding margins stay well inside the default tolerance. */
    public static final int MAX_DIMENSION = 1 << 20;

    /** Up to here, chunk numbers fit an int. */
    public static final long MAX_VALUES = 1L << 44;

    /** Up to here, the scan's one array of bounds can be indexed. */
    public static final long MAX_COUNT = 2_000_000_000L;

    private Validation() {}

    public static void checkShape(long count, int dimension) {
        if (count == 0) {
            throw new IllegalArgumentException("the input is empty: there are no rows");
        }
        checkDimension(dimension);
        long most = Math.min(MAX_COUNT * Validation.rowsPerBound(dimension), MAX_VALUES / dimension);
        if (count > most) {
            throw new IllegalArgumentException(
                    count + " rows are more than the limit of " + most + " in " + dimension + " dimensions");
        }
    }

    public static void checkDimension(long dimension) {
        if (dimension < 1 || dimension > MAX_DIMENSION) {
            throw new IllegalArgumentException(
                    "the rows have " + dimension + " columns, but the dimension must be from 1 to " + MAX_DIMENSION);
        }
    }

    /** Reads and checks one row, and returns its radius. */
    public static double readChecked(Rows rows, long row, double[] into) {
        rows.copyRadii(row, 1, into, 0);
        double radius = into[0];
        rows.copyRow(row, into, 0);
        for (int column = 0; column < into.length; column++) {
            if (!Double.isFinite(into[column])) {
                throw new BadInput(BadInput.NONE, row, column, into[column] + " is not a finite number");
            }
        }
        if (!(radius >= 0 && radius < Double.POSITIVE_INFINITY)) {
            throw new BadInput(row, "the radius " + radius + (radius < 0 ? " is negative" : " is not finite"));
        }
        return radius;
    }

    /** Short rows share a scan's bound, since keeping one each would cost as much as reading them. */
    public static int rowsPerBound(int dimension) {
        return dimension < 8 ? 64 : dimension < 24 ? 16 : 1;
    }
}
