package io.enball.internal.kernel.gate;

import java.util.ArrayList;
import java.util.List;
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

    /**
     * Moving to the vector loops takes a core for about half a second, which so much further solving repays. A program is
     * expected to solve at least ten times, so its first solves begin the move only if the rest of the ten would take that long.
     */
    private static final long PAYBACK_NANOS = 3_000_000_000L, EXPECTED_SOLVES = 10;

    /** The time of solving between two drills. */
    private static final long PAUSE_NANOS = 2_000_000;

    /** A longer wait for a tick was spent on something else. */
    private static final long LONGEST_TICK_NANOS = 500_000;

    /** C2 takes up to a second for one loop. */
    private static final long PATIENCE_NANOS = 4_000_000_000L;

    private static final AtomicInteger BUSY = new AtomicInteger();

    /** The shut gates that solves have come to. */
    private static final List<Gate> WAITING = new ArrayList<>();

    private static volatile boolean anyWaiting;
    private static long lastTick = System.nanoTime();
    private static long solvingNanos;
    private static long nextDrill;

    /** The solves that have begun, up to one more than expected. A count that a race loses only delays the drills. */
    private static volatile int solves;

    private static volatile boolean solveBegan;
    private static long solveStart;
    private static volatile boolean drilling;

    private Gates() {}

    @SuppressWarnings("NonAtomicVolatileUpdate")
    public static void countSolve() {
        if (solves <= EXPECTED_SOLVES) {
            solves++;
            solveBegan = true;
        }
    }

    static boolean haveDrilled() {
        return drilling;
    }

    private static boolean drillsPay() {
        if (solveBegan) {
            solveBegan = false;
            solveStart = solvingNanos;
        }
        long left = EXPECTED_SOLVES + 1 - solves;
        if (solvingNanos >= GRACE_NANOS && (left <= 0 || (solvingNanos - solveStart) * left >= PAYBACK_NANOS)) {
            drilling = true;
        }
        return drilling;
    }

    /** A tick that meets another thread's is dropped, so that no solve ever waits. */
    static void tick(Gate gate, long count) {
        if ((gate.open && !anyWaiting) || !BUSY.compareAndSet(0, 1)) {
            return;
        }
        try {
            if (!gate.open && !WAITING.contains(gate)) {
                WAITING.add(gate);
            }
            gate.demand += count << 8;
            long now = System.nanoTime();
            solvingNanos += Math.min(now - lastTick, count * LONGEST_TICK_NANOS);
            lastTick = now;
            if (drillsPay() && solvingNanos >= nextDrill) {
                nextDrill = solvingNanos + PAUSE_NANOS;
                Coach.drillOne(WAITING, solvingNanos);
                dropOpen(WAITING);
                lastTick = System.nanoTime();
            }
            anyWaiting = !WAITING.isEmpty();
        } finally {
            BUSY.set(0);
        }
    }

    private static void dropOpen(List<Gate> gates) {
        for (int g = gates.size() - 1; g >= 0; g--) {
            if (gates.get(g).open) {
                gates.remove(g);
            }
        }
    }

    /** Drills these loops until all their gates are open, none has opened for a while, or the thread is interrupted. */
    public static void openAll(List<? extends Gate> gates) {
        drilling = true;
        List<Gate> shut = new ArrayList<>(gates);
        long lastProgress = System.nanoTime();
        while (LoopChoice.best() == LoopChoice.SWITCHING
                && !shut.isEmpty()
                && System.nanoTime() - lastProgress < PATIENCE_NANOS
                && !Thread.currentThread().isInterrupted()) {
            boolean progress = false;
            if (BUSY.compareAndSet(0, 1)) {
                try {
                    progress = Coach.drillEach(shut);
                } finally {
                    BUSY.set(0);
                }
            }
            dropOpen(shut);
            if (progress) {
                lastProgress = System.nanoTime();
            } else {
                LockSupport.parkNanos(10_000_000);
            }
        }
    }
}
