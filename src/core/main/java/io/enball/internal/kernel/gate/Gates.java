package io.enball.internal.kernel.gate;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;

/**
 * Which vector loops this JVM uses. Vector code is many times slower than plain Java until C2 has compiled it, so a gate opens only when its loop
 * has beaten its twin in a {@link Drill}. Solves lend a small share of their own threads' time to the drills of the loops that they need. Thread-safe.
 */
public final class Gates {
    /** A meter reports once in 2^17 values, naming the gate that it was passing: a sample of where the work is. */
    static final int TICK_BITS = 17;

    /** C2 takes up to a second for one loop. */
    private static final long PATIENCE_NANOS = 2_000_000_000L;

    private static final long NO_SOLVE = -1;

    private static final AtomicInteger BUSY = new AtomicInteger();

    /** Made at the first tick, which a small solve never reaches. */
    private static final class Own implements LongSupplier {
        static final Coach COACH = new Coach(new Own());

        @Override
        public long getAsLong() {
            return System.nanoTime();
        }
    }

    private static volatile boolean anyWaiting;
    private static volatile boolean drilling;

    /** The multiplications that a solve is sure to make, until the coach hears of it. A race only delays the drills. */
    private static long announced = NO_SOLVE;

    private Gates() {}

    /** Call as a user's solve begins. */
    public static void countSolve() {
        expect(0);
    }

    /** Call once a solve is sure to make so many multiplications. */
    public static void expect(double products) {
        if (!drilling) {
            announced = (long) products;
        }
    }

    static boolean haveDrilled() {
        return drilling;
    }

    /** A tick that meets another thread's is dropped, so that no solve ever waits. */
    static void tick(Gate gate, long count) {
        if ((gate.open && !anyWaiting) || !BUSY.compareAndSet(0, 1)) {
            return;
        }
        try {
            if (announced != NO_SOLVE) {
                Own.COACH.beginSolve(announced);
                announced = NO_SOLVE;
            }
            Own.COACH.tick(gate, count);
            anyWaiting = Own.COACH.isWaiting();
            drilling = drilling || Own.COACH.isPastGrace();
        } finally {
            BUSY.set(0);
        }
    }

    /** Drills these loops until all their gates are open, none has opened for a while, or the thread is interrupted. */
    public static void openAll(List<? extends Gate> gates) {
        drilling = true;
        long lastProgress = System.nanoTime();
        while (LoopChoice.best() == LoopChoice.SWITCHING
                && System.nanoTime() - lastProgress < PATIENCE_NANOS
                && !Thread.currentThread().isInterrupted()) {
            if (gates.stream().allMatch(gate -> gate.open)) {
                return;
            }
            if (BUSY.compareAndSet(0, 1)) {
                try {
                    if (Own.COACH.drillEach(gates)) {
                        lastProgress = System.nanoTime();
                    }
                } finally {
                    BUSY.set(0);
                }
            }
            LockSupport.parkNanos(3_000_000);
        }
    }
}
