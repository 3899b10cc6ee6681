package io.enball.io.internal.embedding;

import static io.enball.io.internal.output.Quoting.quote;

import io.enball.internal.engine.rows.Element;
import io.enball.io.internal.array.ArrayTables;
import io.enball.io.internal.table.BoundedText;
import io.enball.io.internal.table.Format;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.table.Table;
import io.enball.io.internal.table.TableBuilder;
import io.enball.io.internal.text.Decoding;
import io.enball.io.internal.text.PlainNumber;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.regex.Pattern;

/** Rows as bracketed lists: a JSON list of lists, one list to a line, or an array as NumPy, PyTorch or Python prints it. */
public final class BracketReader implements Format {
    private static final int LONGEST_WORD = 1100, DEEPEST = 3;

    /** A list may be pasted with its variable. */
    private static final String ASSIGNMENT = "^((const|let|var) )?[A-Za-z_][\\w.]* ?= ?";

    @Override
    public boolean recognises(Source source) {
        String first = squared(withoutAssignment(source.firstStatement()), source);
        if (first.isEmpty() || "[(atn".indexOf(first.charAt(0)) < 0) {
            return false;
        }
        String start = squared(
                withoutAssignment(String.join(
                        " ",
                        source.statements()
                                .subList(0, Math.min(3, source.statements().size())))),
                source);
        // R prints "[1] 0.5 2", and a table may have vectors in one column of several.
        return start.matches(
                        "(?s)((np\\.)?array\\(|tensor\\()?[\\[(][\\[(\\s]*([-+.\\d]|(?i:nan|null|none|inf)|np\\.float).*")
                && !Pattern.compile("[\\])][\\s,;]*(?!dtype|device|grad_fn|requires_grad|shape|np\\.|array|tensor"
                                + (first.matches("\\[\\s*([\\[(]|null|None).*") ? "|null|None" : "") + ")[-\"\\w]")
                        .matcher(first)
                        .find()
                && !first.contains("{");
    }

    /** C and Mathematica write their lists in braces. */
    private static String squared(String text, Source source) {
        return text.indexOf('"') >= 0
                        || text.indexOf(':') >= 0
                        || source.options().firstDefaults()
                ? text
                : text.replace('{', '[').replace('}', ']');
    }

    private static String withoutAssignment(String line) {
        return line.indexOf('=') < 0 ? line : line.replaceFirst(ASSIGNMENT, "");
    }

    @Override
    public Table read(Source source) throws IOException {
        try (TableBuilder rows = new TableBuilder(Element.FLOAT64, source.ledger())) {
            Parser parser = new Parser(rows, source.options().skipInvalid());
            parser.inName = !withoutAssignment(source.firstStatement()).equals(source.firstStatement());
            try {
                parser.run(new BoundedText(Decoding.open(source.in()), source.ledger()));
            } catch (IllegalArgumentException bad) {
                throw new IllegalArgumentException("line " + parser.line + ": " + bad.getMessage(), bad);
            }
            if (source.isRadii() || rows.rows() > 1) {
                return ArrayTables.of(rows, List.of(), source, List.of());
            }
            return ArrayTables.of(
                    rows, List.of(), source, List.of("the file holds one list, which is taken as one point"));
        }
    }

    private static final class Parser {
        private final TableBuilder rows;
        private final boolean skipInvalid;
        private final char[] word = new char[LONGEST_WORD];

        /** The open brackets. 'c' stands for that of a call such as array(, which is no list. */
        private final StringBuilder open = new StringBuilder();

        private int length;
        private int depth;
        private int rowDepth;
        private int rowsInParent;
        private boolean hasValues;
        private boolean inOptions;
        private boolean afterComma;
        private boolean inName;

        /** Those before the first number. What follows them shows whether each is a row or a value. */
        private long leadingNulls;

        private long line = 1;

        Parser(TableBuilder rows, boolean skipInvalid) {
            this.rows = rows;
            this.skipInvalid = skipInvalid;
        }

