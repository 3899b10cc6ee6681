package io.enball.io.internal.text;

import io.enball.io.internal.columns.Columns;
import io.enball.io.internal.columns.Names;
import io.enball.io.internal.columns.ReadOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Where a file's data begins, and what its columns are called.
 *
 * @param lastLine the rows that start on or before this line are titles or the header
 * @param data the sample's rows after them
 * @param titleLines the lines passed over as titles
 */
record Header(Columns columns, long lastLine, List<SampleRow> data, List<Long> titleLines) {
    /** So many integers 0, 1, 2, ... in a first row are unlikely to be data, whatever the other rows hold. */
    private static final int LONG_COUNT = 8;

    /** The rows must not be empty. */
    static Header find(List<SampleRow> sample, Separator separator, ReadOptions options) {
        Boolean given = options.header();
        int width = usualWidth(sample);
        List<SampleRow> rows = options.firstDefaults() ? sample : withHeaderUnquoted(sample, separator, width);
        int first = Boolean.FALSE.equals(given) ? 0 : firstDataRow(rows, width);
        int header = Boolean.FALSE.equals(given) ? -1 : chooseHeader(rows.subList(0, first), width, separator);
        if (header < 0 && first < rows.size() && (given == null ? hasNumbersForNames(rows, first) : given)) {
            header = first;
        }
        int start = header >= 0 ? header + 1 : first;
        List<SampleRow> data = rows.subList(start, rows.size());
        if (data.isEmpty()) {
            throw new IllegalArgumentException("there are no rows of numbers");
        }
        List<String> names = header >= 0
                ? new ArrayList<>(rows.get(header).cells())
                : given == null ? commentedNames(data.getFirst(), width, separator, options) : List.of();
        if (header >= 0 && names.size() == width - 1 && hasRowNames(data)) {
            names.addFirst("");
        }
        List<Long> titles = new ArrayList<>();
        rows.subList(0, header >= 0 ? header : first).forEach(row -> titles.add(row.line()));
        Columns columns = new Columns(names.isEmpty() ? width : names.size(), names);
        return new Header(columns, start == 0 ? 0 : rows.get(start - 1).line(), data, titles);
    }

    /** Some programs put one pair of quotes around the whole header. */
    private static List<SampleRow> withHeaderUnquoted(List<SampleRow> sample, Separator separator, int width) {
        SampleRow first = sample.getFirst();
        List<SampleRow> split = first.width() == 1 && first.firstQuoted() && width > 1
                ? SampleRow.of(first.cell(0), separator)
                : List.of();
        if (split.size() != 1
                || split.getFirst().width() != width
                || split.getFirst().looksLikeData()
                || split.getFirst().cells().stream().anyMatch(cell -> cell.contains(" ") && !Names.isKnown(cell))) {
            return sample;
        }
        List<SampleRow> rows = new ArrayList<>(sample);
        rows.set(
                0,
                new SampleRow(
                        first.line(), split.getFirst().cells(), split.getFirst().kinds(), false, null));
        return rows;
    }

    /** The commonest width of the rows with numbers; of equals, the first to be so common. */
    private static int usualWidth(List<SampleRow> rows) {
        Map<Integer, Integer> counts = new HashMap<>();
        int usual = rows.getLast().width(), most = 0;
        for (SampleRow row : rows) {
            if (row.looksLikeData() && counts.merge(row.width(), 1, Integer::sum) > most) {
                most++;
                usual = row.width();
            }
        }
        return usual;
    }

    /** A title may hold a number too, if it has clearly more words than a row of data, or stands right above a header. */
    private static int firstDataRow(List<SampleRow> rows, int width) {
        int words = rows.getLast().count(CellKind.TEXT);
        for (int r = 0; r < rows.size(); r++) {
            SampleRow row = rows.get(r);
            boolean aboveHeader = r == 0
                    && r + 2 < rows.size()
                    && !rows.get(r + 1).looksLikeData()
                    && rows.get(r + 1).width() == width
                    && rows.get(r + 1).cells().stream().anyMatch(Names::isKnown);
            boolean isProse = row.kind(0) == CellKind.TEXT
                    && (aboveHeader || (row.count(CellKind.TEXT) >= words + 2 && row.width() != width));
            if (row.looksLikeData() && !isProse) {
                return r;
            }
        }
        return rows.size();
    }

