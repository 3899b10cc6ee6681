package io.enball.io.internal.output;

/** Makes a file's text safe to show: short, on one line, and with nothing that a terminal would obey. */
public final class Quoting {
    private static final int LONGEST = 40;

    /** Invisible, but part of the spelling of Persian words and of emoji. */
    private static final String JOINERS = "\u200c\u200d";

    private Quoting() {}

    public static String quote(String text) {
        return '"' + brief(text) + '"';
    }

    public static String brief(String text) {
        boolean isLong = text.codePointCount(0, text.length()) > LONGEST;
        return printable(isLong ? text.substring(0, text.offsetByCodePoints(0, LONGEST - 3)) + "..." : text);
    }

    public static String printable(String text) {
        return shown(text, JOINERS);
    }

    /** For a cell of CSV, whose quotes let it keep its line feeds. A tab gets no quotes, and could split it. */
    public static String cell(String text) {
        return shown(text, JOINERS + "\n");
    }

    private static String shown(String text, String kept) {
        StringBuilder shown = new StringBuilder();
        for (int at = 0; at < text.length(); ) {
            int point = text.codePointAt(at);
            int type = Character.getType(point);
            boolean hidden = type == Character.CONTROL
                    || type == Character.FORMAT
                    || type == Character.SURROGATE
                    || type == Character.UNASSIGNED;
            shown.appendCodePoint(hidden && kept.indexOf(point) < 0 ? ' ' : point);
            at += Character.charCount(point);
        }
        return shown.toString();
    }
}
