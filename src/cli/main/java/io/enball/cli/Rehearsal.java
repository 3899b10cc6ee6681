package io.enball.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Runs the usual commands once, so that the JVM can record which classes to load ahead of time. */
final class Rehearsal {
    private Rehearsal() {}

    static void run() throws IOException {
        Console silent = new Console(
                InputStream.nullInputStream(),
                new PrintWriter(new StringWriter()),
                new PrintWriter(new StringWriter()),
                false);
        Path folder = Files.createTempDirectory("enball");
        try {
            for (String[] instance : new String[][] {
                {"balls", "20", "2", "a.csv"},
                {"gaussian", "20000", "300", "b.npy"},
                {"embeddings", "20000", "100", "c.npy"}
            }) {
                String file = folder.resolve(instance[3]).toString();
                Main.run(
                        silent,
                        "generate",
                        instance[0],
                        "--count",
                        instance[1],
                        "--dimension",
                        instance[2],
                        "--out",
                        file);
                Main.run(silent, "solve", file);
                Main.run(silent, "solve", file, "--json");
            }
        } finally {
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
            Files.delete(folder);
        }
    }
}
