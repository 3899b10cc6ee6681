package io.enball.internal.engine.warmup;

/** Decides when a vector loop is worth compiling, from the time that solves have spent in its twin. One thread at a time may call it. */
final class WarmUpPolicy {
    /** A program that solves for less time than this would not earn back the Vector API's start, unless one loop has taken half of it. */
    static final long GRACE_NANOS = 600_000_000;

    /** A program that solves again after a solve this long is expected to go on. */
    static final long LONG_SOLVE_NANOS = 120_000_000;

    /** The twins take a third of a second for these. */
    static final long LONG_SOLVE_PRODUCTS = 1_000_000_000;

    /** A loop would not earn back its compilation until its twin has taken this long. */
    static final long MIN_TWIN_NANOS = 40_000_000;

    /** A longer wait for a tick was spent on something else. */
    private static final long MAX_TICK_NANOS = 500_000;

    private long lastTick;
    private long solvingNanos;
    private long solveStart;
    private boolean pastGrace;

    WarmUpPolicy(long now) {
        lastTick = now;
    }

    /** The solve is sure to make at least so many multiplications. */
    void beginSolve(long products) {
        pastGrace |= products >= LONG_SOLVE_PRODUCTS || solvingNanos - solveStart >= LONG_SOLVE_NANOS;
        solveStart = solvingNanos;
    }

    /** Counts some ticks of work at a gate, and returns whether its loop is due for a warm-up. */
    boolean tick(Gate gate, long count, long now) {
        long spent = Math.min(now - lastTick, count * MAX_TICK_NANOS);
        lastTick = now;
        solvingNanos += spent;
        long twinNanos = gate.twinNanos + spent;
        gate.twinNanos = twinNanos;
        pastGrace |= solvingNanos >= GRACE_NANOS || twinNanos >= GRACE_NANOS / 2;
        return pastGrace && !gate.open && !gate.queued && twinNanos >= gate.dueNanos;
    }
}
