package io.enball.internal.engine.warmup;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The one daemon thread that races the loops. It starts when a loop is due, and ends when none is left, so it pins no class loader. Thread-safe. */
final class WarmUpThread implements Runnable, LongSupplier {
    static final String NAME = "enball-warm-up";

    /** So many loops warm up at once, each for at most so many turns. The longer C2's queue is, the more calls it asks for. */
    private static final int AT_ONCE = 4, SLOW_TURNS = 100;

    /** C2 works during the pause between turns. */
    private static final long PAUSE_NANOS = 2_000_000;

    /** A loop that lost is tried again once its twin has taken twice as long as it had, and this much more. */
    private static final long RETRY_NANOS = 1_000_000_000;

    private final List<Gate> queue = new ArrayList<>();
    private final long patienceNanos;
    private @Nullable Thread thread;
    private boolean broken;

    /** Loops that are slow to win lose once nothing else has happened for so long. */
    WarmUpThread(long patienceNanos) {
        this.patienceNanos = patienceNanos;
    }

    /** Returns the thread, or null if there is no work for one, or none can start. The twins then go on. */
    synchronized @Nullable Thread submit(Gate gate) {
        if (gate.open || gate.queued) {
            return thread;
        }
        gate.queued = true;
        if (broken) {
            return null;
        }
        queue.add(gate);
        if (thread == null) {
            try {
                Thread fresh = new Thread(null, this, NAME, 0, false);
                fresh.setDaemon(true);
                fresh.setContextClassLoader(null);
                fresh.start();
                thread = fresh;
            } catch (OutOfMemoryError | SecurityException refused) {
                giveUp();
            }
        }
        return thread;
    }

    @Override
    public void run() {
        try {
            long lastProgress = getAsLong();
            for (List<Gate> gates = pending(); !gates.isEmpty(); gates = pending()) {
                lastProgress = takeTurns(gates) ? getAsLong() : lastProgress;
                if (getAsLong() - lastProgress > patienceNanos || Thread.interrupted()) {
                    giveUp();
                }
                LockSupport.parkNanos(PAUSE_NANOS);
            }
        } catch (RuntimeException | LinkageError | OutOfMemoryError failed) {
            synchronized (this) {
                broken = !(failed instanceof OutOfMemoryError);
                giveUp();
                thread = null;
            }
            System.getLogger("io.enball")
                    .log(System.Logger.Level.WARNING, "Enball goes on with its plain loops", failed);
        }
    }

    /** Gives a turn to the first few gates, and to any that are slow to win. Returns whether one opened, or is not yet slow. */
    private boolean takeTurns(List<Gate> gates) {
        boolean progress = false;
        for (int g = 0, fresh = 0; g < gates.size() && fresh < AT_ONCE; g++) {
            Gate gate = gates.get(g);
            Race race = gate.race == null ? new Race(gate.exercise(true), gate.exercise(false), this) : gate.race;
            gate.open = race.run();
            gate.race = gate.open ? null : race;
            fresh += race.turns() <= SLOW_TURNS ? 1 : 0;
            progress |= gate.open || race.turns() <= SLOW_TURNS;
        }
        return progress;
    }

    /** If there are none, the thread is to end. */
    private synchronized List<Gate> pending() {
        for (int g = queue.size() - 1; g >= 0; g--) {
            if (queue.get(g).open) {
                queue.remove(g);
            }
        }
        thread = queue.isEmpty() ? null : thread;
        return new ArrayList<>(queue);
    }

    private synchronized void giveUp() {
        for (Gate gate : queue) {
            gate.dueNanos = 2 * gate.twinNanos + RETRY_NANOS;
            gate.race = null;
            gate.queued = false;
        }
        queue.clear();
    }

    @Override
    public long getAsLong() {
        return System.nanoTime();
    }
}
