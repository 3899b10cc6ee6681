package io.enball.io.internal.table;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;

/**
 * The text of a format that has no lines to limit. It refuses a record that runs on, whether that is a string, a list or anything that a parser
 * would hold or skip. A megabyte of gzip can hold a gigabyte of one.
 */
public final class BoundedText extends FilterReader {
    /** In characters. The widest row that can be solved fits, at full precision. */
    public static final int LONGEST_RECORD = 1 << 25;

    private final Ledger ledger;
    private long explained;
    private long length;

    /** A record ends whenever the ledger has one explained. */
    public BoundedText(Reader text, Ledger ledger) {
        super(text);
        this.ledger = ledger;
    }

    @Override
    public int read(char[] into, int at, int most) throws IOException {
        if (explained != ledger.explained()) {
            explained = ledger.explained();
            length = 0;
        }
        if (length > LONGEST_RECORD) {
            throw new IllegalArgumentException(
                    "a row or a string runs on past the limit of " + LONGEST_RECORD + " characters");
        }
        int read = in.read(into, at, most);
        length += Math.max(0, read);
        return read;
    }
}
