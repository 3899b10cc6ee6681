package io.enball.cli.console;

import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Supplier;

/** One line on a terminal's standard error, redrawn while something takes long. It shows nothing anywhere else. */
public final class Progress implements AutoCloseable {
    private static final Duration QUIET_START = Duration.ofMillis(500), INTERVAL = Duration.ofMillis(100);
    static final String ERASE_LINE = "\r\033[K";

    private final Console console;
    private final Supplier<String> status;
    private boolean shown;
    private boolean closed;

    private Progress(Console console, Supplier<String> status) {
        this.console = console;
        this.status = status;
    }

    /** Work that may fail on a file. */
    @FunctionalInterface
    public interface Work<T> {
        T run() throws IOException;
    }

    /** Does the work, while another thread shows its status. */
    public static <T> T during(Console console, Supplier<String> status, Work<T> work) throws IOException {
        if (!console.terminal()) {
            return work.run();
        }
        try (Progress progress = new Progress(console, status)) {
            Runtime.getRuntime().addShutdownHook(new Thread(progress::close));
            Thread.ofPlatform().daemon().start(progress::keepDrawing);
            return work.run();
        }
    }

    private synchronized void keepDrawing() {
        long started = System.nanoTime();
        try {
            while (!closed) {
                long elapsed = System.nanoTime() - started;
                if (elapsed >= QUIET_START.toNanos()) {
                    console.err().printf(Locale.ROOT, "%s%s (%.1f s)", ERASE_LINE, status.get(), elapsed / 1e9);
                    shown = true;
                }
                wait(INTERVAL.toMillis());
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public synchronized void close() {
        if (shown && !closed) {
            console.err().printf("%s", ERASE_LINE);
        }
        closed = true;
    }
}
