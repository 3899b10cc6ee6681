package io.enball.io.internal.array;

import io.enball.io.internal.buffer.GroupNames;
import io.enball.io.internal.buffer.Labels;
import io.enball.io.internal.buffer.Matrix;
import io.enball.io.internal.buffer.RowNumbers;
import io.enball.io.internal.columns.Columns;
import io.enball.io.internal.columns.Content;
import io.enball.io.internal.columns.Layout;
import io.enball.io.internal.columns.Roles;
import io.enball.io.internal.columns.Selection;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.table.Table;
import io.enball.io.internal.table.TableBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Applies the choice of columns to an array. Only a choice other than "all" makes a copy. */
public final class ArrayTables {
    private static final List<String> AXES = List.of("x", "y", "z", "radius");

    private ArrayTables() {}

    /** For a format that holds x, y, and perhaps z and a radius. */
    public static Table ofPositions(TableBuilder rows, Source source, List<String> notes) throws IOException {
        if (rows.rows() == 0) {
            throw new IllegalArgumentException("the file has no points");
        }
        return of(rows, rows.dimension() <= AXES.size() ? AXES.subList(0, rows.dimension()) : List.of(), source, notes);
    }

    public static Table of(TableBuilder rows, List<String> names, Source source, List<String> notes)
            throws IOException {
        Table table = select(rows.matrix(source.arena()), rows.stored(), names, rows.labels(source.arena()), source);
        table.notes().addAll(notes);
        return table;
    }

    static Table select(Matrix array, Source source) {
        return select(array, RowNumbers.ALL, List.of(), null, source);
    }

    private static Table select(
            Matrix array, RowNumbers stored, List<String> names, @Nullable Labels labels, Source source) {
        Roles roles = new Roles(
                new Columns(array.columns(), names),
                Collections.nCopies(array.columns(), Content.NUMBERS),
                source.options(),
                source.isRadii() ? Layout.RADII : Layout.TABLE);
        Selection selection = roles.selection();
        Matrix centers = selection.isEverything() ? array : copy(array, RowNumbers.ALL, selection.centers(), source);
        Matrix radii =
                selection.radius() == Selection.NONE ? null : copy(array, stored, List.of(selection.radius()), source);
        GroupNames groups = selection.groups().isEmpty() ? null : new GroupNames();
        for (long row = 0; groups != null && row < array.rows() + stored.skippedCount(); row++) {
            long kept = stored.kept(row);
            groups.add(kept < 0 ? "" : selection.groupOf(column -> GroupNames.nameOf(array.get(kept, column))));
        }
        return new Table(centers, stored, radii, selection, labels, groups, null, new ArrayList<>(roles.notes()));
    }

    /** Each row goes to its index among all rows. */
    private static Matrix copy(Matrix array, RowNumbers indices, List<Integer> chosen, Source source) {
        Matrix copy =
                Matrix.allocate(array.element(), array.rows() + indices.skippedCount(), chosen.size(), source.arena());
        for (long row = 0; row < array.rows(); row++) {
            for (int at = 0; at < chosen.size(); at++) {
                double value = array.get(row, chosen.get(at));
                // The solve would see this too, but could name only the column of the copy.
                if (!Double.isFinite(value) && !source.options().skipInvalid()) {
                    throw new IllegalArgumentException(
                            "the value at [" + row + ", " + chosen.get(at) + "] is " + value);
                }
                copy.set(indices.inFile(row), at, value);
            }
        }
        return copy;
    }
}
