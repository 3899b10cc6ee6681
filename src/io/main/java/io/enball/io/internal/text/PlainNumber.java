package io.enball.io.internal.text;

import static io.enball.io.internal.output.Quoting.quote;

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

    private static double parse(char[] text, int start, int length) {
        int end = start + length, at = Numbers.endOfPlain(text, start, end, '.');
        if (at == end) {
            return Numbers.parsePlain(text, start, end, '.');
        }
        boolean isFortran =
                (text[at] == 'D' || text[at] == 'd') && at + 1 < end && (text[at + 1] == '+' || text[at + 1] == '-');
        if (!isFortran || at == start || length > 64) {
            return Double.NaN;
        }
        char[] spelled = Arrays.copyOfRange(text, start, end);
        spelled[at - start] = 'e';
        return parse(spelled, 0, length);
    }
}
