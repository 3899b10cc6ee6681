package io.enball.cli;

import io.enball.cli.console.Console;
import io.enball.cli.console.Progress;
import io.enball.internal.engine.rows.BadInput;
import io.enball.internal.jobs.geo.GeoRunner;
import io.enball.io.internal.columns.ReadOptions;
import io.enball.io.internal.columns.Units;
import io.enball.io.internal.output.Quoting;
import io.enball.io.internal.read.Dataset;
import io.enball.io.internal.read.Input;
import io.enball.io.internal.read.Loader;
import io.enball.io.internal.table.Shapes;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The data file and the options on reading it, which solve and verify share. */
class InputOptions {
    static final String STANDARD_INPUT = "-";

    enum Answer {
        YES,
        NO
    }

    @Spec(Spec.Target.MIXEE)
    CommandSpec spec;

    @Parameters(
            index = "0",
            paramLabel = "FILE",
            description = "A table, array, map, mesh, cloud or molecule, gzipped or not; - for standard input.")
    String file;

    @Option(names = "--radii", paramLabel = "FILE", description = "A file with one radius for each row.")
    @Nullable
    String radii;

    @Option(
            names = "--radius-column",
            paramLabel = "NAME|NUMBER",
            description = "The column of radii, or none. Columns count from 1.")
    @Nullable
    String radiusColumn;

    @Option(names = "--columns", paramLabel = "LIST", description = "The columns of the centres, such as x,y or 2-5.")
    @Nullable
    String columns;

    @Option(names = "--header", paramLabel = "yes|no", description = "Whether a text's first row holds names.")
    @Nullable
    Answer header;

    @Option(names = "--decimal-mark", paramLabel = "point|comma", description = "Settles what 1,234 means.")
    ReadOptions.@Nullable DecimalMark decimalMark;

    @Option(names = "--skip-invalid", description = "Leaves out rows with an empty or non-finite value.")
    boolean skipInvalid;

    Shapes.Use faces = Shapes.Use.NONE;

    boolean features;
    ReadOptions.@Nullable Saved saved;

    /** Reads the data, and prints the reader's notes. */
    Dataset load(Console console, Arena arena, @Nullable String groupColumn, @Nullable Boolean onEarth, boolean each)
            throws IOException {
        if (radii != null && radiusColumn != null) {
            throw new ParameterException(spec.commandLine(), "give --radii or --radius-column, not both");
        }
        if (file.equals(STANDARD_INPUT) && STANDARD_INPUT.equals(radii)) {
            throw new ParameterException(spec.commandLine(), "only one file can come from standard input");
        }
        Input input = open(file, console);
        Input radiiInput = radii == null ? null : open(radii, console);
        ReadOptions options = new ReadOptions(
                columns,
                radiusColumn,
                decimalMark,
                header == null ? null : header == Answer.YES,
                skipInvalid,
                groupColumn,
                onEarth,
                each,
                features,
                saved);
        Dataset data = Progress.during(
                console,
                () -> "reading: " + input.bytesRead() / 1_000_000 + " MB",
                () -> new Loader(arena, faces).load(input, options, radiiInput));
        data.table().notes().forEach(note -> console.say("note: " + note));
        return data;
    }

    boolean readsStandardInput() {
        return file.equals(STANDARD_INPUT) || STANDARD_INPUT.equals(radii);
    }

    /** Whether writing this file would destroy an input. */
    boolean reads(Path other) throws IOException {
        for (String input : radii == null ? List.of(file) : List.of(file, radii)) {
            if (Files.exists(other) && Files.exists(Path.of(input)) && Files.isSameFile(Path.of(input), other)) {
                return true;
            }
        }
        return false;
    }

    String name() {
        return file.equals(STANDARD_INPUT) ? "standard input" : file;
    }

    /** A length as an option gives it. On the Earth it may end in a unit, as in 150km. */
    double length(String option, String text, boolean geo) {
        Matcher length = Pattern.compile("([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?) ?([A-Za-z]*)")
                .matcher(text);
        boolean matches = length.matches(),
                hasUnit = matches && !length.group(2).isEmpty();
        if (hasUnit && (!geo || Double.isNaN(Units.metresIn(length.group(2))))) {
            throw new ParameterException(
                    spec.commandLine(),
                    option + (geo ? " may end in m, km, mi, nmi, ft or yd" : " takes a unit only on the Earth"));
        }
        double value = matches
                ? Double.parseDouble(length.group(1)) * (hasUnit ? Units.metresIn(length.group(2)) : 1)
                : Double.NaN;
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new ParameterException(spec.commandLine(), option + " must be finite, and not negative");
        }
        return value;
    }

    /** Which columns, and which other file, the balls came from. */
    String describe(Dataset data) {
        return data.table().selection().describe() + (radii == null ? "" : "; radii: " + Quoting.printable(radii));
    }

    private static Input open(String name, Console console) {
        return name.equals(STANDARD_INPUT) ? Input.of("standard input", console.in()) : Input.of(Path.of(name));
    }

    /** Runs a step on the data, and names the file in its complaints. */
    <T> T naming(Supplier<T> step) {
        try {
            return step.get();
        } catch (IllegalArgumentException | IllegalStateException bad) {
            BadInput place =
                    bad instanceof BadInput own ? own : bad.getCause() instanceof BadInput inGroup ? inGroup : null;
            throw new IllegalArgumentException(
                    name() + ": " + bad.getMessage()
                            + (place != null && place.row() != BadInput.NONE
                                    ? " (rows of data and columns count from 0 here)"
                                    : "")
                            + (String.valueOf(bad.getMessage()).endsWith(GeoRunner.NO_HEMISPHERE)
                                    ? ", as enball cover --count 2 and --trim K do"
                                    : "")
                            + (place != null && place.column() != BadInput.NONE
                                    ? "; --skip-invalid leaves out such rows"
                                    : ""),
                    bad);
        }
    }
}
