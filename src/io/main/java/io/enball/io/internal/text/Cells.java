package io.enball.io.internal.text;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** A cursor over the rows of a text. It trims cells, and makes no object for a row or a cell. */
final class Cells extends CsvCallbackHandler<Cells> {
    static final int LONGEST_LINE = 1 << 22;
    static final int MAX_COLUMNS = 100_000;

    private static final int LONGEST_COMMENT = 1 << 16;

    private final Separator separator;
    private final boolean hashIsText;
    private Iterator<Cells> rows = Collections.emptyIterator();
    private char[] text = new char[256];
    private int[] ends = new int[16];
    private int count;
    private int fields;
    private long lineLength;
    private final long linesBefore;
    private long line;
    private boolean firstQuoted;
    private boolean cut;
    private boolean slashed;
    private @Nullable String comment;

    private Cells(Separator separator, boolean hashIsText, long linesBefore) {
        this.linesBefore = linesBefore;
        line = linesBefore + 1;
        this.hashIsText = hashIsText;
        this.separator = separator;
    }

    static Cells over(Reader reader, Separator separator, long linesBefore) {
        return over(reader, separator, false, linesBefore);
    }

    /** The cells of a line that begins with '#', given what follows that, as if it were a row. Null if it cannot be split. */
    static @Nullable Cells ofComment(String comment, Separator separator) {
        try {
            Cells cells = over(new StringReader("#" + comment), separator, true, 0);
            return cells.next() ? cells : null;
        } catch (IOException | IllegalArgumentException unsplittable) {
            return null;
        }
    }

    private static Cells over(Reader reader, Separator separator, boolean hashIsText, long linesBefore) {
        Cells cells = new Cells(separator, hashIsText, linesBefore);
        cells.rows = CsvReader.builder()
                .fieldSeparator(separator.symbol)
                .commentStrategy(hashIsText ? CommentStrategy.NONE : CommentStrategy.READ)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(false)
                .maxBufferSize(LONGEST_LINE)
                .build(
                        cells,
                        hashIsText && separator != Separator.SPACES
                                ? reader
                                : new CommentQuotes(
                                        separator == Separator.SPACES ? tabsAsSpaces(reader) : reader, separator))
                .iterator();
        return cells;
    }

    private static Reader tabsAsSpaces(Reader reader) {
        return new FilterReader(reader) {
            @Override
            public int read(char[] into, int at, int length) throws IOException {
                int read = in.read(into, at, length);
                for (int i = at; i < at + read; i++) {
                    into[i] = isBlank(into[i]) && into[i] != '\n' && into[i] != '\r' && into[i] != '\u202f'
                            ? ' '
                            : into[i];
                }
                return read;
            }
        };
    }

    /** Moves to the next row that is a comment or has something in it. */
    boolean next() throws IOException {
        try {
            while (rows.hasNext()) {
                rows.next();
                // A spreadsheet quotes a comment that holds a separator. With other cells beside it, it is a label.
                if (firstQuoted && count > 0 && length(0) > 2 && text[0] == '#' && text[1] == ' ' && width() == 1) {
                    comment = get(0).substring(1);
                }
                if (comment != null || width() > 0) {
                    return true;
                }
            }
            return false;
        } catch (UncheckedIOException failed) {
            throw failed.getCause();
        } catch (CsvParseException failed) {
            Throwable cause = failed.getCause() == null ? failed : failed.getCause();
            if (cause instanceof IllegalArgumentException ours) {
                throw ours;
            }
            throw String.valueOf(cause.getMessage()).contains("buffer size")
                    ? tooLong(line)
                    : new IllegalArgumentException(
                            "line " + line + ", column " + (count + 1) + ": a quote is out of place", failed);
        }
    }

    static IllegalArgumentException tooLong(long line) {
        return new IllegalArgumentException("line " + line + " is longer than the limit of " + LONGEST_LINE
                + " characters, or opens a quote that never closes");
    }

    long line() {
        return line;
    }

    /** What follows the '#', if the row is a comment. */
    @Nullable
    String comment() {
        return comment;
    }

    /** The cells, empty ones included. */
    int count() {
        return count;
    }

    /** The cells up to the last that is not empty. */
    int width() {
        int width = count;
        while (width > 0 && length(width - 1) == 0) {
            width--;
        }
        return width;
    }

    boolean isFirstQuoted() {
        return firstQuoted;
    }

    /** Whether it begins with two slashes, as a comment or a path may. */
    boolean isSlashed() {
        return !firstQuoted && length(0) > 1 && text[0] == '/' && text[1] == '/';
    }

    char[] text() {
        return text;
    }

    int start(int column) {
        return column == 0 ? 0 : ends[column - 1];
    }

