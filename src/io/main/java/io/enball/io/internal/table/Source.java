package io.enball.io.internal.table;

import io.enball.io.internal.columns.ReadOptions;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file that is about to be read, with any gzip taken off.
 *
 * @param in supports marks
 * @param start its first bytes, one to a character
 * @param lines the first few hundred whole lines of those, as text; none if they are binary
 * @param file the regular file that holds the stream's very bytes, if there is one
 * @param isRadii whether it is a file of radii alone
 */
public record Source(
        InputStream in,
        String start,
        List<String> lines,
        String extension,
        @Nullable Path file,
        ReadOptions options,
        boolean isRadii,
        Arena arena) {
    /** How much of a file is looked at to tell its format. */
    public static final int START_BYTES = 1 << 16;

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
}
