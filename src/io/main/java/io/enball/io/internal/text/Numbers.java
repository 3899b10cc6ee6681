package io.enball.io.internal.text;

import static io.enball.io.internal.output.Quoting.quote;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import io.enball.io.internal.columns.ReadOptions.DecimalMark;
import org.jspecify.annotations.Nullable;

/** Reads the numbers of one file, which must agree on one decimal mark. */
final class Numbers {
    static final String SKIP_HINT = "; --skip-invalid leaves out such rows";

    /** In place of a decimal mark, it admits none. */
    static final char NO_MARK = '0';

    private @Nullable DecimalMark mark;

    /** Whether the other mark is known to group thousands. Until it is, "1,234" beside "2.5" is not guessed at. */
    private boolean grouping;

    private final boolean skipInvalid;

    Numbers(@Nullable DecimalMark given, boolean skipInvalid) {
        this.skipInvalid = skipInvalid;
        mark = given;
        grouping = given != null;
    }

    /** Takes note of what a cell shows about the decimal mark. */
    void learn(String cell) {
        NumberForm form = NumberForm.of(cell);
        if (form != null && (form.withPoint() == null || form.withComma() == null)) {
            DecimalMark shown = form.withPoint() == null ? DecimalMark.COMMA : DecimalMark.POINT;
            mark = mark == null ? shown : mark;
            grouping |= shown == mark && cell.indexOf(shown == DecimalMark.COMMA ? '.' : ',') >= 0;
        }
    }

    /** The value, or an {@link IllegalArgumentException} that says what is wrong with the cell. */
    double read(char[] text, int start, int length) {
        double value = readPlain(text, start, length);
        if (Double.isNaN(value)) {
            String cell = new String(text, start, length);
            if (skipInvalid && CellKind.isMissing(cell)) {
                return Double.NaN;
            }
            value = JavaDoubleParser.parseDouble(spell(cell));
        }
        if (Double.isInfinite(value) && !skipInvalid) {
            throw new IllegalArgumentException(quote(new String(text, start, length)) + " is too large for a double");
        }
        return value;
    }

    /** The fast way, or NaN. */
    private double readPlain(char[] text, int start, int length) {
        char expected = mark == DecimalMark.COMMA ? ',' : '.';
        if (endOfPlain(text, start, start + length, expected) < start + length) {
            return Double.NaN;
        }
        for (int at = start; mark == null && at < start + length; at++) {
            mark = text[at] == '.' ? DecimalMark.POINT : null;
        }
        return parsePlain(text, start, start + length, expected);
    }

    /** Once it is known, it never changes. */
    char knownMark() {
        return mark == null ? NO_MARK : mark == DecimalMark.COMMA ? ',' : '.';
    }

    /** The first character that is no part of a plain number. The parser would also take Java's own forms, such as 1f and 0x1p3. */
    static int endOfPlain(char[] text, int at, int end, char mark) {
        for (; at < end; at++) {
            char c = text[at];
            if ((c < '0' || c > '9') && c != mark && c != '-' && c != 'e' && c != 'E' && c != '+') {
                break;
            }
        }
        return at;
    }

    /** NaN if the characters, which {@link #endOfPlain} has passed, make no number. */
    static double parsePlain(char[] text, int from, int to, char mark) {
        int comma = mark == ',' ? from : to;
        while (comma < to && text[comma] != ',') {
            comma++;
        }
        if (comma < to) {
            text[comma] = '.';
        }
        try {
            return from == to ? Double.NaN : JavaDoubleParser.parseDouble(text, from, to - from);
        } catch (NumberFormatException malformed) {
            return Double.NaN;
        } finally {
            if (comma < to) {
                text[comma] = ',';
            }
        }
    }

    private String spell(String cell) {
        NumberForm form = NumberForm.of(cell);
        if (form == null) {
            throw new IllegalArgumentException(
                    (cell.isEmpty() ? "the cell is empty" : quote(cell) + " is not a finite number")
                            + (CellKind.isMissing(cell) ? SKIP_HINT : ""));
        }
        learn(cell);
        String spelled = mark == DecimalMark.COMMA ? form.withComma() : form.withPoint();
        if (spelled == null) {
            throw new IllegalArgumentException(quote(cell) + " does not fit the decimal "
                    + (mark == DecimalMark.COMMA ? "comma" : "point") + " of the other numbers");
        }
        if (!grouping && cell.indexOf(mark == DecimalMark.COMMA ? '.' : ',') >= 0) {
            throw new IllegalArgumentException(quote(cell) + " is ambiguous: it may be " + form.withPoint() + " or "
                    + form.withComma() + "; give --decimal-mark point or comma");
        }
        return spelled;
    }
}
