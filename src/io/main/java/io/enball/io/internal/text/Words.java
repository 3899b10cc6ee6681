package io.enball.io.internal.text;

import static io.enball.io.internal.output.Quoting.quote;

import io.enball.io.internal.table.Ledger;
import io.enball.io.internal.table.Source;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A cursor over the lines of a text, each split at spaces and tabs. Quotes mean nothing. */
public final class Words {
    private final Reader reader;
    private final boolean skipInvalid;
    private final Ledger ledger;
    private final char[] buffer = new char[1 << 13];
    private int position;
    private int filled;
    private boolean afterReturn;
    private char[] text = new char[256];
    private int length;
    private int[] bounds = new int[32];
    private int count;
    private long line;

    /** From the stream's present place, which is on the line after {@code linesRead}. */
    public Words(Source source, long linesRead) throws IOException {
        reader = Decoding.open(source.in());
        skipInvalid = source.options().skipInvalid();
        ledger = source.ledger();
        line = linesRead;
    }

    /** Moves to the next line, even an empty one. */
    public boolean nextLine() throws IOException {
        length = 0;
        line++;
        for (int c = read(); c != '\n' && c != '\r'; c = read()) {
            if (c < 0 && length == 0) {
                return false;
            }
            if (c < 0) {
                break;
            }
            if (length == Cells.LONGEST_LINE) {
                throw new IllegalArgumentException(
                        "line " + line + " is longer than the limit of " + Cells.LONGEST_LINE + " characters");
            }
            text = length == text.length ? Arrays.copyOf(text, 2 * length) : text;
            text[length++] = (char) c;
        }
        split(" \t");
        return true;
    }

    /** Moves to the next line that has a word, and cuts off any comment if told to. It must become a row, or be explained. */
    public boolean next(boolean hasComments) throws IOException {
        while (nextLine()) {
            for (int word = 0; hasComments && word < count; word++) {
                count = text[bounds[2 * word]] == '#' ? word : count;
            }
            if (count > 0) {
                ledger.open(line);
                return true;
            }
        }
        return false;
    }

    private int read() throws IOException {
        if (position == filled) {
            position = 0;
            filled = Math.max(0, reader.read(buffer));
            if (filled == 0) {
                return -1;
            }
        }
        char c = buffer[position++];
        boolean secondHalf = afterReturn && c == '\n';
        afterReturn = c == '\r';
        return secondHalf ? read() : c;
    }

    /** Splits the line again, at runs of one or two given characters. */
    public void split(String separators) {
        char one = separators.charAt(0), other = separators.charAt(separators.length() - 1);
        count = 0;
        for (int at = 0; at < length; at++) {
            if (text[at] != one && text[at] != other) {
                bounds = 2 * count == bounds.length ? Arrays.copyOf(bounds, 4 * count) : bounds;
                bounds[2 * count] = at;
                while (at < length && text[at] != one && text[at] != other) {
                    at++;
                }
                bounds[2 * count++ + 1] = at;
            }
        }
    }

    public long line() {
        return line;
    }

    /** This line is no data, by the rules of its format. */
    public void explain() {
        ledger.explain();
    }

    /** How many of its words are numbers. */
    public long numbers() {
        return IntStream.range(0, count)
                .filter(word -> PlainNumber.is(get(word)))
                .count();
    }

    public int count() {
        return count;
    }

    public String whole() {
        return new String(text, 0, length);
    }

    /** "" past the line's end. */
    public String get(int word) {
        return word < count ? span(word, word) : "";
    }

    /** From the start of one word to the end of another. */
    public String span(int first, int last) {
        return new String(text, bounds[2 * first], bounds[2 * last + 1] - bounds[2 * first]);
    }

    public double number(int word) {
        if (word >= count) {
            throw error("the line ends after " + count + (count == 1 ? " value" : " values"));
        }
        return number(text, bounds[2 * word], bounds[2 * word + 1] - bounds[2 * word]);
    }

    /** Reads a part of this line. */
    public double number(String part) {
        return number(part.toCharArray(), 0, part.length());
    }

    private double number(char[] chars, int start, int size) {
        try {
            return PlainNumber.read(chars, start, size, skipInvalid);
        } catch (IllegalArgumentException bad) {
            throw error(String.valueOf(bad.getMessage()));
        }
    }

    /** A word that says how many there are of something. */
    public long size(String word) {
        if (!word.matches("\\d{1,15}")) {
            throw error(quote(word) + " is not a count");
        }
        return Long.parseLong(word);
    }

    public IllegalArgumentException error(String problem) {
        return new IllegalArgumentException("line " + line + ": " + problem);
    }
}
