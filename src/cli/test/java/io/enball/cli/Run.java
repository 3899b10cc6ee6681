package io.enball.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.enball.cli.console.Console;
import io.enball.io.internal.result.Claim;
import io.enball.io.internal.result.SavedResults;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** One run of the command line in this JVM. */
record Run(int code, String out, String err) {
    static final Path ROOT = Path.of(System.getProperty("enball.root"));
    static final String SENSORS = ROOT.resolve("examples/sensors.csv").toString();

    static Run of(String... arguments) {
        return piping("", arguments);
    }

    static Run piping(String input, String... arguments) {
        StringWriter out = new StringWriter(), err = new StringWriter();
        int code = Main.run(
                new Console(
                        new ByteArrayInputStream(input.getBytes(UTF_8)),
                        new PrintWriter(out),
                        new PrintWriter(err),
                        false),
                arguments);
        return new Run(code, out.toString(), err.toString());
    }

    Claim claim() {
        try (SavedResults saved = new SavedResults("out", new ByteArrayInputStream(out.getBytes(UTF_8)))) {
            return saved.first().claim();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }
}
