package io.enball.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.enball.cli.console.Console;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** What the launcher runs once, for the JVM to record the classes of ordinary use in its cache. */
final class Rehearsal {
    private Rehearsal() {}

    /** The argument is an empty folder. */
    public static void main(String[] arguments) {

        Locale.setDefault(Locale.ROOT);
        String table = "name,x,y,radius\na,0,1.5,1\nb,2,3,0.5\nc,4,0,2\nd,1,1,1\ne,2.5,2,1\n";
        run(table, "solve", "-");
        run(table, "solve", "-", "--json");
        for (String shape : List.of("gaussian 3000 100 a.npy", "embeddings 1000 30 b.npy", "gaussian 6000 3 c.csv")) {
            String[] words = shape.split(" ", -1);
            String file = Path.of(arguments[0], words[3]).toString();
            run("", "generate", words[0], "--count", words[1], "--dimension", words[2], "--out", file);
            run("", "solve", file, "--json");
        }
    }

    private static void run(String input, String... arguments) {
        Console console = Console.system();
        if (Main.run(
                        new Console(
                                new ByteArrayInputStream(input.getBytes(UTF_8)), console.out(), console.err(), false),
                        arguments)
                != Main.ANSWERED) {
            throw new IllegalStateException("the rehearsal failed at " + List.of(arguments));
        }
    }
}
