package io.enball.io.internal.text;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row from the head of a file, without its trailing empty cells.
 *
 * @param commentAbove the last comment since the row before
 */
record SampleRow(
        long line,
        List<String> cells,
        List<CellKind> kinds,
        boolean firstQuoted,
        @Nullable String commentAbove) {
    private static final int MAX_ROWS = 200;

    /** The first rows, up to one that cannot be split. Reading the file in earnest reports that one. */
    static List<SampleRow> of(String head, Separator separator) {
        List<SampleRow> rows = new ArrayList<>();
        try {
            readInto(rows, head, separator);
        } catch (IllegalArgumentException unsplittable) {
            return rows;
        }
        return rows;
    }

    static void readInto(List<SampleRow> rows, String head, Separator separator) {
        Cells cursor = Cells.over(new StringReader(head), separator, 0);
        String comment = null;
        List<SampleRow> hashRows = new ArrayList<>();
        try {
            while (rows.size() < MAX_ROWS && cursor.next()) {
                if (cursor.comment() != null) {
                    comment = cursor.comment();
                    Cells asRow = comment.startsWith(" ") || hashRows.size() == MAX_ROWS
                            ? null
                            : Cells.ofComment(comment, separator);
                    if (asRow != null) {
                        hashRows.add(of(asRow, cursor.line(), null));
                    }
                    continue;
                }
                SampleRow row = of(cursor, cursor.line(), comment);
                (cursor.isSlashed() ? hashRows : rows).add(row);
                comment = null;
            }
            if (rows.stream().noneMatch(SampleRow::looksLikeData)) {
                // Every label begins with '#' or two slashes, as colours and paths do.
                hashRows.stream().filter(SampleRow::looksLikeData).forEach(rows::add);
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    static SampleRow of(Cells cursor, long line, @Nullable String commentAbove) {
        List<String> cells = new ArrayList<>();
        List<CellKind> kinds = new ArrayList<>();
        for (int column = 0, width = cursor.width(); column < width; column++) {
            cells.add(cursor.get(column));
            kinds.add(CellKind.of(cells.getLast()));
        }
        return new SampleRow(line, cells, kinds, cursor.isFirstQuoted(), commentAbove);
    }

    int width() {
        return cells.size();
    }

    String cell(int column) {
        return column < width() ? cells.get(column) : "";
    }

    CellKind kind(int column) {
        return column < width() ? kinds.get(column) : CellKind.EMPTY;
    }

    int count(CellKind kind) {
        return Collections.frequency(kinds, kind);
    }

    private boolean hasShape() {
        return kinds.contains(CellKind.SHAPE);
    }

    boolean isCleanlySplit() {
        return (hasShape() || kinds.contains(CellKind.NUMBER) || kinds.contains(CellKind.VECTOR))
                && !kinds.contains(CellKind.UNSPLIT)
                && !(hasShape() && cell(kinds.indexOf(CellKind.SHAPE)).matches("(?s)[A-Za-z].*[^)Yy]"));
    }

    /** A row with a number in it is data, and so is one that has only spoilt numbers. Neither may pass as a title. */
    boolean looksLikeData() {
        return hasShape()
                || kinds.contains(CellKind.NUMBER)
                || kinds.contains(CellKind.VECTOR)
                || (!kinds.subList(width() > 1 ? 1 : 0, width()).contains(CellKind.TEXT)
                        && kinds.getLast().isNumeric());
    }
}
