package io.enball.io.internal.text;

import java.io.FilterReader;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;

/** Closes a quote that opens in a comment at the end of that line, so that it cannot swallow the rows below. */
final class CommentQuotes extends FilterReader {
    private static final int PIECE = 1 << 13;

    private final char separator;
    private char before = '\n';
    private char lastVisible = '\n';
    private boolean afterHash;
    private boolean inComment;
    private boolean inQuote;
    private boolean justClosed;

    CommentQuotes(Reader reader, Separator separator) {
        super(new PushbackReader(reader, PIECE));
        this.separator = separator.symbol;
    }

    @Override
    public int read(char[] into, int at, int length) throws IOException {
        int read = in.read(into, at, Math.min(length, PIECE));
        if (read > 0 && !inQuote && !inComment && !afterHash && isPlain(into, at, at + read)) {
            for (int i = Math.max(at, at + read - 8); i < at + read; i++) {
                follow(into[i]);
            }
            return read;
        }
        for (int i = at; i < at + read; i++) {
            if (inComment && inQuote && (into[i] == '\n' || into[i] == '\r')) {
                ((PushbackReader) in).unread(into, i, at + read - i);
                into[i] = '"';
                follow('"');
                return i + 1 - at;
            }
            follow(into[i]);
        }
        return read;
    }

    private static boolean isPlain(char[] text, int from, int to) {
        for (int i = from; i < to; i++) {
            if ((text[i] | 1) == '#') {
                return false;
            } // Or a quote, which is the character before.
        }
        return true;
    }

    private void follow(char c) {
        boolean lineStart = before == '\n' || before == '\r';
        inComment |= afterHash && c == ' ';
        afterHash = false;
        if (c == '"' && !(inComment && lastVisible == 0)) {
            boolean opens = !inQuote && (justClosed || lineStart || before == separator);
            justClosed = inQuote;
            inQuote = opens;
        } else {
            justClosed = false;
        }
        if (c == '#' && !inQuote && !inComment) {
            // As in Cells: at the head of a row, after a number, or alone.
            inComment =
                    lastVisible == '\n' || (before == ' ' && (lastVisible == '.' || Character.isDigit(lastVisible)));
            afterHash = before == separator || lastVisible == separator;
            // The parser takes a whole line as a comment by itself, with no regard to quotes.
            lastVisible = lineStart ? 0 : c;
        } else if ((c == '\n' || c == '\r') && !inQuote) {
            inComment = false;
            lastVisible = '\n';
        } else if (c != ' ' && lastVisible != 0) {
            lastVisible = c;
        }
        before = c;
    }
}
