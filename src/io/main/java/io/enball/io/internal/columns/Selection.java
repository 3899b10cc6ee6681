package io.enball.io.internal.columns;

import java.util.List;

/**
 * Which columns hold what. A column that is not there is {@link #NONE}.
 *
 * @param vector whether the centres are the lists in one column
 */
public record Selection(Columns columns, List<Integer> centers, boolean vector, int radius, int label, int group) {
    public static final int NONE = -1;

    /** Whether the centres are all the columns, in order. */
    public boolean isEverything() {
        return centers.equals(columns.all());
    }

    /** A coordinate's name, for an axis. */
    public String title(int coordinate) {
        int column = centers.get(vector ? 0 : coordinate);
        return (columns.name(column).isEmpty() ? "column " : "")
                + columns.title(column)
                + (vector ? "[" + coordinate + "]" : "");
    }

    public String describe() {
        return columns.describe(centers) + (radius == NONE ? "" : "; radius: " + columns.title(radius));
    }
}
