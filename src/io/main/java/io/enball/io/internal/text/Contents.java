package io.enball.io.internal.text;

import io.enball.io.internal.columns.Content;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;

/** Tells what a column of text holds, from the sample of its cells. */
final class Contents {

    /** One pair of whole numbers may be a time of day. */
    private static final Pattern SPARSE = Pattern.compile("\\{?\\d+: ?(-\\d|\\d*\\.\\d|[-+.\\deE]+,? +\\d+:)");

    /** Such as 3K7. A number with a unit has no digit after its letters. */
    private static final Pattern CODE = Pattern.compile("\\d+[A-Za-z]+\\d\\w*|\\d+[A-Z]+");

    private Contents() {}

    /** One number makes a column numeric, unless it is plainly one of words: a vote would drop a damaged column silently. */
    static Content of(List<SampleRow> rows, int column, boolean geo) {
        boolean anyNumber = false, anyText = false;
        for (SampleRow row : rows) {
            CellKind kind = row.kind(column);
            if (kind == CellKind.SHAPE
                    && count(rows, column, CellKind.SHAPE)
                            >= count(rows, column, CellKind.TEXT) + count(rows, column, CellKind.NUMBER)) {
                return Content.GEOMETRY;
            }
            if (kind == CellKind.VECTOR) {
                return count(rows, column, CellKind.TEXT) > count(rows, column, CellKind.VECTOR)
                        ? Content.TEXT
                        : geo && row.cell(column).startsWith("(") ? Content.PLACES : Content.VECTORS;
            }
            if (kind == CellKind.TEXT && !anyText) {

                if (SPARSE.matcher(row.cell(column)).lookingAt()) {
                    return Content.SPARSE;
                }
            }
            anyNumber |= kind.isNumeric() && kind != CellKind.SHAPE;
            anyText |= kind == CellKind.TEXT;
        }
        return anyText && (!anyNumber || isWords(rows, column))
                ? Content.TEXT
                : anyNumber ? Content.NUMBERS : Content.EMPTY;
    }

    /** Whether most cells are words, and not one mark for a missing number. */
    static boolean isWords(List<SampleRow> rows, int column) {
        List<String> words = rows.stream()
                .filter(row -> row.kind(column) == CellKind.TEXT)
                .map(row -> row.cell(column))
                .toList();
        long spelled = words.stream()
                .filter(word ->
                        Character.isLetter(word.charAt(0)) || CODE.matcher(word).matches())
                .count();
        return words.size() >= 3 * Math.max(1, count(rows, column, CellKind.NUMBER))
                && 2 * spelled >= words.size()
                && new HashSet<>(words).size() > 1;
    }

    static long count(List<SampleRow> rows, int column, CellKind kind) {
        return rows.stream().filter(row -> row.kind(column) == kind).count();
    }
}
