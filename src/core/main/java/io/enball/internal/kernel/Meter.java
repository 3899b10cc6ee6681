package io.enball.internal.kernel;

import org.jspecify.annotations.Nullable;

/** Chooses between each loop and its twin for one thread, and counts their work. Not thread-safe. */
final class Meter {
    /** The width of the vector loops, or 0 for the machine's own. */
    final int lanes;

    final @Nullable Meter next;
    long total;
    long plain;
    private long openGates;
    private long nextTick = Long.MAX_VALUE;

    Meter(Family family, int lanes, @Nullable Meter next) {
        this.lanes = lanes;
        this.next = next;
        if (family == Family.SWITCHING) {
            openGates = Gates.open();
            // From a random point, so that solves too short for a whole tick still make their share of them.
            nextTick = (System.nanoTime() * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - Gates.TICK_BITS);
        } else {
            openGates = family == Family.VECTOR ? -1 : 0;
        }
    }

    boolean takesVector(int gate, long values) {
        total += values;
        if (total > nextTick) {
            tick(gate);
        }
        if ((openGates >>> gate & 1) != 0) {
            return true;
        }
        plain += values;
        return false;
    }

    /** Counts work for which there is no vector loop. */
    void countPlain(long values) {
        total += values;
        plain += values;
        if (nextTick != Long.MAX_VALUE) {
            nextTick += values;
        }
    }

    private void tick(int gate) {
        long ticks = 1 + ((total - nextTick) >>> Gates.TICK_BITS);
        nextTick += ticks << Gates.TICK_BITS;
        Gates.tick(gate, ticks);
        openGates = Gates.open();
    }

    void reset() {
        if (nextTick != Long.MAX_VALUE) {
            nextTick -= total;
            openGates = Gates.open();
        }
        total = 0;
        plain = 0;
    }
}