        void run(Reader text) throws IOException {
            char[] buffer = new char[1 << 13];
            boolean inComment = false;
            for (int read; (read = text.read(buffer)) > 0; ) {
                for (int at = 0; at < read; at++) {
                    char c = buffer[at];
                    inComment = c != '\n' && (inComment || (c == '#' && length == 0));
                    if (!inComment) {
                        take(c == '{' ? '[' : c == '}' ? ']' : c);
                    }
                }
            }
            endWord();
            if (!open.isEmpty()) {
                throw new IllegalArgumentException("the file is truncated inside a list");
            }
        }

        private void take(char c) {
            if (inName && c != '\n') {
                inName = c != '=';
            } else if (c == '[' || c == '(') {
                open(c);
            } else if (c == ']' || c == ')') {
                endWord();
                close(c);
            } else if (c == ',' || c <= ' ' || (c == ';' && open.isEmpty())) {
                endWord();
                if (c == ',' && afterComma && depth > 0 && !inOptions) {
                    throw new IllegalArgumentException("a value is missing before a comma");
                }
                afterComma |= c == ',';
                line += c == '\n' ? 1 : 0;
            } else if (length == LONGEST_WORD) {
                throw new IllegalArgumentException(
                        "a value is longer than the limit of " + LONGEST_WORD + " characters");
            } else {
                word[length++] = c;
            }
        }

        private void open(char bracket) {
            String name = new String(word, 0, length);
            boolean call = inOptions
                    || name.contains("=")
                    || (bracket == '(' && name.matches("(np\\.)?(array|float\\d\\d|int\\d\\d)|tensor"));
            inOptions |= name.contains("=");
            length = call ? 0 : length;
            endWord();
            for (; !call && leadingNulls > 0; leadingNulls--) {
                rows.endRow();
            }
            if (open.length() > 2 * DEEPEST || (!call && (hasValues || depth == DEEPEST))) {
                throw tooDeep();
            }
            open.append(call ? 'c' : bracket);
            depth += call ? 0 : 1;
            afterComma = !call;
        }

        private void close(char bracket) {
            char opener = open.isEmpty() ? 0 : open.charAt(open.length() - 1);
            if (opener != 'c' && opener != (bracket == ']' ? '[' : '(')) {
                throw new IllegalArgumentException("this " + bracket + " closes nothing");
            }
            open.setLength(open.length() - 1);
            afterComma = false;
            inOptions &= !open.isEmpty() && open.charAt(open.length() - 1) == 'c';
            if (opener == 'c') {
                return;
            }
            takeNullsAsValues();
            if (hasValues || depth == rowDepth) {
                if (!hasValues && !skipInvalid) {
                    throw new IllegalArgumentException("the row is empty");
                }
                // Three levels are a contour as OpenCV gives it, with each point in a list of its own.
                if (depth == DEEPEST && ++rowsInParent > 1) {
                    throw tooDeep();
                }
                rows.endRow();
                hasValues = false;
            } else {
                rowsInParent = 0;
            }
            depth--;
        }

        private void endWord() {
            if (length == 0) {
                return;
            }
            inOptions |= !open.isEmpty()
                    && open.charAt(open.length() - 1) == 'c'
                    && new String(word, 0, length).contains("=");
            if (!inOptions) {
                double value = PlainNumber.read(word, 0, length, skipInvalid);
                if (rowDepth == 0 && depth > 0 && Double.isNaN(value)) {
                    leadingNulls++;
                } else {
                    add(value);
                }
            }
            length = 0;
            afterComma = false;
        }

        private void takeNullsAsValues() {
            for (; leadingNulls > 0; leadingNulls--) {
                rowDepth = depth;
                rows.coordinate(Double.NaN);
                hasValues = true;
            }
        }

        private void add(double value) {
            takeNullsAsValues();
            rowDepth = rowDepth == 0 ? depth : rowDepth;
            if (depth > 0 && depth == rowDepth - 1 && Double.isNaN(value)) {
                rows.endRow(); // A null in a row's place.
            } else if (depth == 0 || depth != rowDepth) {
                throw new IllegalArgumentException(quote(new String(word, 0, length)) + " stands outside the rows");
            } else {
                rows.coordinate(value);
                hasValues = true;
            }
        }

        private static IllegalArgumentException tooDeep() {
            return new IllegalArgumentException(
                    "the lists are nested too deeply; give one list of numbers for each point");
        }
    }
}
