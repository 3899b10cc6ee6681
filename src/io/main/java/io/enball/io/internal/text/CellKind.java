package io.enball.io.internal.text;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What a cell looks like, before its column's role is known. */
public enum CellKind {
    EMPTY,
    /** With either decimal mark. */
    NUMBER,
    /** Stands where a number should: a mark for a missing value, or a number with a unit. Never a label. */
    SPOILT,
    /** Numbers with separators between them: a sign that the row was split at the wrong places. */
    UNSPLIT,
    /** A list of numbers in brackets. */
    VECTOR,
    TEXT;

    /** How a shape in well-known text begins. */
    public static final String WKT =
            "(?i:(SRID=\\d+;)?((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION) ?(Z|M|ZM)? ?\\([-+.\\d( ])";

    private static final Set<String> MISSING = Set.of(
            "na",
            "n/a",
            "n.a.",
            "<na>",
            "nan",
            "-nan",
            "nan(ind)",
            "-nan(ind)",
            "1.#qnan",
            "-1.#ind",
            "1.#inf",
            "null",
            "none",
            "nil",
            "missing",
            "-",
            "--",
            "?",
            ".",
            "inf",
            "-inf",
            "+inf",
            "infinity",
            "-infinity",
            "+infinity",
            "\u221e",
            "-\u221e");

    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("(N/A|NV|NAME\\?|[A-Z/0]{3,7}!)([,;\t| ].*)?");

    private static final Pattern DECORATED = Pattern.compile(
            "[-+]?[\\p{Sc}<>~'] ?[-+]?[\\d.,]+|\\([\\d.,]+\\)|[\\d.,]+-|\\[[-+\\d.,eE]+|[-+\\d.,eE]+]|\\([-+\\d.,eE]+|[-+\\d.,eE]+\\)"
                    + "|[-+]?[\\d.,]+ ?(\\p{Sc}|%|\u00b0.?|[kcmn]?m|[km]?g|m?s|px|ft|in)"
                    + "|[-+]?\\d+ \\p{L}{1,3}|[-+]?\\d*[.,]\\d+ ?\\p{L}{1,4}");

    private static final Pattern SEPARATORS = Pattern.compile("[\t;|, ]+");

    static CellKind of(String cell) {
        if (cell.isEmpty()) {
            return EMPTY;
        }
        if (NumberForm.of(cell) != null) {
            return NUMBER;
        }
        if (isMissing(cell)) {
            return SPOILT;
        }
        if (VectorCell.isVector(cell)) {
            return VECTOR;
        }
        if (Character.isLetter(cell.charAt(0))) {
            return TEXT;
        }
        if (cell.length() < 64 && DECORATED.matcher(cell).matches()) {
            return SPOILT;
        }
        return SEPARATORS.splitAsStream(cell).limit(8).allMatch(part -> part.isEmpty() || NumberForm.of(part) != null)
                ? UNSPLIT
                : TEXT;
    }

    /** Whether it marks a value that is missing or not finite. */
    public static boolean isMissing(String cell) {
        return cell.isEmpty()
                || MISSING.contains(cell.toLowerCase(Locale.ROOT))
                || (cell.charAt(0) == '#' && isSpreadsheetError(cell.substring(1)));
    }

    /** Whether text that follows a '#' begins with an error value, as in #N/A and #DIV/0!. */
    static boolean isSpreadsheetError(String afterHash) {
        return SPREADSHEET_ERROR.matcher(afterHash).matches();
    }

    /** Whether it belongs in a column of numbers, rightly or not. */
    boolean isNumeric() {
        return this != EMPTY && this != TEXT;
    }
}
