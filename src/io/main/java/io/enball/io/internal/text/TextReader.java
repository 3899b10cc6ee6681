package io.enball.io.internal.text;

import static io.enball.io.internal.output.Quoting.quote;

import io.enball.io.internal.columns.Columns;
import io.enball.io.internal.columns.Content;
import io.enball.io.internal.columns.Hemispheres;
import io.enball.io.internal.columns.Layout;
import io.enball.io.internal.columns.Names;
import io.enball.io.internal.columns.ReadOptions;
import io.enball.io.internal.columns.Roles;
import io.enball.io.internal.columns.Selection;
import io.enball.io.internal.feature.ShapeCells;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.table.Table;
import io.enball.io.internal.table.TableBuilder;
import io.enball.io.internal.table.Totals;
import java.io.CharArrayReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Streams delimited text into off-heap memory. The head of the file fixes its layout, and every row must keep to it. */
final class TextReader {
    /** From so many rows on, a first row that equals their count and dimension is no accident. */
    private static final int TELLING_COUNT = 8;

    private static final int MAX_LINE_NOTES = 3, HEADER_LINES = 100;

    private final Source source;
    private final ReadOptions options;
    private final @Nullable ShapeCells shapes;
    private final TableBuilder rows;
    private final Separator separator;
    private final Header header;
    private final Columns columns;
    private final Selection selection;
    private final Numbers numbers;
    private final UnusedCells unused;
    private final Reader whole;
    private final int[] centerColumns;
    private final Hemispheres hemispheres;
    private final boolean onEarth;

    /** Whether the longitude is a right ascension, which may be in hours. */
    private final boolean inHours;

    private final long lastLineOfHeader;
    private final List<String> notes = new ArrayList<>();
    private long promisedRows;
    private long line;
    private long lastLine;
    private long firstRagged;
    private int lineNotes;

    /** Angles such as 12:30N change how the head is split, so it is read for them only where it may hold places. */
    static TextReader of(Head head, Source source, Layout layout, TableBuilder rows) {
        ReadOptions options = source.options();
        if (options.geo()
                || (!options.flat() && head.text().lines().limit(HEADER_LINES).anyMatch(Names::mayNamePlaces))) {
            TextReader ofPlaces = new TextReader(head, source, layout, rows, true);
            if (options.geo() || ofPlaces.selection.onEarth()) {
                return ofPlaces;
            }
        }
        return new TextReader(head, source, layout, rows, false);
    }

    private TextReader(Head head, Source source, Layout layout, TableBuilder rows, boolean angles) {
        this.source = source;
        options = source.options();
        String text = angles ? Degrees.plain(head.text()) : head.text();
        this.rows = rows;
        separator = Separator.guess(text, options.decimalMark(), layout == Layout.RADII);
        List<SampleRow> sample = sample(text, separator);
        int units = Boolean.FALSE.equals(options.header()) ? -1 : UnitsRow.find(sample);
        List<String> unitNames = units < 0 ? List.of() : sample.get(units).cells();
        long unitsLine = units < 0 ? 0 : sample.remove(units).line();
        header = Header.find(sample, separator, options);
        columns = header.columns();
        lastLineOfHeader =
                Math.max(Math.max(header.lastLine(), unitsLine), Separator.declaredBy(head.text()) == null ? 0 : 1);
        promisedRows = head.countLine() == null ? -1 : head.countLine().count();
        if (promisedRows >= 0) {
            notes.add("the file begins with the number of rows, which is not a row");
        }
        header.titleLines().stream()
                .limit(MAX_LINE_NOTES)
                .forEach(title -> notes.add("line " + title + " is taken as a title"));
        if (units >= 0) {
            notes.add("line " + unitsLine + " is taken as the units");
        }
        Roles roles = new Roles(
                columns,
                columns.all().stream().map(column -> contentOf(column, angles)).toList(),
                options,
                layout);
        notes.addAll(roles.notes());
        selection = roles.selection();
        centerColumns = selection.centers().stream().mapToInt(column -> column).toArray();
        hemispheres = Hemispheres.find(
                column -> header.data().stream().map(row -> row.cell(column)).toList(), selection, notes);
        onEarth = selection.onEarth();
        inHours = onEarth
                && !selection.vector()
                && centerColumns.length == 2
                && !options.firstDefaults()
                && Names.isRightAscension(columns.name(centerColumns[1]));
        if (onEarth
                && selection.radius() != Selection.NONE
                && selection.radius() < unitNames.size()
                && !unitNames.get(selection.radius()).matches("[(\\[]?(m|met(er|re)s?|-*)[)\\]]?")) {
            throw new IllegalArgumentException("line " + unitsLine
                    + " gives the radius a unit other than metres; put it in the column's name, as in Radius (km)");
        }
        Set<Integer> used = new LinkedHashSet<>(selection.centers());
        if (selection.radius() != Selection.NONE) {
            used.add(selection.radius());
        }
        unused = new UnusedCells(header, roles, used, separator);
        numbers = new Numbers(options.decimalMark(), options.skipInvalid());
        // The sample may have stand-ins for angles, which say nothing of the decimal mark.
        (text.equals(head.text()) ? header.data() : List.<SampleRow>of())
                .forEach(data -> used.forEach(column -> numbers.learn(data.cell(column))));
        whole = head.whole();
        shapes = selection.form() == Selection.Form.SHAPES ? new ShapeCells(source, roles) : null;
    }

