package io.enball.io.internal.feature;

import java.io.Reader;

/** Reads a string. JTS reads one character at a time, and the lock of a {@code StringReader} would be half of its time. */
final class UnlockedReader extends Reader {
    private final String text;
    private int next;

    UnlockedReader(String text) {
        this.text = text;
    }

    @Override
    public int read() {
        return next < text.length() ? text.charAt(next++) : -1;
    }

    @Override
    public int read(char[] into, int at, int most) {
        int count = Math.min(most, text.length() - next);
        text.getChars(next, next + count, into, at);
        next += count;
        return count == 0 && most > 0 ? -1 : count;
    }

    @Override
    public void close() {}
}
