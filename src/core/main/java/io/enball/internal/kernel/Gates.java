package io.enball.internal.kernel;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * Which vector loops this JVM uses. Vector code is many times slower than plain Java until C2 has compiled it, so a gate
 * opens only when its loop has beaten its twin in a {@link Drill}. Solves lend a small share of their own threads' time
 * to the drills of the loops that they need. Thread-safe.
 */
public final class Gates {
    /** A meter reports once in 2^17 values, naming the gate that it was passing: a sample of where the work is. */
    static final int TICK_BITS = 17;

    /** A program that solves for less time than this would not earn back the Vector API's start. */
    private static final long GRACE_NANOS = 600_000_000;

    /** The time of solving between two drills. */
    private static final long PAUSE_NANOS = 2_000_000;

    /** A longer wait for a tick was spent on something else. */
    private static final long LONGEST_TICK_NANOS = 500_000;

    private static final AtomicInteger BUSY = new AtomicInteger();
    private static final long[] DEMAND = new long[Long.SIZE];
    private static volatile long open;
    private static long wanted;
    private static long lastTick = System.nanoTime();
    private static long solvingNanos;
    private static long nextDrill = GRACE_NANOS;

    private Gates() {}

    /** A bit for each open gate. */
    static long open() {
        return open;
    }

    /** A tick that meets another thread's is dropped, so that no solve ever waits. */
    static void tick(int gate, long count) {
        if (((wanted | 1L << gate) & ~open) == 0 || !BUSY.compareAndSet(0, 1)) {
            return;
        }
        try {
            wanted |= 1L << gate;
            DEMAND[gate] += count << 8;
            long now = System.nanoTime();
            solvingNanos += Math.min(now - lastTick, count * LONGEST_TICK_NANOS);
            lastTick = now;
            if (solvingNanos >= nextDrill) {
                nextDrill = solvingNanos + PAUSE_NANOS;
                open |= Coach.drillOne(wanted & ~open, DEMAND, solvingNanos);
                for (int k = 0; k < DEMAND.length; k++) {
                    DEMAND[k] -= DEMAND[k] / 16;
                } // What a solve needs now counts most.
                lastTick = System.nanoTime();
            }
        } finally {
            BUSY.set(0);
        }
    }

    /** Drills every loop until all gates are open, none has opened for a while, or the thread is interrupted. */
    public static void openAll() {
        long lastProgress = System.nanoTime();
        while (Family.best() == Family.SWITCHING
                && (Coach.allGates() & ~open) != 0
                && System.nanoTime() - lastProgress < Coach.PATIENCE_NANOS
                && !Thread.currentThread().isInterrupted()) {
            boolean training = false;
            if (BUSY.compareAndSet(0, 1)) {
                try {
                    long opened = Coach.drillEach(Coach.allGates() & ~open);
                    open |= opened;
                    training = opened != 0 || Coach.isTraining(Coach.allGates() & ~open);
                } finally {
                    BUSY.set(0);
                }
            }
            if (training) {
                lastProgress = System.nanoTime();
            } else {
                LockSupport.parkNanos(10_000_000);
            }
        }
    }
}
