package io.enball.io.internal.text;

import static io.enball.io.internal.output.Quoting.quote;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Arrays;

/** A number as programs write it: with a decimal point, and no marks between thousands. */
public final class PlainNumber {
    private PlainNumber() {}

    /** The value. One that is missing or not finite gives NaN if that is allowed; anything else is an error. */
    public static double read(char[] text, int start, int length, boolean skipInvalid) {
        double value = parse(text, start, length);
        if (Double.isFinite(value)) {
            return value;
        }
        String cell = new String(text, start, length);
        boolean invalid = Double.isInfinite(value) || CellKind.isMissing(cell);
        if (invalid && skipInvalid) {
            return Double.NaN;
        }
        if (cell.equals("...")) {
            throw new IllegalArgumentException(
                    "\"...\" stands for values that were not printed; save the array with numpy.save");
        }
        throw new IllegalArgumentException(
                quote(cell) + " is not a finite number" + (invalid ? Numbers.SKIP_HINT : ""));
    }

    public static boolean is(String word) {
        return !Double.isNaN(parse(word.toCharArray(), 0, word.length()));
    }

    /** The parser would also take Java's own forms, such as 1f and 0x1p3, so they are screened. */
    private static double parse(char[] text, int start, int length) {
        for (int at = start; at < start + length; at++) {
            char c = text[at];
            if ((c == 'D' || c == 'd') && at + 1 < start + length && (text[at + 1] == '+' || text[at + 1] == '-')) {
                char[] fortran = Arrays.copyOfRange(text, start, start + length);
                fortran[at - start] = 'e';
                return at == start || length > 64 ? Double.NaN : parse(fortran, 0, length);
            }
            if ((c < '0' || c > '9') && c != '.' && c != '-' && c != 'e' && c != 'E' && c != '+') {
                return Double.NaN;
            }
        }
        try {
            return JavaDoubleParser.parseDouble(text, start, length);
        } catch (NumberFormatException malformed) {
            return Double.NaN;
        }
    }
}
