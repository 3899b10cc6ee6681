package io.enball.internal.engine.warmup;

import org.jspecify.annotations.Nullable;

/** Lets one vector loop in, once it has kept up with its twin. */
public abstract class Gate {
    volatile boolean open;

    /** Whether the {@link WarmUpThread} has it. */
    volatile boolean queued;

    /** The time of solving that its twin has taken, and the time from which it is due for a warm-up. */
    volatile long twinNanos, dueNanos = WarmUpPolicy.MIN_TWIN_NANOS;

    /** Only the warm-up thread uses it. */
    @Nullable
    Race race;

    protected Gate() {}

    /** For the vector loop, or for its twin. */
    protected abstract Exercise exercise(boolean vector);
}
