package io.enball.io.internal.columns;

import java.util.ArrayList;
import java.util.List;

/**
 * Which columns hold the centres, and which the radius.
 *
 * @param radius a column, or {@link #NONE}
 */
public record Selection(Columns columns, List<Integer> centers, int radius) {
    public static final int NONE = -1;

    /** Applies the user's options over a reader's guess. A list of columns is taken whole, with nothing added. */
    public static Selection of(Columns columns, List<Integer> guessedNumeric, int guessedRadius, ReadOptions options) {
        int radius = options.radiusColumn() != null
                ? columns.find(options.radiusColumn())
                : options.columns() == null ? guessedRadius : NONE;
        List<Integer> centers =
                new ArrayList<>(options.columns() == null ? guessedNumeric : columns.parseList(options.columns()));
        centers.remove(Integer.valueOf(radius));
        if (centers.isEmpty()) {
            throw new IllegalArgumentException("no column of numbers is left for the centres");
        }
        return new Selection(columns, centers, radius);
    }

    /** Whether the centres are all the columns, in order. */
    public boolean isEverything() {
        return centers.equals(columns.all());
    }

    public String describe() {
        return columns.describe(centers) + (radius == NONE ? "" : "; radius: " + columns.title(radius));
    }
}
