package io.enball.cli;

import io.enball.cli.console.Console;
import io.enball.cli.console.Progress;
import io.enball.io.internal.generate.Instance;
import io.enball.io.internal.generate.InstanceFiles;
import io.enball.io.internal.generate.Kind;
import io.enball.io.internal.output.Quoting;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "generate",
        description = "Writes a test instance. Radii go in a last CSV column, or beside NAME.npy in NAME.radii.npy.",
        footer = {
            "  enball generate paper --count 16000 --dimension 100 --out paper.npy",
            "  enball generate shell --count 1000 --dimension 3 --seed 7 --out shell.csv"
        })
final class GenerateCommand implements Callable<Integer> {
    private final Console console;

    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "KIND", description = "paper, gaussian, balls, sphere, shell or embeddings.")
    Kind kind;

    @Option(names = "--count", required = true, paramLabel = "M", description = "The number of rows.")
    long count;

    @Option(names = "--dimension", required = true, paramLabel = "N", description = "The number of coordinates.")
    int dimension;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description = "Ends in .npy or .csv, and perhaps .gz.")
    Path out;

    @Option(names = "--seed", paramLabel = "S", description = "Default: 1. The paper's instances have none.")
    long seed = 1;

    GenerateCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        if (!InstanceFiles.knowsFormat(out)) {
            throw new ParameterException(spec.commandLine(), "--out must end in .npy or .csv, with or without .gz");
        }
        Instance instance = instance();
        AtomicLong done = new AtomicLong();
        List<Path> files = Progress.during(
                console,
                () -> "writing: " + 100 * done.get() / count + "%",
                () -> InstanceFiles.write(instance, out, done::lazySet));
        files.forEach(file -> console.out().println("wrote " + Quoting.printable(file.toString())));
        return Main.ANSWERED;
    }

    private Instance instance() {
        try {
            return new Instance(kind, count, dimension, seed);
        } catch (IllegalArgumentException wrong) {
            throw new ParameterException(spec.commandLine(), wrong.getMessage(), wrong);
        }
    }
}
