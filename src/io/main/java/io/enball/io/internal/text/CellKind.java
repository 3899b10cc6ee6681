package io.enball.io.internal.text;

import io.enball.io.internal.feature.GeoJson;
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
    /** WKT, WKB in hex, or GeoJSON. */
    SHAPE,
    TEXT;

    /** The curved ones too, which are refused by name rather than taken for labels. */
    public static final String WKT_TYPES =
            "((MULTI)?(POINT|LINESTRING|POLYGON|CURVE|SURFACE)|GEOMETRYCOLLECTION|LINEARRING|CIRCULARSTRING|COMPOUNDCURVE|CURVEPOLYGON|POLYHEDRALSURFACE|TRIANGLE|TIN)";

    /** Compiled only when a cell may be one. */
    private static final class Shapes {
        static final Pattern WKT = Pattern.compile(
                "(?i)(SRID=\\d+;)?" + WKT_TYPES + " *(Z|M|ZM)? *(\\( *([-+.\\d(]|EMPTY|$|" + WKT_TYPES + ")|EMPTY)");

        /** A byte order and a type with its flags, and then either a count of none or at least two doubles. */
        static final Pattern OTHER = Pattern.compile(
                "(?i)(\\\\x)?(0x)?(01\\p{XDigit}{2}0[037B]00[02468ACE]0|00[02468ACE]0000[037B]\\p{XDigit}{2})(\\p{XDigit}{32,}+|(\\p{XDigit}{8})?0{8})$|\\{(?s:.*?)"
                        + GeoJson.SHAPE_TYPE);
    }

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
        if (isShape(cell)) {
            return SHAPE;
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

    public static boolean beginsWkt(String text) {
        return (text.indexOf('(') > 0 || text.contains("EMPTY") || text.contains("empty"))
                && Character.isLetter(text.charAt(0))
                && Shapes.WKT.matcher(text).lookingAt();
    }

    public static boolean isShape(String cell) {
        return beginsWkt(cell)
                || (cell.length() >= 18
                        && "0\\{".indexOf(cell.charAt(0)) >= 0
                        && cell.charAt(1) != '.'
                        && Shapes.OTHER.matcher(cell).lookingAt());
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
