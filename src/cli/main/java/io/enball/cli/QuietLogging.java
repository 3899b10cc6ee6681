package io.enball.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.logging.LogManager;

/** Sets up java.util.logging, if anything ever starts it, to keep the libraries' chatter off standard error. Not API. */
public final class QuietLogging {
    /** The log manager calls this. */
    public QuietLogging() throws IOException {
        String settings = "handlers=java.util.logging.ConsoleHandler\n.level=OFF\nio.enball.level=WARNING\n";
        LogManager.getLogManager().readConfiguration(new ByteArrayInputStream(settings.getBytes(UTF_8)));
    }
}
