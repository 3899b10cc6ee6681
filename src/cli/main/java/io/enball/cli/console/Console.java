package io.enball.cli.console;

import io.enball.io.internal.output.Quoting;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/**
 * The process's three streams. Output is UTF-8 in every locale.
 *
 * @param terminal whether a person is watching standard error
 */
public record Console(InputStream in, PrintWriter out, PrintWriter err, boolean terminal) {
    public static Console system() {
        return new Console(
                System.in,
                new PrintWriter(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                Boolean.getBoolean("enball.terminal"));
    }

    /** One line on standard error. */
    public void say(String message) {
        err.println((terminal ? Progress.ERASE_LINE : "") + "enball: " + Quoting.printable(message));
    }
}
