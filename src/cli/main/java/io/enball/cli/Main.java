package io.enball.cli;

import io.enball.Method;
import io.enball.cli.console.Console;
import io.enball.internal.engine.warmup.LoopChoice;
import io.enball.internal.engine.warmup.VectorLoader;
import io.enball.io.internal.columns.ReadOptions;
import io.enball.io.internal.generate.Kind;
import io.enball.io.internal.text.PlainNumber;
import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

@Command(
        name = "enball",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Finds the smallest ball around points or balls, and proves it.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  enball solve points.csv",
            "  enball solve centers.npy --radii radii.npy --json > result.json",
            "  enball verify centers.npy result.json --radii radii.npy",
            "  enball generate gaussian --count 100000 --dimension 50 --out points.npy"
        },
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            "0:answered",
            "1:bad input, or failed verification",
            "2:wrong usage",
            "3:stopped short of the tolerance"
        })
final class Main {
    static final int ANSWERED = 0, FAILED = 1, USAGE = 2, STOPPED_SHORT = 3;

    private static final List<String> COMMANDS = List.of("solve", "cover", "sample", "verify", "score", "generate");

    private Main() {}

    public static void main(String[] arguments) {
        dropRejectedCache();
        VectorLoader.offer();
        System.getProperties().putIfAbsent("java.util.logging.config.class", "io.enball.cli.QuietLogging");
        Locale.setDefault(Locale.ROOT);
        System.exit(run(Console.system(), arguments));
    }

    /** The launcher names its cache of classes, and makes it anew once it is gone. */
    private static void dropRejectedCache() {
        String cache = System.getProperty("enball.cache");
        if (cache != null && !System.getProperty("java.vm.info", "").contains("sharing")) {
            new File(cache).delete();
        }
    }

    static int run(Console console, String... arguments) {
        CommandLine command = new CommandLine(new Main());
        // Reading a command's annotations is much of a short run, so a command that is named is the only one read.
        String first = arguments.length == 0 ? "" : arguments[0];
        for (String name : COMMANDS.contains(first) ? List.of(first) : COMMANDS) {
            command.addSubcommand(
                    switch (name) {
                        case "solve" -> new SolveCommand(console);
                        case "cover" -> new CoverCommand(console);
                        case "sample" -> new SampleCommand(console);
                        case "verify" -> new VerifyCommand(console);
                        case "score" -> new ScoreCommand(console);
                        default -> new GenerateCommand(console);
                    });
        }
        command.setOut(console.out())
                .setErr(console.err())
                .setExpandAtFiles(false)
                .registerConverter(Method.class, name -> named(Method.values(), name))
                .registerConverter(double.class, Main::number)
                .registerConverter(Double.class, Main::number)
                .registerConverter(SolverOptions.Schedule.class, name -> named(SolverOptions.Schedule.values(), name))
                .registerConverter(Kind.class, name -> named(Kind.values(), name))
                .registerConverter(ReadOptions.DecimalMark.class, name -> named(ReadOptions.DecimalMark.values(), name))
                .registerConverter(InputOptions.Answer.class, name -> named(InputOptions.Answer.values(), name))
                .setParameterExceptionHandler((wrong, given) -> explainUsage(console, wrong))
                .setExecutionExceptionHandler((failure, line, parsed) -> fail(console, explain(failure)));
        if (arguments.length == 0) {
            command.usage(console.err());
            return USAGE;
        }
        try {
            int code = command.execute(arguments);
            return console.out().checkError() ? fail(console, "standard output could not be written") : code;
        } catch (OutOfMemoryError full) {
            return fail(
                    console,
                    "out of memory. An .npy file of floats needs little; for a larger heap, set ENBALL_OPTS=-Xmx8g");
        } catch (InternalError fault) {
            return fail(console, "a mapped file was cut short, or could not be read");
        }
    }

    /** Java's own parser would take 2d, which may mean two days, as 2. */
    private static double number(String text) {
        if (!PlainNumber.is(text.strip()) && !text.equals("Infinity")) {
            throw new CommandLine.TypeConversionException("'" + text + "' is not a plain number");
        }
        return Double.parseDouble(text.replace('d', 'e').replace('D', 'e'));
    }

    private static <E extends Enum<E>> E named(E[] choices, String name) {
        List<String> names = new ArrayList<>();
        for (E choice : choices) {
            names.add(choice.toString().toLowerCase(Locale.ROOT));
            if (names.getLast().equalsIgnoreCase(name)) {
                return choice;
            }
        }
        throw new CommandLine.TypeConversionException("'" + name + "' is not one of " + String.join(", ", names));
    }

    private static int explainUsage(Console console, ParameterException wrong) {
        console.say(String.valueOf(wrong.getMessage()));
        console.err().println("Try '" + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return USAGE;
    }

    private static String explain(Exception failure) {
        return switch (failure) {
            case NoSuchFileException missing -> missing.getFile() + ": no such file";
            case AccessDeniedException denied -> denied.getFile() + ": permission denied";
            default ->
                failure instanceof IOException
                                || failure instanceof IllegalArgumentException
                                || failure instanceof IllegalStateException
                        ? String.valueOf(failure.getMessage())
                        : "internal error: " + failure;
        };
    }

    private static int fail(Console console, String problem) {
        console.say(problem);
        return FAILED;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version =
                    Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "(unpackaged)");
            return new String[] {
                "enball " + version + " (" + LoopChoice.best().label() + " kernel, Java "
                        + Runtime.version().feature() + ")"
            };
        }
    }
}
