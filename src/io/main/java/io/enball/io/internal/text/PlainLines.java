package io.enball.io.internal.text;

import io.enball.io.internal.columns.Selection;
import io.enball.io.internal.table.TableBuilder;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Reads blocks in which every line is a row as programs write it: all its cells, a plain number wherever one is used, no comment, and no quote but around a whole
 * cell. Nearly all of a large file is such, and it needs no state, so any core can take a block. All else is left to {@link Cells}, with every error.
 */
final class PlainLines {
    private static final int NOT_PLAIN = -1;

    /** The roles of a column other than a coordinate, whose role is its number. */
    private static final int RADIUS = -1, NO_NUMBER = -2;

    private final Selection selection;
    private final Numbers numbers;
    private final UnusedCells unused;
    private final char separator;
    private final int dimension;
    private final int[] roles;

    /** The columns whose text is kept, and each column's place among them, or -1. */
    private final int[] texts, placeAmongTexts;

    private final boolean applies;

    /** {@code asWritten} is whether a centre's cell gives its coordinate with no more ado. */
    PlainLines(Selection selection, Separator separator, Numbers numbers, UnusedCells unused, boolean asWritten) {
        this.selection = selection;
        this.separator = separator.symbol;
        this.numbers = numbers;
        this.unused = unused;
        dimension = selection.centers().size();
        roles = new int[selection.columns().count()];
        Arrays.fill(roles, NO_NUMBER);
        for (int j = 0; j < dimension; j++) {
            roles[selection.centers().get(j)] = j;
        }
        if (selection.radius() != Selection.NONE) {
            roles[selection.radius()] = RADIUS;
        }
        texts = IntStream.range(0, roles.length)
                .filter(column -> roles[column] == NO_NUMBER
                        || column == selection.label()
                        || selection.groups().contains(column))
                .toArray();
        placeAmongTexts = new int[roles.length];
        Arrays.setAll(placeAmongTexts, column -> Math.max(-1, Arrays.binarySearch(texts, column)));
        // A column may have been chosen twice.
        applies = asWritten
                && !selection.vector()
                && Arrays.stream(roles).filter(role -> role >= 0).count() == dimension;
    }

    /** The work on a block, for any thread. */
    Supplier<Block> scanOf(Block block) {
        char mark = numbers.knownMark();
        return () -> {
            block.plain = applies && block.endsALine() && scan(block, mark);
            return block;
        };
    }

    private boolean scan(Block block, char mark) {
        block.rows = 0;
        block.lines = 0;
        for (int at = 0; at < block.length; ) {
            int next = afterLineEnd(block.text, at);
            at = next == NOT_PLAIN ? scanRow(block, at, mark) : next;
            if (at == NOT_PLAIN) {
                return false;
            }
            block.lines++;
        }
        return block.rows > 0;
    }

    /** Returns where the next line begins. The block's last line end stops every loop. */
    private int scanRow(Block block, int at, char mark) {
        block.reserve(dimension, texts.length);
        char[] text = block.text;
        for (int column = 0; column < roles.length; column++) {
            if (column > 0 && text[at++] != separator && (separator != ' ' || text[at - 1] != '\t')) {
                return NOT_PLAIN;
            }
            int from = afterBlanks(text, at);
            // A quote after a space is text to the parser, unless spaces are what separates.
            boolean quoted = text[from] == '"' && (from == at || separator == ' ');
            from += quoted ? 1 : 0;
            int to = roles[column] == NO_NUMBER
                    ? endOfText(text, from, quoted)
                    : readNumber(block, from, roles[column], quoted || mark != separator ? mark : Numbers.NO_MARK);
            if (to == NOT_PLAIN
                    || (quoted && text[to] != '"')
                    || (placeAmongTexts[column] >= 0 && !keepText(block, column, from, to))) {
                return NOT_PLAIN;
            }
            at = quoted ? to + 1 : separator == ' ' ? to : afterBlanks(text, to);
        }
        block.rows++;
        block.linesToLastRow = block.lines + 1;
        return afterLineEnd(text, separator == ' ' ? afterBlanks(text, at) : at);
    }

    private int afterBlanks(char[] text, int at) {
        while (text[at] == ' ' || (text[at] == '\t' && separator == ' ')) {
            at++;
        }
        return at;
    }

    private static int afterLineEnd(char[] text, int at) {
        int feed = text[at] == '\r' ? at + 1 : at;
        return text[feed] == '\n' ? feed + 1 : NOT_PLAIN;
    }

    /** Returns where it ends. */
    private int readNumber(Block block, int from, int role, char mark) {
        int to = Numbers.endOfPlain(block.text, from, block.length, mark);
        double value = Numbers.parsePlain(block.text, from, to, mark);
        if (role == RADIUS) {
            block.radii[block.rows] = value;
            return value >= 0 && value <= Double.MAX_VALUE ? to : NOT_PLAIN;
        }
        block.centers[block.rows * dimension + role] = value;
        return Math.abs(value) <= (!selection.onEarth() ? Double.MAX_VALUE : role == 0 ? 90 : 360) ? to : NOT_PLAIN;
    }

    private int endOfText(char[] text, int from, boolean quoted) {
        for (int at = from; ; at++) {
            char c = text[at];
            if (c == '"' || c < ' ' || (c == separator && !quoted)) {
                return at == from && separator == ' ' && !quoted ? NOT_PLAIN : at;
            }
            boolean mayBeComment =
                    (c == '#' || (c == '/' && text[at + 1] == '/')) && (at == from || text[at - 1] == ' ');
            if (mayBeComment || (c != ' ' && Cells.isBlank(c))) {
                return NOT_PLAIN;
            }
        }
    }

    private boolean keepText(Block block, int column, int from, int to) {
        while (from < to && block.text[from] == ' ') {
            from++;
        }
        while (from < to && block.text[to - 1] == ' ') {
            to--;
        }
        int span = 2 * (block.rows * texts.length + placeAmongTexts[column]);
        block.spans[span] = from;
        block.spans[span + 1] = to;
        return unused.isOfNoConcern(column, block.text, from, to);
    }

    /** Adds the rows of a plain block. */
    void add(Block block, TableBuilder rows) {
        rows.addRows(block.centers, block.rows, dimension);
        if (selection.radius() != Selection.NONE) {
            rows.addRadii(block.radii, block.rows);
        }
        for (int row = 0; selection.label() != Selection.NONE && row < block.rows; row++) {
            rows.label(cell(block, row, selection.label()));
        }
        if (selection.groups().size() == 1) {
            rows.groups()
                    .addAll(
                            block.text,
                            block.spans,
                            2 * placeAmongTexts[selection.groups().getFirst()],
                            2 * texts.length,
                            block.rows);
        }
        for (int row = 0; selection.groups().size() > 1 && row < block.rows; row++) {
            rows.group(selection.groupOf(cells(block, row)));
        }
        unused.passOver(block.rows, cells(block, block.rows - 1));
    }

    private IntFunction<String> cells(Block block, int row) {
        return column -> cell(block, row, column);
    }

    private String cell(Block block, int row, int column) {
        int span = 2 * (row * texts.length + placeAmongTexts[column]);
        return new String(block.text, block.spans[span], block.spans[span + 1] - block.spans[span]);
    }
}