    /** Exports often repeat a row's latitude and longitude as a point. */
    private Content contentOf(int column, boolean angles) {
        Content content = Contents.of(header.data(), column, angles);
        boolean repeats = content == Content.GEOMETRY
                && options.columns() == null
                && !options.each()
                && columns.names().stream().anyMatch(Names::mentionsLatitude)
                && columns.names().stream().anyMatch(Names::mentionsLongitude)
                && header.data().stream().allMatch(row -> row.cell(column).matches("(?is)(SRID=\\d+;)?POINT.*|"));
        return repeats ? Content.OTHER : content;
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

    Table read() throws IOException {
        try (ShapeCells open = shapes) {
            readRows();
            if (open != null) {
                notes.forEach(open.features()::note);
                return open.features().build();
            }
        }
        rows.checkCount(promisedRows, notes);
        Table table = rows.build(selection, notes, source.arena());
        return unused.summary().isEmpty()
                ? withoutCountRow(table)
                : Totals.resolve(table, lastLine, unused.summary(), options.firstDefaults());
    }

    private void readRows() throws IOException {
        PlainLines plain = new PlainLines(
                selection, separator, numbers, unused, !inHours && hemispheres.equals(Hemispheres.ABSENT));
        Blocks blocks = new Blocks(whole, plain);
        long lines = 0;
        for (Block block; (block = blocks.next()) != null; ) {
            if (block.plain && lines >= lastLineOfHeader) {
                plain.add(block, rows);
                lastLine = lines + block.linesToLastRow;
                lines += block.lines;
            } else if (block.endsARow(separator)) {
                readCells(Cells.over(new CharArrayReader(block.text, 0, block.length), separator, lines));
                lines += block.countLines();
            } else {
                readCells(Cells.over(blocks.from(block), separator, lines));
            }
        }
        if (firstRagged > 0) {
            notes.add("rows differ in their number of cells after the columns chosen, first on line " + firstRagged);
        }
    }

    private void readCells(Cells cursor) throws IOException {
        while (cursor.next()) {
            line = cursor.line();
            String comment = cursor.comment();
            if (comment != null) {
                readComment(comment);
            } else if (rows.rows() == promisedRows
                    && cursor.width() == 1
                    && columns.count() > 1
                    && cursor.get(0).matches("\\d{1,15}")) {
                promisedRows += Long.parseLong(cursor.get(0)); // A PTS file may hold several scans.
            } else if (line > lastLineOfHeader && (!cursor.isSlashed() || (unused.includesFirst() && isRow(cursor)))) {
                source.ledger().open(line);
                readRow(cursor);
            }
        }
    }

    private void readRow(Cells row) {
        boolean ragged = row.count() < columns.count() || row.width() > columns.count();
        if (ragged && differsOnlyAfterTheChosen(row)) {
            firstRagged = firstRagged == 0 ? line : firstRagged;
        } else if (ragged) {
            int cells = row.count() < columns.count() ? row.count() : row.width();
            throw at(
                    Math.min(cells, columns.count()),
                    "the row has " + cells + (cells == 1 ? " cell" : " cells") + ", but "
                            + (columns.names().isEmpty() ? "others have " : "the header has ") + columns.count());
        }
        Map.Entry<Integer, String> fault = unused.check(row);
        if (fault != null) {
            throw at(fault.getKey(), fault.getValue());
        }
        if (shapes != null) {
            try {
                shapes.add(row::get, CellKind::isMissing);
            } catch (IllegalArgumentException bad) {
                throw at(centerColumns[0], String.valueOf(bad.getMessage()));
            }
            return;
        }
        if (selection.vector()) {
            readVector(row);
        } else {
            for (int column : centerColumns) {
                double value = number(row, column);
                if (onEarth && Math.abs(value) > (column == centerColumns[0] ? 90 : 360)) {
                    source.ledger().noteOffTheGlobe(line);
                }
                rows.coordinate(value);
            }
            rows.endRow();
        }
        if (selection.radius() != Selection.NONE) {
            rows.radius(radius(row, selection.radius()));
        }
        if (selection.label() != Selection.NONE) {
            rows.label(row.get(selection.label()));
        }
        if (!selection.groups().isEmpty()) {
            // A no-break space looks like any other.
            String name = selection.groupOf(row::get);
            rows.group(
                    options.firstDefaults() ? name : name.replace('\u00a0', ' ').replace('\u202f', ' '));
        }
        lastLine = line;
    }

    /** Unless the user's columns lead the row, the cell after them must be of its usual kind, to show that they have not shifted. */
    private boolean differsOnlyAfterTheChosen(Cells row) {
        String chosen = options.columns();
        int leading = centerColumns.length
                + (selection.radius() == Selection.NONE ? 0 : 1)
                + selection.groups().size();
        int last = Math.max(
                Collections.max(selection.centers()),
                selection.groups().stream().reduce(selection.radius(), Math::max));
        boolean anchored = IntStream.rangeClosed(0, last).allMatch(column -> row.length(column) > 0)
                && (last + 1 == leading
                        || CellKind.of(row.get(last + 1))
                                == header.data().getFirst().kind(last + 1));
        return chosen != null
                && !chosen.matches(".*-\\s*(,.*)?")
                && anchored
                && (row.count() < columns.count() || columns.names().isEmpty());
    }

    private void readVector(Cells row) {
        try {
            String cell = row.get(centerColumns[0]);
            if (onEarth
                    && !cell.startsWith("[")
                    && !cell.startsWith("{")
                    && !(options.skipInvalid() && CellKind.isMissing(cell))) {
                Arrays.stream(Degrees.readPair(cell, selection.form() == Selection.Form.VECTOR))
                        .forEach(rows::coordinate);
            } else {
                VectorCell.read(cell, options.skipInvalid(), rows);
            }
            rows.endRow();
        } catch (IllegalArgumentException bad) {
            throw at(centerColumns[0], String.valueOf(bad.getMessage()));
        }
    }

    private double number(Cells row, int column) {
        try {
            double angle = onEarth && column != selection.radius() && !row.isPlain(column)
                    ? Degrees.read(row.get(column), column == centerColumns[0])
                    : Double.NaN;
            double value =
                    !Double.isNaN(angle) ? angle : numbers.read(row.text(), row.start(column), row.length(column));
            if (inHours
                    && column == centerColumns[1]
                    && (row.get(column).matches("[\\d.]+[ :][\\d.: ]+")
                            || columns.name(column).matches("(?i).*h(ours?|ms)?\\W?"))) {
                value *= 15;
            }
            return column == selection.radius() || !onEarth
                    ? value
                    : hemispheres.signed(value, column == centerColumns[0], row::get);
        } catch (IllegalArgumentException bad) {
            boolean mostlyText = 2 * Contents.count(header.data(), column, CellKind.TEXT)
                    > header.data().size();
            throw at(
                    column,
                    bad.getMessage() + (mostlyText ? "; if the column holds labels, leave it out with --columns" : ""));
        }
    }

    private double radius(Cells row, int column) {
        double radius = number(row, column);
        if (radius < 0) {
            throw at(column, "the radius " + quote(row.get(column)) + " is negative");
        }
        return radius;
    }

    /** A row that begins with #N/A, or with a label such as #7, must not vanish as a comment. */
    private void readComment(String comment) {
        boolean spoilt = CellKind.isSpreadsheetError(comment);
        if (spoilt && !options.skipInvalid() && !unused.includesFirst()) {
            throw at(0, "the row begins with a spreadsheet's error value");
        }
        Cells row = line > lastLineOfHeader && (spoilt || unused.includesFirst())
                ? Cells.ofComment(comment, separator)
                : null;
        if (row == null || !(spoilt || isRow(row))) {
            return;
        }
        boolean remark = row.get(0).startsWith("# ");
        // Where the labels are numbers themselves, it is one of those that has been made a comment.
        if (row.get(0).matches("(?s)# +\\d.*")
                && !options.firstDefaults()
                && Contents.count(header.data(), 0, CellKind.TEXT) > 0) {
            throw at(
                    0,
                    quote(row.get(0))
                            + " may be a label, or begin a comment; put the label in quotes, or delete the line");
        }
        if (!spoilt && lineNotes++ < MAX_LINE_NOTES) {
            notes.add(
                    "line " + line
                            + (remark
                                    ? " is taken as a comment; if it is a row, quote its label"
                                    : " is taken as a row whose label begins with #; if it is a comment, put a space after the #"));
        }
        if (!remark) {
            readRow(row);
        }
    }

    /** Whether it has numbers where the rows do. Any other fault in it is then an error, as in any row. */
    private boolean isRow(Cells row) {
        long numeric = Arrays.stream(centerColumns)
                .filter(column -> CellKind.of(row.get(column)).isNumeric())
                .count();
        return row.count() >= columns.count() && row.width() <= columns.count() && 2 * numeric >= centerColumns.length;
    }

    /** In the plane, miniball's line with the count and the dimension is as wide as a row. */
    private Table withoutCountRow(Table table) {
        SampleRow first = header.data().getFirst();
        if (options.header() != null
                || promisedRows >= 0
                || lastLineOfHeader > 0
                || separator != Separator.SPACES
                || columns.count() != 2
                || table.labels() != null
                || table.groups() != null
                || !first.cell(0).matches("\\d{1,15}")
                || !first.cell(1).equals("2")) {
            return table;
        }
        long count = Long.parseLong(first.cell(0)), others = rows.rows() - 1;
        boolean fractions = header.data().stream()
                .anyMatch(row -> row.cell(0).contains(".") || row.cell(1).contains("."));
        if (count == others && others > 0 && (fractions || count >= TELLING_COUNT)) {
            table.notes()
                    .add("line " + first.line()
                            + " is taken as the count and the dimension; if it is a row, give --header no");
            return table.keep(1, rows.rows());
        }
        if (!options.firstDefaults() && others > 0 && (count == others || (fractions && count >= TELLING_COUNT))) {
            throw new IllegalArgumentException(
                    "line " + first.line() + " may be a row, or the count and the dimension, with " + others
                            + " rows after it; give --header no or --header yes");
        }
        return table;
    }

    private IllegalArgumentException at(int column, String problem) {
        return new IllegalArgumentException("line " + line + ", " + columns.location(column) + ": " + problem);
    }
}
