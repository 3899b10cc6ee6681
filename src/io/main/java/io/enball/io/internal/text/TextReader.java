package io.enball.io.internal.text;

import static io.enball.io.internal.output.Quoting.quote;

import io.enball.io.internal.buffer.Labels;
import io.enball.io.internal.buffer.Matrix;
import io.enball.io.internal.buffer.Spool;
import io.enball.io.internal.columns.Columns;
import io.enball.io.internal.columns.ReadOptions;
import io.enball.io.internal.columns.Selection;
import io.enball.io.internal.table.Table;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;

/** Streams delimited text into off-heap memory. The head of the file fixes its layout, and every row must keep to it. */
public final class TextReader {
    private final Separator separator;
    private final Header header;
    private final Columns columns;
    private final Roles roles;
    private final Numbers numbers;
    private final Cells row;
    private final int[] centerColumns;
    private final int[] unusedColumns;

    private TextReader(Head head, ReadOptions options, boolean isRadii) {
        separator = Separator.guess(head.text(), options.decimalMark(), isRadii);
        List<SampleRow> sample = sample(head.text(), separator);
        header = Header.find(sample, separator, options.header());
        columns = header.columns();
        roles = new Roles(header, options, isRadii);
        numbers = new Numbers(options.decimalMark());
        List<Integer> used = new ArrayList<>(roles.selection().centers());
        centerColumns = used.stream().mapToInt(column -> column).toArray();
        if (roles.selection().radius() != Selection.NONE) {
            used.add(roles.selection().radius());
        }
        List<Integer> unused = columns.all();
        unused.removeAll(new HashSet<>(used));
        unusedColumns = unused.stream().mapToInt(column -> column).toArray();
        header.data().forEach(data -> used.forEach(column -> numbers.learn(data.cell(column))));
        row = Cells.over(head.whole(), separator);
    }

    private static List<SampleRow> sample(String head, Separator separator) {
        List<SampleRow> sample = new ArrayList<>();
        SampleRow.readInto(sample, head, separator);
        if (Separator.declaredBy(head) != null) {
            sample.removeFirst();
        }
        if (sample.isEmpty()) {
            throw new IllegalArgumentException("there are no rows of numbers");
        }
        return sample;
    }

    /**
     * Reads a stream that supports marks.
     *
     * @param isRadii whether it is a file of radii alone
     */
    public static Table read(InputStream in, ReadOptions options, boolean isRadii, Arena arena) throws IOException {
        Head head = Head.of(Decoding.open(in));
        TextReader reader = new TextReader(head, options, isRadii);
        return reader.load(
                Math.max(reader.header.lastLine(), Separator.declaredBy(head.text()) == null ? 0 : 1), arena);
    }

    private Table load(long lastLineOfHeader, Arena arena) throws IOException {
        int radiusColumn = roles.selection().radius(), labelColumn = roles.labelColumn();
        long count = 0, lastLine = 0;
        String lastLabel = "";
        try (Spool centers = new Spool();
                Spool radii = new Spool();
                Spool labels = new Spool()) {
            while (row.next()) {
                if (row.comment() != null) {
                    checkComment(row.comment());
                } else if (row.line() > lastLineOfHeader) {
                    checkShape();
                    for (int column : centerColumns) {
                        centers.add(number(column));
                    }
                    if (radiusColumn != Selection.NONE) {
                        radii.add(radius(radiusColumn));
                    }
                    if (labelColumn != Selection.NONE) {
                        lastLabel = row.get(labelColumn);
                        lastLine = row.line();
                        Labels.append(lastLabel, labels);
                    }
                    count++;
                }
            }
            List<String> notes = new ArrayList<>(roles.notes());
            if (Names.isTotal(lastLabel)) {
                notes.add("line " + lastLine + " is labelled " + quote(lastLabel)
                        + ", but is used like any row; delete it if it sums up the others");
            }
            return new Table(
                    new Matrix(centers.moveTo(arena), false, count, centerColumns.length),
                    radiusColumn == Selection.NONE ? null : new Matrix(radii.moveTo(arena), false, count, 1),
                    roles.selection(),
                    labelColumn == Selection.NONE ? null : new Labels(labels, arena),
                    notes);
        }
    }

    private double number(int column) {
        try {
            return numbers.read(row.text(), row.start(column), row.length(column));
        } catch (IllegalArgumentException bad) {
            throw at(
                    column,
                    bad.getMessage()
                            + (isMostlyText(column)
                                    ? "; if the column holds labels, leave it out with --columns"
                                    : ""));
        }
    }

    private boolean isMostlyText(int column) {
        return 2
                        * header.data().stream()
                                .filter(data -> data.kind(column) == CellKind.TEXT)
                                .count()
                > header.data().size();
    }

    private double radius(int column) {
        double radius = number(column);
        if (radius < 0) {
            throw at(column, "the radius " + quote(row.get(column)) + " is negative");
        }
        return radius;
    }

    private void checkShape() {
        if (row.count() < columns.count() || row.width() > columns.count()) {
            int cells = row.count() < columns.count() ? row.count() : row.width();
            throw at(
                    Math.min(cells, columns.count()),
                    "the row has " + cells + (cells == 1 ? " cell" : " cells") + ", but "
                            + (columns.names().isEmpty() ? "others have " : "the header has ") + columns.count());
        }
        for (int column : unusedColumns) {
            checkUnused(column);
        }
    }

    private void checkUnused(int column) {
        String cell = row.get(column);
        if ((cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)
                && cell.lines().skip(1).anyMatch(this::looksLikeRow)) {
            throw at(column, "a quote opens here and swallows the rows below");
        }
        if (NumberForm.of(cell) != null && roles.guessedFromContent().contains(column)) {
            throw at(
                    column,
                    quote(cell)
                            + " is a number, but the rows above have none in this column; choose the columns with --columns");
        }
    }

    private boolean looksLikeRow(String line) {
        return SampleRow.of(line.replace("\"", ""), separator).stream()
                .anyMatch(split -> split.count(CellKind.NUMBER) >= centerColumns.length);
    }

    /** A row that begins with #N/A, or with a label such as #7, must not vanish as a comment. */
    private void checkComment(String comment) {
        if (CellKind.isSpreadsheetError(comment)) {
            throw at(0, "the row begins with a spreadsheet's error value");
        }
        if (unusedColumns.length > 0
                && unusedColumns[0] == 0
                && !comment.startsWith(" ")
                && row.line() > header.lastLine()
                && looksLikeRow(comment)) {
            throw at(
                    0,
                    "this may be a comment or a row whose label begins with #; put a space after the #, or quote the label");
        }
    }

    private IllegalArgumentException at(int column, String problem) {
        return new IllegalArgumentException("line " + row.line() + ", " + columns.place(column) + ": " + problem);
    }
}
