package io.enball.io;

import io.enball.io.internal.columns.ReadOptions;
import io.enball.io.internal.output.Quoting;
import io.enball.io.internal.read.Dataset;
import io.enball.io.internal.read.Input;
import io.enball.io.internal.read.Loader;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How to read a file, immutable. These are the command line's input options, and whatever is not set is guessed. */
public final class FileOptions {
    private static final FileOptions DEFAULTS = new FileOptions(null, null, null, null, false, null);

    private final @Nullable String columns;
    private final @Nullable String radiusColumn;
    private final ReadOptions.@Nullable DecimalMark decimalMark;
    private final @Nullable Boolean header;
    private final boolean skipInvalid;
    private final @Nullable Path radii;

    private FileOptions(
            @Nullable String columns,
            @Nullable String radiusColumn,
            ReadOptions.@Nullable DecimalMark decimalMark,
            @Nullable Boolean header,
            boolean skipInvalid,
            @Nullable Path radii) {
        this.columns = columns;
        this.radiusColumn = radiusColumn;
        this.decimalMark = decimalMark;
        this.header = header;
        this.skipInvalid = skipInvalid;
        this.radii = radii;
    }

    /** Guesses everything, and skips no row. */
    public static FileOptions defaults() {
        return DEFAULTS;
    }

    /** The columns of the centres: names, numbers from 1 and ranges, such as {@code "x,y"} or {@code "2-5"}. */
    public FileOptions withColumns(String list) {
        return new FileOptions(
                Objects.requireNonNull(list, "list"), radiusColumn, decimalMark, header, skipInvalid, radii);
    }

    /** The column of the radii, by its name or its number from 1. It replaces any file of radii. */
    public FileOptions withRadiusColumn(String column) {
        return new FileOptions(
                columns, Objects.requireNonNull(column, "column"), decimalMark, header, skipInvalid, null);
    }

    /** A second file, with one radius for each row. It replaces any choice of a column for them. */
    public FileOptions withRadii(Path file) {
        return new FileOptions(columns, null, decimalMark, header, skipInvalid, Objects.requireNonNull(file, "file"));
    }

    /** The decimal mark of a text: '.' or ','. */
    public FileOptions withDecimalMark(char mark) {
        if (mark != '.' && mark != ',') {
            throw new IllegalArgumentException(
                    "the decimal mark must be a point or a comma, not " + Quoting.quote(String.valueOf(mark)));
        }
        return new FileOptions(
                columns,
                radiusColumn,
                mark == '.' ? ReadOptions.DecimalMark.POINT : ReadOptions.DecimalMark.COMMA,
                header,
                skipInvalid,
                radii);
    }

    /** Whether a text's first row holds names. */
    public FileOptions withHeader(boolean present) {
        return new FileOptions(columns, radiusColumn, decimalMark, present, skipInvalid, radii);
    }

    /** Whether rows with an empty or non-finite value are left out. If not, they are errors. */
    public FileOptions withSkipInvalid(boolean skip) {
        return new FileOptions(columns, radiusColumn, decimalMark, header, skip, radii);
    }

    Dataset load(Path path, Arena arena) throws IOException {
        return new Loader(arena)
                .load(
                        Input.of(path),
                        new ReadOptions(columns, radiusColumn, decimalMark, header, skipInvalid, null, false, false),
                        radii == null ? null : Input.of(radii));
    }
}
