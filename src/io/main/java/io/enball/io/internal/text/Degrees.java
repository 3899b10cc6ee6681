package io.enball.io.internal.text;

import io.enball.io.internal.output.Quoting;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Angles as people write them: with a degree sign, minutes and seconds, or N, S, E and W. */
final class Degrees {
    private static final String NUMBER = "\\d{1,3}(?:\\.\\d+)?",
            MINUTE = "['\u2032\u2019]",
            SECOND = "(?:''|\"\"?|[\u2033\u201d])",
            SIGN = "[\u00b0\u00ba\u02da]";

    /** Its groups are a letter, a sign, degrees, minutes, seconds and a letter. */
    private static final Pattern ANGLE = Pattern.compile(
            "([NSEW])? ?([-+\\u2212])?(%1$s)(?:(?: ?%2$s ?|[ :])(?:(%1$s)(?:(?: ?%3$s ?|[ :])(?:(%1$s) ?%4$s?)?)?)?)? ?([NSEW])?"
                    .formatted(NUMBER, SIGN, MINUTE, SECOND));

    /** Within a line, an angle shows by its sign or its letter. */
    private static final Pattern MARKED =
            Pattern.compile("(?<![\\w.])(?:(?:[NSEW] ?)?-?" + NUMBER + " ?" + SIGN + "(?: ?" + NUMBER + " ?" + MINUTE
                    + "(?: ?" + NUMBER + " ?" + SECOND + ")?)?(?: ?[NSEW]\\b)?|(?:\\d{1,3}[ :]\\d\\d?[ :]" + NUMBER
                    + "|\\d{1,3}\\.\\d+) ?[NSEW]\\b|[NSEW] ?\\d{1,3}\\.\\d+)");

    private static final String PAIR = "-?\\d{1,3}\\.\\d+(?: ?[,;] ?| )-?\\d{1,3}\\.\\d+";

    /** In a table that semicolons separate, a semicolon ends a cell, and does not join a latitude to a longitude. */
    private static final String PLAIN_PAIR = PAIR.replace("[,;]", ",");

    private static final Pattern PAIR_CELL = Pattern.compile(
            "(?m)(?<=\")" + PAIR + "(?=\")|(?<=[\t|])" + PAIR + "(?=[\t|]|$)|^" + PAIR + "(?=[\t|])|(?<=;)" + PLAIN_PAIR
                    + "(?=;|$)|^" + PLAIN_PAIR + "(?=;)|(?<=,)-?\\d{1,3}\\.\\d+ -?\\d{1,3}\\.\\d+(?=,|$)");

    /** In an angle that begins a cell, where cells do not end at commas, or in its minutes or seconds. */
    private static final Pattern DECIMAL_COMMA = Pattern.compile("(?m)((?:[;\\t\"]|^(?=[^\\n]*[;\\t])|" + SIGN + " ?|"
            + MINUTE + " ?)-?\\d{1,3}),(?=\\d+ ?(?:" + SIGN + "|" + MINUTE + "|" + SECOND + " ?[NSEW]|[NSEW]\\b))");

    private Degrees() {}

    /** The head of a file with its angles as plain numbers, and its pairs of them in brackets. Only its layout is taken from this. */
    static String plain(String head) {
        return PAIR_CELL
                .matcher(MARKED.matcher(DECIMAL_COMMA.matcher(head).replaceAll("$1."))
                        .replaceAll("0.5"))
                .replaceAll("(0.5 0.5)");
    }

    /** The angle in a cell, or NaN if there is none. A letter must suit the coordinate. */
    static double read(String cell, boolean isLatitude) {
        Matcher angle = ANGLE.matcher(cell.replace(',', '.'));
        if (!angle.matches() || (angle.group(1) != null && angle.group(6) != null)) {
            return Double.NaN;
        }
        String letter = Objects.requireNonNullElse(angle.group(1), Objects.requireNonNullElse(angle.group(6), ""));
        if (!letter.isEmpty() && "NS".contains(letter) != isLatitude) {
            throw new IllegalArgumentException(Quoting.quote(cell) + " is no " + (isLatitude ? "latitude" : "longitude")
                    + "; are the columns swapped?");
        }
        double minutes = angle.group(4) == null ? 0 : Double.parseDouble(angle.group(4)),
                seconds = angle.group(5) == null ? 0 : Double.parseDouble(angle.group(5));
        boolean negative = angle.group(2) != null && !angle.group(2).equals("+"),
                southOrWest = letter.equals("S") || letter.equals("W");
        if (minutes > 60
                || seconds > 60
                || (negative && !letter.isEmpty() && !southOrWest)
                || (angle.group(4) != null && angle.group(3).contains("."))) {
            throw new IllegalArgumentException(Quoting.quote(cell) + " is no angle");
        }
        return (negative || southOrWest ? -1 : 1)
                * (Double.parseDouble(angle.group(3)) + minutes / 60 + seconds / 3600);
    }

    /** Two angles in one cell, in the order expected. Letters that show another order win over it. */
    static double[] readPair(String cell, boolean latitudeFirst) {
        String inner = cell.replaceAll("^\\(|\\)$", "").strip();
        for (String cut : List.of("\\s*[,;]\\s*", "(?<=\\S ?[NSEW])\\s+(?=[-\\d])", "\\s+(?=[NSEW] ?\\d)", "\\s+")) {
            String[] parts = inner.split(cut, -1);
            if (parts.length == 2) {
                boolean reversed = parts[0].matches(latitudeFirst ? "[EW].*|.*[EW]" : "[NS].*|.*[NS]");
                double[] pair = {
                    read(parts[reversed ? 1 : 0], latitudeFirst), read(parts[reversed ? 0 : 1], !latitudeFirst)
                };
                if (!Double.isNaN(pair[0] + pair[1])) {
                    return pair;
                }
            }
        }
        throw new IllegalArgumentException(
                cell.isEmpty()
                        ? "the cell is empty" + Numbers.SKIP_HINT
                        : Quoting.quote(cell) + " is not a latitude and a longitude");
    }
}
