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
    private static final FileOptions DEFAULTS = new FileOptions(ReadOptions.GUESS, null);

    private final ReadOptions read;
    private final @Nullable Path radii;

    private FileOptions(ReadOptions read, @Nullable Path radii) {
        this.read = read;
        this.radii = radii;
    }

    private FileOptions with(
            ReadOptions.@Nullable DecimalMark mark,
            @Nullable Boolean header,
            boolean skipInvalid,
            @Nullable Boolean onEarth) {
        return new FileOptions(
                new ReadOptions(
                        read.columns(),
                        read.radiusColumn(),
                        mark,
                        header,
                        skipInvalid,
                        null,
                        onEarth,
                        false,
                        false,
                        null),
                radii);
    }

    /** Guesses everything, and skips no row. */
    public static FileOptions defaults() {
        return DEFAULTS;
    }

    /** The columns of the centres: names, numbers from 1 and ranges, such as {@code "x,y"} or {@code "2-5"}. */
    public FileOptions withColumns(String list) {
        return new FileOptions(read.withColumns(Objects.requireNonNull(list, "list"), read.radiusColumn()), radii);
    }

    /** The column of the radii, by its name or its number from 1, or {@code "none"}. It replaces any file of radii. */
    public FileOptions withRadiusColumn(String column) {
        return new FileOptions(read.withColumns(read.columns(), Objects.requireNonNull(column, "column")), null);
    }

    /** A second file, with one radius for each row. It replaces any choice of a column for them. */
    public FileOptions withRadii(Path file) {
        return new FileOptions(read.withColumns(read.columns(), null), Objects.requireNonNull(file, "file"));
    }

    /** The decimal mark of a text: '.' or ','. */
    public FileOptions withDecimalMark(char mark) {
        if (mark != '.' && mark != ',') {
            throw new IllegalArgumentException(
                    "the decimal mark must be a point or a comma, not " + Quoting.quote(String.valueOf(mark)));
        }
        return with(
                mark == '.' ? ReadOptions.DecimalMark.POINT : ReadOptions.DecimalMark.COMMA,
                read.header(),
                read.skipInvalid(),
                read.onEarth());
    }

    /** Whether a text's first row holds names. */
    public FileOptions withHeader(boolean present) {
        return with(read.decimalMark(), present, read.skipInvalid(), read.onEarth());
    }

    /** Whether rows with an empty or non-finite value are left out. If not, they are errors. */
    public FileOptions withSkipInvalid(boolean skip) {
        return with(read.decimalMark(), read.header(), skip, read.onEarth());
    }

    /** Whether the rows are places, as with {@code --geo}, or numbers as they stand, as with {@code --flat}. By default the file says. */
    public FileOptions withGeo(boolean onEarth) {
        return with(read.decimalMark(), read.header(), read.skipInvalid(), onEarth);
    }

    Dataset load(Path path, Arena arena) throws IOException {
        return new Loader(arena).load(Input.of(path), read, radii == null ? null : Input.of(radii));
    }
}
