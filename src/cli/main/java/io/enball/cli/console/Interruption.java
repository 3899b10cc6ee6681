package io.enball.cli.console;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Lets Ctrl-C end a solve with the best ball so far. The JVM still exits as the signal asks, with 130, once the answer
 * is printed.
 */
public final class Interruption implements AutoCloseable {
    /** A solve stops within about one pass. A longer one is not waited for. */
    private static final long MAX_SECONDS = 10;

    private final Thread solver = Thread.currentThread();
    private final CountDownLatch printed = new CountDownLatch(1);
    private final Thread hook = new Thread(this::stopAndWait, "enball-interruption");
    private volatile boolean happened;

    /** Watches over the calling thread until it is closed. */
    public Interruption() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    private void stopAndWait() {
        happened = true;
        solver.interrupt();
        try {
            var unused = printed.await(MAX_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        printed.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException exiting) {
            happened = true;
        }
        // The JVM is about to halt with the signal's code, which nothing may replace.
        while (happened) {
            Thread.interrupted();
            LockSupport.park();
        }
    }
}
