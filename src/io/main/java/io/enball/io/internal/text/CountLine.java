package io.enball.io.internal.text;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A first line or two that give the number of rows, and perhaps the dimension, as miniball, qhull and PTS files have.
 *
 * @param length their characters
 */
record CountLine(long count, int length) {
    private static final Pattern LINES = Pattern.compile(
            "\\s*(\\d{1,15})(?:[ \\t]+(\\d{1,15})|([ \\t]+[A-Za-z#][^\\r\\n]*))?[ \\t]*[\\r\\n]\\s*(?:(\\d{1,15})[ \\t]*[\\r\\n]\\s*)?");

    /** Null unless the line cannot be a row, since it is narrower than the row after it. */
    static @Nullable CountLine find(String head) {
        Matcher lines = LINES.matcher(head);
        if (!lines.lookingAt()) {
            return null;
        }
        String[] next = head.substring(lines.end())
                .lines()
                .findFirst()
                .orElse("")
                .strip()
                .split("[\\s,;]+", -1);
        long numbers = Arrays.stream(next).filter(PlainNumber::is).count(), first = Long.parseLong(lines.group(1));
        if (lines.group(4) != null) {
            // qhull gives the dimension, perhaps with a comment, and then the count.
            return lines.group(2) == null && numbers == first && (first > 1 || lines.group(3) != null)
                    ? new CountLine(Long.parseLong(lines.group(4)), lines.end())
                    : null;
        }
        if (lines.group(2) == null) {
            return lines.group(3) == null && numbers > 1 && !isOneNumber(head, lines.end())
                    ? new CountLine(first, lines.end())
                    : null;
        }
        long second = Long.parseLong(lines.group(2));
        if (next.length == 2 && numbers == 2) {
            return null;
        }
        return numbers == second
                ? new CountLine(first, lines.end())
                : numbers == first ? new CountLine(second, lines.end()) : null;
    }

    /** In a single column, 1,5 is no pair. */
    private static boolean isOneNumber(String head, int from) {
        return head.substring(from)
                .lines()
                .limit(20)
                .allMatch(line -> line.isBlank()
                        || (NumberForm.of(line.strip()) != null && line.strip().indexOf(' ') < 0));
    }
}
