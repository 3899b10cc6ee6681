package io.enball.internal.kernel.gate;

import java.util.List;

/** Shares the time for drills among the loops, and opens the gates of those that win. One thread at a time may call it. */
final class Coach {
    /** The least time of solving between two tests of a loop. C2 drops from its queue a method that rests for 50 ms. */
    private static final long TEST_NANOS = 4_000_000;

    private Coach() {}

    /** Trains the loop that needs it most, and tests the others that are due. */
    static void drillOne(List<Gate> gates, long solvingNanos) {
        Gate pupil = null;
        long greatestNeed = -1;
        for (Gate gate : gates) {
            long courses = gate.courses();
            if (!gate.open && courses > 0 && solvingNanos >= gate.notBefore) {
                // Ever rarer, since a loop that C2 cannot turn into vector instructions never wins.
                gate.notBefore = solvingNanos
                        + TEST_NANOS
                        + TEST_NANOS / 8 * gate.drill().failedTests();
                gate.open = gate.drill().run(false);
            }
            long need = (gate.demand + 8) >> (2 * Math.min(courses, 8));
            if (!gate.open && !gate.isTrained() && need > greatestNeed) {
                pupil = gate;
                greatestNeed = need;
            }
            gate.demand -= gate.demand / 16; // What a solve needs now counts most.
        }
        if (pupil != null) {
            pupil.open = pupil.drill().run(true);
        }
    }

    /** Gives each shut gate a turn. Returns whether one opened, or is still in training. */
    static boolean drillEach(List<Gate> gates) {
        boolean progress = false;
        for (Gate gate : gates) {
            if (!gate.open) {
                gate.open = gate.drill().run(!gate.isTrained());
                progress |= gate.open || !gate.isTrained();
            }
        }
        return progress;
    }
}
