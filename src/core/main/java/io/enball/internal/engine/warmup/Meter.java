package io.enball.internal.engine.warmup;

import io.enball.internal.engine.rows.Work;

/** Chooses between each loop and its twin for one thread, and counts their work. Not thread-safe. */
public final class Meter {
    private static final long NEVER = Long.MAX_VALUE;

    private final LoopChoice loopChoice;
    private final int lanes;
    private long total;
    private long plain;
    private long nextTick = NEVER;

    public Meter(LoopChoice loopChoice, int lanes) {
        this.loopChoice = loopChoice;
        this.lanes = lanes;
        if (loopChoice == LoopChoice.SWITCHING) {
            // From a random point, so that solves too short for a whole tick still make their share of them.
            nextTick = (System.nanoTime() * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - Gates.TICK_BITS);
        }
    }

    /** The width of the vector loops in doubles, or 0 for the machine's own. */
    public int lanes() {
        return lanes;
    }

    /** Counts the values as plain, if no gate need be asked. A first small solve then loads none. */
    public boolean passesPlain(long values) {
        if (loopChoice == LoopChoice.VECTOR
                || (loopChoice == LoopChoice.SWITCHING && Gates.hasBegun())
                || total + values > nextTick) {
            return false;
        }
        assert Work.count(values);
        total += values;
        plain += values;
        return true;
    }

    /** Whether the vector loop is to read these values. */
    public boolean takesVector(Gate gate, long values) {
        assert Work.count(values);
        total += values;
        if (total > nextTick) {
            tick(gate);
        }
        if (loopChoice == LoopChoice.SWITCHING ? gate.open : loopChoice == LoopChoice.VECTOR) {
            return true;
        }
        plain += values;
        return false;
    }

    /** Counts work for which there is no vector loop. */
    public void countPlain(long values) {
        assert Work.count(values);
        total += values;
        plain += values;
        if (nextTick != NEVER) {
            nextTick += values;
        }
    }

    private void tick(Gate gate) {
        long ticks = 1 + ((total - nextTick) >>> Gates.TICK_BITS);
        nextTick += ticks << Gates.TICK_BITS;
        Gates.tick(gate, ticks);
    }

    /** Counts work that another meter has already reported to the gates. */
    public void add(Usage other) {
        total += other.plain + other.vector;
        plain += other.plain;
    }

    public long plainValues() {
        return plain;
    }

    public long vectorValues() {
        return total - plain;
    }

    /** Starts the count afresh. */
    public void reset() {
        if (nextTick != NEVER) {
            nextTick -= total;
        }
        total = 0;
        plain = 0;
    }
}
