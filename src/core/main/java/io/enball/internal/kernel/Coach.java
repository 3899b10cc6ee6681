package io.enball.internal.kernel;

import org.jspecify.annotations.Nullable;

/** Shares the time for drills among the loops. One thread at a time may call it. */
final class Coach {
    /** C2 takes up to a second for one loop. */
    static final long PATIENCE_NANOS = 4_000_000_000L;

    /** The least time of solving between two tests of a loop. C2 drops from its queue a method that rests for 50 ms. */
    private static final long TEST_NANOS = 4_000_000;

    private static final Loop[] LOOPS = Loop.values();
    private static final @Nullable Drill[] DRILLS = new Drill[Long.SIZE];
    private static final long[] NOT_BEFORE = new long[Long.SIZE];

    private Coach() {}

    static long allGates() {
        long gates = 0;
        for (Loop loop : LOOPS) {
            for (int storage = 0; storage < (loop.readsRows() ? Loop.STORAGES : 1); storage++) {
                gates |= 1L << loop.gate(storage);
            }
        }
        return gates;
    }

    /** Trains the loop that needs it most, tests the others that are due, and returns the gates to open. */
    static long drillOne(long gates, long[] demand, long solvingNanos) {
        int pupil = -1;
        long greatestNeed = -1, winners = 0;
        for (long left = gates; left != 0; left &= left - 1) {
            int gate = Long.numberOfTrailingZeros(left);
            Drill drill = DRILLS[gate];
            long courses = drill == null ? 0 : drill.courses();
            if (drill != null && courses > 0 && solvingNanos >= NOT_BEFORE[gate]) {
                // Ever rarer, since a loop that C2 cannot turn into vector instructions never wins.
                NOT_BEFORE[gate] = solvingNanos + TEST_NANOS + TEST_NANOS / 8 * drill.failedTests();
                if (drill.run(false)) {
                    winners |= 1L << gate;
                    continue;
                }
            }
            long need = (demand[gate] + 8) >> (2 * Math.min(courses, 8));
            if ((drill == null || !drill.isTrained()) && need > greatestNeed) {
                pupil = gate;
                greatestNeed = need;
            }
        }
        return pupil >= 0 && drill(pupil).run(true) ? winners | 1L << pupil : winners;
    }

    static long drillEach(long gates) {
        long winners = 0;
        for (long left = gates; left != 0; left &= left - 1) {
            int gate = Long.numberOfTrailingZeros(left);
            winners |= drill(gate).run(!drill(gate).isTrained()) ? 1L << gate : 0;
        }
        return winners;
    }

    static boolean isTraining(long gates) {
        for (long left = gates; left != 0; left &= left - 1) {
            if (!drill(Long.numberOfTrailingZeros(left)).isTrained()) {
                return true;
            }
        }
        return false;
    }

    private static Drill drill(int gate) {
        Drill drill = DRILLS[gate];
        if (drill == null) {
            drill = new Drill(LOOPS[gate / Loop.STORAGES], gate % Loop.STORAGES);
            DRILLS[gate] = drill;
        }
        return drill;
    }
}
