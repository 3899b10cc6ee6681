package io.enball.io.internal.text;

import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The first lines of a text, from which its layout is guessed.
 *
 * @param whole the text from its very start again
 * @param countLine what was blanked out at the start of both
 */
record Head(String text, Reader whole, @Nullable CountLine countLine) {
    private static final int MIN_CHARACTERS = 1 << 16;
    private static final int MIN_ROWS = 12;

    static Head of(Reader reader, boolean mayHaveCount) throws IOException {
        StringBuilder text = new StringBuilder();
        char[] buffer = new char[1 << 13];
        int rows = 0, lineStart = 0, read = 0;
        while ((text.length() < MIN_CHARACTERS || rows < MIN_ROWS)
                && text.length() <= (rows < 2 ? 2 : 1) * Cells.LONGEST_LINE
                && (read = reader.read(buffer)) >= 0) {
            text.append(buffer, 0, read);
            for (int at = text.length() - read; at < text.length(); at++) {
                char c = text.charAt(at);
                if (c == 0) {
                    throw new IllegalArgumentException(
                            "this is binary data, in no known format: see docs/formats.md for those that can be read");
                }
                if (c == '\n' || c == '\r') {
                    rows += at > lineStart && text.charAt(lineStart) != '#' ? 1 : 0;
                    lineStart = at + 1;
                } else if (at - lineStart >= Cells.LONGEST_LINE) {
                    throw Cells.tooLong(text.substring(0, lineStart).lines().count() + 1);
                }
            }
        }
        // CloudCompare writes its header after two slashes, and may give the count under it.
        int end = read < 0 ? text.length() : lineStart, countStart = 0;
        String first =
                text.indexOf("//") == 0 ? text.toString().lines().findFirst().orElseThrow() : "";
        if (!first.isEmpty()
                && Arrays.stream(first.substring(2).split("[\\s,;]+", -1)).noneMatch(PlainNumber::is)) {
            text.replace(0, 2, "  ");
            countStart = Math.min(end, first.length());
        }
        CountLine countLine = mayHaveCount ? CountLine.find(text.substring(countStart, end)) : null;
        for (int at = countStart; countLine != null && at < countStart + countLine.length(); at++) {
            text.setCharAt(at, text.charAt(at) < ' ' ? text.charAt(at) : ' ');
        }
        PushbackReader whole = new PushbackReader(reader, text.length() + 1);
        whole.unread(text.toString().toCharArray());
        return new Head(text.substring(0, end), whole, countLine);
    }
}
