package io.enball.internal.kernel.gate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;

/** Decides which loop drills when, and opens the gates of those that win. One thread at a time may call it. */
final class Coach {
    /** A program that solves for less time than this would not earn back the Vector API's start, unless one loop has taken half of it. */
    static final long GRACE_NANOS = 600_000_000;

    /** A program that solves again after a solve this long is expected to go on. */
    static final long LONG_SOLVE_NANOS = 120_000_000;

    /** The twins take a third of a second for these. */
    static final long LONG_SOLVE_PRODUCTS = 1_000_000_000;

    /** A loop would not earn back its compilation until its twin has taken this long. */
    static final long RENT_NANOS = 40_000_000;

    /** A longer wait for a tick was spent on something else. */
    static final long LONGEST_TICK_NANOS = 500_000;

    /** The time of solving between any two turns, and at first between two of one loop. */
    private static final long PAUSE_NANOS = 1_000_000, REST_NANOS = 2_500_000;

    /** So many loops warm up at once, each for at most so many turns. The longer C2's queue is, the more calls it asks for. */
    private static final int CLASS_SIZE = 3, SLOW_TURNS = 48;

    private final LongSupplier clock;

    /** The shut gates that solves have come to. */
    private final List<Gate> waiting = new ArrayList<>();

    private long lastTick;
    private long solvingNanos;
    private long solveStart;
    private long nextTurn;
    private boolean pastGrace;

    Coach(LongSupplier clock) {
        this.clock = clock;
        lastTick = clock.getAsLong();
    }

    boolean isWaiting() {
        return !waiting.isEmpty();
    }

    boolean isPastGrace() {
        return pastGrace;
    }

    /** The solve is sure to make at least so many multiplications. */
    void beginSolve(long products) {
        pastGrace |= products >= LONG_SOLVE_PRODUCTS || solvingNanos - solveStart >= LONG_SOLVE_NANOS;
        solveStart = solvingNanos;
    }

    /** Counts some ticks of work at a gate, and gives a loop its turn if one is due. */
    void tick(Gate gate, long count) {
        long now = clock.getAsLong(), spent = Math.min(now - lastTick, count * LONGEST_TICK_NANOS);
        lastTick = now;
        solvingNanos += spent;
        gate.twinNanos += spent;
        if (!gate.open && !waiting.contains(gate)) {
            waiting.add(gate);
        }
        pastGrace |= solvingNanos >= GRACE_NANOS || gate.twinNanos >= GRACE_NANOS / 2;
        if (pastGrace && solvingNanos >= nextTurn) {
            nextTurn = solvingNanos + PAUSE_NANOS;
            drillNeediest();
            lastTick = clock.getAsLong();
        }
    }

    private void drillNeediest() {
        Gate pupil = null;
        for (int g = 0; g < waiting.size(); g++) {
            Gate gate = waiting.get(g);
            if (gate.twinNanos >= RENT_NANOS
                    && solvingNanos >= gate.notBefore
                    && (pupil == null || gate.twinNanos > pupil.twinNanos)) {
                pupil = gate;
            }
        }
        if (pupil != null) {
            // Ever rarer, since a loop that C2 cannot turn into vector instructions never wins. But C2 drops from its
            // queue a method that rests for 50 ms.
            pupil.notBefore =
                    solvingNanos + REST_NANOS + REST_NANOS / 16 * drill(pupil).turns();
        }
    }

    /** Gives a turn to the first few shut gates, and to any that are slow to win. Returns whether one opened, or is still in training. */
    boolean drillEach(List<? extends Gate> gates) {
        boolean progress = false;
        for (int g = 0, pupils = 0; g < gates.size() && pupils < CLASS_SIZE; g++) {
            Gate gate = gates.get(g);
            if (!gate.open) {
                Drill drill = drill(gate);
                progress |= gate.open || drill.turns() <= SLOW_TURNS;
                pupils += drill.turns() <= SLOW_TURNS ? 1 : 0;
            }
        }
        return progress;
    }

    private Drill drill(Gate gate) {
        Drill drill = gate.drill(clock);
        if (drill.run()) {
            gate.open = true;
            waiting.remove(gate);
        }
        return drill;
    }
}
