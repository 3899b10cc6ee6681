package io.enball.io.internal.text;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;

/** Drops the NULs with which a logger fills its file after the last line. Any others are passed on, and show binary data. */
final class Unpadded extends FilterReader {
    private char last;

    Unpadded(Reader text) {
        super(text);
    }

    @Override
    public int read(char[] into, int at, int length) throws IOException {
        int read = in.read(into, at, length), end = at + read;
        while (end > at && into[end - 1] == 0) {
            end--;
        }
        last = end > at ? into[end - 1] : last;
        if (end >= at + read || (last != '\n' && last != '\r')) {
            return read;
        }
        skipPadding();
        return end > at ? end - at : -1;
    }

    private void skipPadding() throws IOException {
        char[] rest = new char[1 << 13];
        for (int read; (read = in.read(rest)) > 0; ) {
            for (int at = 0; at < read; at++) {
                if (rest[at] != 0) {
                    throw new IllegalArgumentException("NUL bytes stand between the lines, so the text is damaged");
                }
            }
        }
    }
}
