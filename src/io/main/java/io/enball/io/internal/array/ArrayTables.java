package io.enball.io.internal.array;

import io.enball.io.internal.buffer.Matrix;
import io.enball.io.internal.columns.Columns;
import io.enball.io.internal.columns.ReadOptions;
import io.enball.io.internal.columns.Selection;
import io.enball.io.internal.table.Table;
import java.lang.foreign.Arena;
import java.util.List;

/** Applies the choice of columns to an array. Only a choice other than "all" makes a copy. */
public final class ArrayTables {
    private ArrayTables() {}

    public static Table select(Matrix array, ReadOptions options, Arena arena) {
        Columns columns = new Columns(array.columns(), List.of());
        Selection selection = Selection.of(columns, columns.all(), Selection.NONE, options);
        Matrix centers = selection.isEverything() ? array : copy(array, selection.centers(), arena);
        Matrix radii = selection.radius() == Selection.NONE ? null : copy(array, List.of(selection.radius()), arena);
        return new Table(centers, radii, selection, null, List.of());
    }

    private static Matrix copy(Matrix array, List<Integer> chosen, Arena arena) {
        Matrix copy = Matrix.allocate(array.single(), array.rows(), chosen.size(), arena);
        for (long row = 0; row < array.rows(); row++) {
            for (int at = 0; at < chosen.size(); at++) {
                double value = array.get(row, chosen.get(at));
                // The solve would see this too, but could name only the column of the copy.
                if (!Double.isFinite(value)) {
                    throw new IllegalArgumentException(
                            "the value at [" + row + ", " + chosen.get(at) + "] is " + value);
                }
                copy.set(row, at, value);
            }
        }
        return copy;
    }
}