    int length(int column) {
        return column < count ? ends[column] - start(column) : 0;
    }

    String get(int column) {
        return column < count ? new String(text, start(column), length(column)) : "";
    }

    /** Whether a cell has only digits, signs and marks. */
    boolean isPlain(int column) {
        for (int at = start(column), end = at + length(column); at < end; at++) {
            if (text[at] < '+' || text[at] > '9') {
                return false;
            }
        }
        return true;
    }

    @Override
    protected void beginRecord(long startingLine) {
        line = linesBefore + startingLine;
        count = 0;
        fields = 0;
        lineLength = 0;
        cut = false;
        slashed = false;
        comment = null;
    }

    @Override
    protected void addField(char[] buffer, int offset, int length, boolean quoted) {
        fields++;
        lineLength += length + 1;
        if (lineLength > LONGEST_LINE) {
            throw tooLong(line);
        }
        if (comment != null && comment.length() < LONGEST_COMMENT) {
            comment += separator.symbol + new String(buffer, offset, length);
        }
        if (quoted
                && (slashed || isSlashed())
                && new String(buffer, offset, length).lines().count() > 1) {
            throw new IllegalArgumentException("line " + line + ": a quote opens after // and swallows the rows below");
        }
        if (cut || (length == 0 && !quoted && separator == Separator.SPACES)) {
            return;
        }
        int from = offset,
                to =
                        quoted || (hashIsText && count == 0)
                                ? offset + length
                                : endBeforeComment(buffer, offset, offset + length);
        if (cut && count == 0 && new String(buffer, from, to - from).isBlank()) {
            comment = new String(buffer, to + 1, offset + length - to - 1);
            return;
        }
        while (from < to && isBlank(buffer[from])) {
            from++;
        }
        while (from < to && isBlank(buffer[to - 1])) {
            to--;
        }
        // FastCSV takes a quote after a space as text.
        boolean padded = !quoted && to - from >= 2 && buffer[from] == '"' && buffer[to - 1] == '"';
        firstQuoted = count == 0 ? quoted || padded : firstQuoted;
        append(buffer, padded ? from + 1 : from, padded ? to - 1 : to);
    }

    /** A '#' starts a comment at the head of a row or after a number, or alone. In "Site #1" and "#N/A" it is text. So do two slashes, but for the head of a row. */
    private int endBeforeComment(char[] buffer, int from, int to) {
        for (int at = from; at < to; at++) {
            if (buffer[at] == '#') {
                String before = new String(buffer, from, at - from).strip();
                boolean alone = at + 1 == to || buffer[at + 1] == ' ';
                cut = before.isEmpty()
                        ? (count == 0 || alone) && !CellKind.isSpreadsheetError(new String(buffer, at + 1, to - at - 1))
                        : buffer[at - 1] == ' ' && CellKind.of(before) == CellKind.NUMBER;
                return cut ? at : to;
            }
            if (buffer[at] == '/' && at + 1 < to && buffer[at + 1] == '/') {
                String before = new String(buffer, from, at - from).strip();
                cut = before.isEmpty()
                        ? count > 0 && (at + 2 == to || buffer[at + 2] == ' ')
                        : buffer[at - 1] == ' ' && CellKind.of(before) == CellKind.NUMBER;
                slashed = cut;
                return cut ? at : to;
            }
        }
        return to;
    }

    private void append(char[] buffer, int from, int to) {
        if (count == MAX_COLUMNS) {
            throw new IllegalArgumentException(
                    "line " + line + " has more than the limit of " + MAX_COLUMNS + " columns");
        }
        int start = start(count);
        if (start + to - from > text.length) {
            text = Arrays.copyOf(text, 2 * (start + to - from));
        }
        if (count == ends.length) {
            ends = Arrays.copyOf(ends, 2 * count);
        }
        System.arraycopy(buffer, from, text, start, to - from);
        ends[count++] = start + to - from;
    }

    /** Also the byte-order mark of a file that was appended, and the end mark of DOS. */
    static boolean isBlank(char c) {
        return c <= ' '
                ? c == ' ' || c == '\t' || c == '\n' || c == '\r' || c == '\f' || c == 0x1a
                : c >= 0xa0 && (Character.isSpaceChar(c) || c == '\ufeff' || c == '\u200b');
    }

    @Override
    protected void setComment(char[] buffer, int offset, int length) {
        fields++;
        cut = true;
        comment = new String(buffer, offset, length);
    }

    @Override
    protected void setEmpty() {
        fields = 1;
    }

    @Override
    protected RecordType getRecordType() {
        return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
        return fields;
    }

    @Override
    protected Cells buildRecord() {
        return this;
    }
}
