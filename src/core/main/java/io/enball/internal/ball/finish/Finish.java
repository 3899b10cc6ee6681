package io.enball.internal.ball.finish;

/** An exact solver of the working set. All of them work on one {@link DualPoint}, so one can go on from another. */
public interface Finish {
    /** Why a finish returned. */
    enum Ending {
        /** The target was met, or the monitor said to stop. */
        DONE,
        /** It made no more progress, or does not suit the working set. */
        STALLED,
        /** The support is too large to factor. */
        OUTGROWN,
        /** It still makes progress, but slowly. */
        SLOW
    }

    /** Closes the working set's gap, relative to its radius, to the target. It leaves x at the weights' mean. */
    Ending solve(double target);

    /** Call after the weights were replaced from outside. */
    default void adoptSupport() {}
}
