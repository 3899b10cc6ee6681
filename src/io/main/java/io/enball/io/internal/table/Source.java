package io.enball.io.internal.table;

import io.enball.io.internal.columns.ReadOptions;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/**
 * A file that is about to be read, with any gzip taken off.
 *
 * @param in supports marks
 * @param start its first bytes, one to a character
 * @param lines the first few hundred whole lines of those, as text; none if they are binary
 * @param file the regular file that holds the stream's very bytes, if there is one
 * @param folder where the input lies, if it is a file
 * @param isRadii whether it is a file of radii alone
 */
public record Source(
        InputStream in,
        String start,
        List<String> lines,
        String extension,
        @Nullable Path file,
        @Nullable Path folder,
        ReadOptions options,
        boolean isRadii,
        Arena arena,
        Ledger ledger,
        Shapes shapes) {
    /** How much of a file is looked at to tell its format. */
    public static final int START_BYTES = 1 << 16;

    public static final int MAX_LINES = 300;

    private static final String SEPARATORS = " \t,;|";

    /** The lines that are neither blank nor comments, stripped. */
    public List<String> statements() {
        List<String> statements = new ArrayList<>();
        for (String line : lines) {
            if (!line.isBlank() && !line.strip().startsWith("#")) {
                statements.add(line.strip());
            }
        }
        return statements;
    }

    /** The first of the {@link #statements}, or "". */
    public String firstStatement() {
        List<String> statements = statements();
        return statements.isEmpty() ? "" : statements.getFirst();
    }

    /** Whether {@link #lines} are all that the file has. */
    public boolean isAllInLines() {
        return start.length() < START_BYTES && lines.size() <= MAX_LINES;
    }

    /** Whether it is text that is named as a table, or whose rows are all a label and the same count of numbers. No keyword counts then. */
    public boolean isTable() {
        List<String> rows = statements();
        if (rows.isEmpty() || rows.getFirst().chars().anyMatch(c -> c < ' ' && c != '\t')) {
            return false;
        }
        return isNamedAsTable() || (rows.size() > 1 && areLabelledNumbers(rows));
    }

    public boolean isNamedAsTable() {
        return extension.equals("csv") || extension.equals("tsv");
    }

    /** The first may be a header. */
    private static boolean areLabelledNumbers(List<String> rows) {
        int width = new StringTokenizer(rows.getFirst(), SEPARATORS).countTokens();
        for (String row : rows.subList(1, rows.size())) {
            StringTokenizer cells = new StringTokenizer(row, SEPARATORS);
            if (width < 2 || cells.countTokens() != width) {
                return false;
            }
            for (cells.nextToken(); cells.hasMoreTokens(); ) {
                if (!cells.nextToken().chars().allMatch(c -> "0123456789.-+eE".indexOf(c) >= 0)) {
                    return false;
                }
            }
        }
        return true;
    }
}
