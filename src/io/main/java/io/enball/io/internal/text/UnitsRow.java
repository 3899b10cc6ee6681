package io.enball.io.internal.text;

import java.util.List;

/** A row of units between the header and the data. */
final class UnitsRow {
    private static final int MAX_LINES_DOWN = 6;

    private static final String DASHES = "[-=:\u2013\u2014]+";

    private UnitsRow() {}

    /** Its place in the sample, or -1. */
    static int find(List<SampleRow> rows) {
        for (int r = 1; r + 1 < rows.size() && r < MAX_LINES_DOWN; r++) {
            SampleRow header = rows.get(r - 1), row = rows.get(r), data = rows.get(r + 1);
            if (!header.looksLikeData()
                    && header.width() >= data.width()
                    && row.width() <= header.width()
                    && data.looksLikeData()
                    && (row.count(CellKind.TEXT) > 0
                            || row.cells().stream().allMatch(cell -> cell.isEmpty() || cell.matches(DASHES)))
                    && row.cells().stream().allMatch(UnitsRow::isUnit)) {
                return r;
            }
        }
        return -1;
    }

    private static boolean isUnit(String cell) {
        return cell.matches(DASHES)
                || cell.matches(
                        "(?i)|%|\\[[^\\]\\d]{1,12}\\d?]|\\([^)\\d]{1,12}\\d?\\)|units?|\u00b0.?|deg(rees?)?\\w*|rad|(met(er|re)|inche|pixel|second)s?|feet|ft|in|px|pc|au|\u00c5"
                                + "|([kcdmn\u00b5\u03bcu]?[mgs]|min|h|K|N|[khM]?Pa|Hz|V)(\\^?[23\u00b2\u00b3])?(/\\w{1,3})?");
    }
}
