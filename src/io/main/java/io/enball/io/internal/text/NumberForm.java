package io.enball.io.internal.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The ways to read a cell as a number, each spelled as Java would, or null where that reading fails.
 *
 * @param withPoint if the decimal mark is a point
 * @param withComma if it is a comma
 */
record NumberForm(@Nullable String withPoint, @Nullable String withComma) {
    private static final int LONGEST = 1100;
    private static final String MINUS_SIGNS = "\u2212\u2010\u2011\u2012\u2013\ufe63\uff0d";
    private static final String GROUP_MARKS = " \u00a0\u202f\u2009'\u2019";
    private static final Pattern POINT = pattern('.', ','), COMMA = pattern(',', '.');

    /** Fortran writes its exponent with a D, and always with a sign, which tells it from a label such as 3D1. */
    private static Pattern pattern(char mark, char otherMark) {
        return Pattern.compile("([-+]?)(?=[" + mark + "]?\\d)(\\d*|[1-9]\\d{0,2}([" + otherMark + GROUP_MARKS
                + "])\\d{3}(?:\\3\\d{3}){0,9})(?:[" + mark + "](\\d*))?(?:(?:[eE]|[dD](?=[-+]))([-+]?\\d+))?");
    }

    /** Null if it is no number either way. */
    static @Nullable NumberForm of(String cell) {
        if (cell.isEmpty() || cell.length() > LONGEST || Character.isLetter(cell.charAt(0))) {
            return null;
        }
        if (isPlainDecimal(cell)) {
            return new NumberForm(cell, null);
        }
        for (int m = 0; m < MINUS_SIGNS.length(); m++) {
            cell = cell.replace(MINUS_SIGNS.charAt(m), '-');
        }
        String withPoint = spell(POINT.matcher(cell));
        // "1," is the stump of a list, and no number.
        String withComma = cell.endsWith(",") ? null : spell(COMMA.matcher(cell));
        return withPoint == null && withComma == null ? null : new NumberForm(withPoint, withComma);
    }

    /** Such as -0.25, but not 1.250, whose point may group thousands. It spares a cold JVM the patterns on the head of a wide file. */
    private static boolean isPlainDecimal(String cell) {
        int point = cell.indexOf('.'), first = cell.charAt(0) == '-' ? 1 : 0;
        for (int at = first; at < cell.length(); at++) {
            if (at != point && (cell.charAt(at) < '0' || cell.charAt(at) > '9')) {
                return false;
            }
        }
        return point > first && cell.length() - point != 4;
    }

    private static @Nullable String spell(Matcher number) {
        if (!number.matches()) {
            return null;
        }
        String whole =
                number.group(3) == null ? number.group(2) : number.group(2).replace(number.group(3), "");
        return number.group(1)
                + whole
                + (number.group(4) == null ? "" : "." + number.group(4))
                + (number.group(5) == null ? "" : "e" + number.group(5));
    }
}