    /** The last row that could be a header, unless an earlier one surely is: the rows between are then bad data. */
    private static int chooseHeader(List<SampleRow> above, int width, Separator separator) {
        int header = -1;
        for (int r = 0; r < above.size(); r++) {
            SampleRow row = above.get(r);
            boolean known = row.cells().stream().anyMatch(Names::isKnown);
            boolean terse = row.cells().stream().allMatch(Header::isTerse);
            boolean fits = row.width() == width || (row.width() == width - 1 && row.firstQuoted());
            boolean delimited = separator != Separator.SPACES && row.width() > 1;
            if (!row.looksLikeData() && (fits || delimited || (known && terse))) {
                header = r;
                if ((known && (terse || delimited))
                        || (fits && delimited && row.cells().stream().noneMatch(cell -> cell.contains(" ")))) {
                    break;
                }
            }
        }
        return header;
    }

    private static boolean isTerse(String name) {
        return Names.isKnown(name) || name.matches("\\p{L}?\\d*");
    }

    /** pandas names columns 0, 1, 2 by default. After its unnamed index that is plain; without it, the user must say. */
    private static boolean hasNumbersForNames(List<SampleRow> rows, int first) {
        SampleRow row = rows.get(first);
        List<SampleRow> rest = rows.subList(first + 1, rows.size());
        int from = row.kind(0) == CellKind.NUMBER ? 0 : 1;
        if (rest.isEmpty()
                || !row.cell(from).matches("[01]|(19|20)\\d\\d")
                || !countsUp(row.cells().subList(from, row.width()))) {
            return false;
        }
        if (from == 1
                && (row.cell(0).isEmpty()
                        ? !rest.getFirst().cell(0).isEmpty() && !row.cell(1).equals("1")
                        : Names.isKnown(row.cell(0)))) {
            return true;
        }
        boolean fractionsFollow = rest.size() > 1
                && rest.stream()
                        .allMatch(next -> next.cells().stream().skip(from).noneMatch(cell -> cell.matches("-?\\d+")));
        int length = row.width() - from;
        if (!row.cell(from).equals("1") && length > 1 && (fractionsFollow || length >= LONG_COUNT)) {
            throw new IllegalArgumentException("line " + row.line() + ": the numbers " + row.cell(from) + ", "
                    + row.cell(from + 1) + ", ... may be names of columns or data; give --header yes or no");
        }
        return false;
    }

    static boolean countsUp(List<String> cells) {
        for (int at = 0; at < cells.size(); at++) {
            if (!cells.get(at).matches("\\d{1,9}")
                    || Integer.parseInt(cells.get(at)) != Integer.parseInt(cells.getFirst()) + at) {
                return false;
            }
        }
        return true;
    }

    /** R gives its row names no header cell. They are quoted, or words, or count the rows from 1. */
    private static boolean hasRowNames(List<SampleRow> data) {
        List<String> firsts = data.stream().map(row -> row.cell(0)).toList();
        return data.stream().allMatch(row -> row.firstQuoted() || row.kind(0) == CellKind.TEXT)
                || (firsts.size() > 1 && firsts.getFirst().equals("1") && countsUp(firsts));
    }

    /** numpy.savetxt writes its header as a comment. Prose that happens to have the right number of words is not one. */
    private static List<String> commentedNames(
            SampleRow firstRow, int width, Separator separator, ReadOptions options) {
        for (Separator split : List.of(separator, Separator.SPACES, Separator.COMMA)) {
            for (SampleRow row : SampleRow.of(firstRow.commentAbove() == null ? "" : firstRow.commentAbove(), split)) {
                boolean plausible = split == Separator.SPACES
                        ? row.cells().stream()
                                .allMatch(cell -> isTerse(cell)
                                        || namesAnAngle(cell)
                                        || (!options.firstDefaults() && Names.isOfAPoint(cell)))
                        : row.cells().stream().allMatch(cell -> !cell.contains(" ") || Names.isKnown(cell))
                                || row.cells().stream()
                                                .filter(cell -> Names.isKnown(cell) || namesAnAngle(cell))
                                                .count()
                                        > 1;
                if (row.width() == width && !row.looksLikeData() && plausible) {
                    return row.cells();
                }
            }
        }
        return List.of();
    }

    private static boolean namesAnAngle(String name) {
        return Names.mentionsLatitude(name) || Names.mentionsLongitude(name);
    }
}
