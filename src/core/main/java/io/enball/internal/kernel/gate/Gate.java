package io.enball.internal.kernel.gate;

import org.jspecify.annotations.Nullable;

/** Lets one vector loop in, once it has proved quicker than its twin. Only the thread that holds {@link Gates} writes it. */
public abstract class Gate {
    volatile boolean open;

    /** How much of the recent work would have passed here. */
    long demand;

    /** The time of solving before which it is not tested again. */
    long notBefore;

    private @Nullable Drill drill;

    protected Gate() {}

    /** For the vector loop, or for its twin. */
    protected abstract Exercise exercise(boolean vector);

    /** Whether the twin must first copy its rows, which takes about as long as its loop. */
    protected abstract boolean twinCopies();

    final long courses() {
        return drill == null ? 0 : drill.courses();
    }

    final boolean isTrained() {
        return drill != null && drill.isTrained();
    }

    final Drill drill() {
        if (drill == null) {
            drill = new Drill(exercise(true), exercise(false), twinCopies() ? 2 : 1);
        }
        return drill;
    }
}
