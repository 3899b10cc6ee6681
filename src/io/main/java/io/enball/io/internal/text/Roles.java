package io.enball.io.internal.text;

import io.enball.io.internal.columns.Columns;
import io.enball.io.internal.columns.ReadOptions;
import io.enball.io.internal.columns.Selection;
import java.util.ArrayList;
import java.util.List;

/** Decides what each column of a text is for, and notes every column that it leaves out. */
final class Roles {
    /** A first column that counts this many rows is worth a warning. */
    private static final int SUSPICIOUS_COUNT = 5;

    private final Header header;
    private final Columns columns;
    private final List<Integer> numeric = new ArrayList<>();
    private final List<Integer> indexes = new ArrayList<>();
    private final List<Integer> labels = new ArrayList<>();
    private final List<Integer> guessedFromContent = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final Selection selection;

    /** {@code isRadii}: the file holds nothing but radii, so no name makes a column special. */
    Roles(Header header, ReadOptions options, boolean isRadii) {
        this.header = header;
        this.columns = header.columns();
        for (int column = 0; column < columns.count(); column++) {
            classify(column);
        }
        int radius =
                isRadii || options.radiusColumn() != null ? Selection.NONE : namedRadius(options.columns() == null);
        selection = Selection.of(columns, numeric, radius, options);
        header.titleLines().stream().limit(3).forEach(line -> notes.add("line " + line + " is taken as a title"));
        if (options.columns() == null) {
            for (List<Integer> leftOut : List.of(indexes, labels, guessedFromContent)) {
                leftOut.remove(Integer.valueOf(selection.radius()));
            }
            noteGuesses();
        } else {
            guessedFromContent.clear();
            if (radius != Selection.NONE && !selection.centers().contains(radius)) {
                notes.add(columns.place(radius) + " is not used; give --radius-column to take it as the radius");
            }
        }
    }

    /** One number makes a column numeric. Its other cells are then errors, where a vote would drop it silently. */
    private void classify(int column) {
        String name = columns.name(column);
        boolean anyNumber = false, anyText = false;
        for (SampleRow row : header.data()) {
            anyNumber |= row.kind(column).isNumeric();
            anyText |= row.kind(column) == CellKind.TEXT;
        }
        boolean unnamedFirst = column == 0 && name.isEmpty() && !columns.names().isEmpty();
        if (Names.isIndex(name) || (unnamedFirst && anyNumber)) {
            indexes.add(column);
        } else if (Names.isLabel(name)) {
            labels.add(column);
        } else if (anyNumber
                || Names.isAxis(name)
                || Names.isRadius(name)
                || Names.isShortRadius(name, columns.names())
                || (!anyText && !name.isEmpty())) {
            numeric.add(column);
        } else {
            guessedFromContent.add(column);
            if (anyText) {
                labels.add(column);
            }
        }
    }

    private int namedRadius(boolean mustBeUnique) {
        int radius = Selection.NONE;
        for (int column : numeric) {
            if (Names.isRadius(columns.name(column)) || Names.isShortRadius(columns.name(column), columns.names())) {
                if (radius != Selection.NONE && mustBeUnique) {
                    throw new IllegalArgumentException("both " + columns.place(radius) + " and " + columns.place(column)
                            + " may be the radius; choose with --radius-column and --columns");
                }
                radius = column;
            }
        }
        return radius;
    }

    private void noteGuesses() {
        noteLeftOut(indexes, "a row index");
        noteLeftOut(labels, "labels");
        noteLeftOut(
                guessedFromContent.stream()
                        .filter(column -> column > 0 && !labels.contains(column))
                        .toList(),
                "empty");
        List<String> firsts = header.data().stream().map(row -> row.cell(0)).toList();
        if (selection.centers().getFirst() == 0
                && columns.count() > 1
                && !Names.isAxis(columns.name(0))
                && firsts.size() >= SUSPICIOUS_COUNT
                && Header.countsUp(firsts)) {
            notes.add(columns.place(0) + " counts up like a row index, but is used; give --columns 2- to leave it out");
        }
    }

    private void noteLeftOut(List<Integer> leftOut, String reason) {
        if (!leftOut.isEmpty()) {
            notes.add("left out "
                    + (leftOut.size() == 1 ? columns.place(leftOut.getFirst()) : "columns " + columns.describe(leftOut))
                    + ": " + reason);
        }
    }

    Selection selection() {
        return selection;
    }

    /** The column that names the rows, or {@link Selection#NONE}. */
    int labelColumn() {
        for (List<Integer> candidates : List.of(labels, indexes)) {
            for (int column : candidates) {
                if (!header.data().getFirst().cell(column).isEmpty()
                        && !selection.centers().contains(column)) {
                    return column;
                }
            }
        }
        return Selection.NONE;
    }

    /** The columns that were left out because their first rows hold no number. */
    List<Integer> guessedFromContent() {
        return guessedFromContent;
    }

    List<String> notes() {
        return notes;
    }
}
