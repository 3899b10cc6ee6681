package io.enball.io.internal.output;

/** Makes a file's text safe to show: short, on one line, and with nothing that a terminal would obey. */
public final class Quoting {
    private static final int LONGEST = 40;

    private Quoting() {}

    public static String quote(String text) {
        return '"' + brief(text) + '"';
    }

    public static String brief(String text) {
        boolean isLong = text.codePointCount(0, text.length()) > LONGEST;
        return printable(isLong ? text.substring(0, text.offsetByCodePoints(0, LONGEST - 3)) + "..." : text);
    }

    public static String printable(String text) {
        StringBuilder shown = new StringBuilder();
        for (int at = 0; at < text.length(); ) {
            int point = text.codePointAt(at);
            int type = Character.getType(point);
            boolean hidden = type == Character.CONTROL
                    || type == Character.FORMAT
                    || type == Character.SURROGATE
                    || type == Character.UNASSIGNED;
            shown.appendCodePoint(hidden ? ' ' : point);
            at += Character.charCount(point);
        }
        return shown.toString();
    }
}
