package io.enball.io.internal.text;

import static io.enball.io.internal.output.Quoting.quote;

import io.enball.io.internal.columns.Names;
import io.enball.io.internal.columns.Roles;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Watches the columns that are left out, so that nothing in them hides a row or a column of numbers. */
final class UnusedCells {

    private final int[] columns;
    private final boolean[] mustHaveNoNumber;
    private final long[] numbersAmongWords;

    /** By column of the file, where the arrays above go by those left out. */
    private final boolean[] watched;

    private final Separator separator;
    private final int usedCount;
    private final String[] lastCells;
    private long rows;

    UnusedCells(Header header, Roles roles, Set<Integer> used, Separator separator) {
        this.separator = separator;
        usedCount = roles.selection().vector()
                ? Integer.MAX_VALUE
                : roles.selection().centers().size();
        columns = header.columns().all().stream()
                .filter(column -> !used.contains(column))
                .mapToInt(column -> column)
                .toArray();
        lastCells = new String[columns.length];
        Arrays.fill(lastCells, "");
        mustHaveNoNumber = new boolean[columns.length];
        numbersAmongWords = new long[columns.length];
        watched = new boolean[header.columns().count()];
        for (int k = 0; k < columns.length; k++) {
            boolean guessed = roles.guessedFromContent().contains(columns[k]),
                    words = guessed && Contents.isWords(header.data(), columns[k]);
            watched[columns[k]] = guessed;
            mustHaveNoNumber[k] = guessed && !words;
            numbersAmongWords[k] = words ? 0 : Long.MIN_VALUE;
        }
    }

    boolean includesFirst() {
        return columns.length > 0 && columns[0] == 0;
    }

    /** What is wrong with the row, with its column, or null. */
    Map.@Nullable Entry<Integer, String> check(Cells row) {
        rows++;
        for (int k = 0; k < columns.length; k++) {
            String cell = row.get(columns[k]);
            if ((cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)
                    && cell.lines().skip(1).anyMatch(line -> looksLikeRow(line, row.count()))) {
                return Map.entry(columns[k], "a quote opens here and swallows the rows below");
            }
            if ((mustHaveNoNumber[k] || numbersAmongWords[k] >= 0)
                    && NumberForm.of(cell) != null
                    && (mustHaveNoNumber[k] || 2 * ++numbersAmongWords[k] > rows + 100)) {
                return Map.entry(
                        columns[k],
                        quote(cell) + " is a number, but the first rows have "
                                + (mustHaveNoNumber[k] ? "none" : "words")
                                + " in this column; choose the columns with --columns");
            }
            lastCells[k] = cell;
        }
        return null;
    }

    /** Whether {@link #check} would neither count nor refuse a cell of one line. Any thread may ask. */
    boolean isOfNoConcern(int column, char[] text, int from, int to) {
        return !watched[column]
                || from == to
                || Character.isLetter(text[from])
                || NumberForm.of(new String(text, from, to - from)) == null;
    }

    /** Takes note of rows whose cells are all of no concern. */
    void passOver(int count, IntFunction<String> last) {
        rows += count;
        Arrays.setAll(lastCells, k -> last.apply(columns[k]));
    }

    /** The last row's label, if that says that it sums up the others. */
    String summary() {
        return Arrays.stream(lastCells).filter(Names::isSummary).reduce("", (earlier, later) -> later);
    }

    private boolean looksLikeRow(String line, int width) {
        return SampleRow.of(line.replace("\"", ""), separator).stream()
                .anyMatch(split -> split.count(CellKind.NUMBER) >= usedCount
                        || (usedCount == Integer.MAX_VALUE
                                && split.width() > width
                                && line.contains("[")
                                && split.count(CellKind.NUMBER) > 0));
    }
}
