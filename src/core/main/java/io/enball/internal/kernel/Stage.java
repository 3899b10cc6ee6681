package io.enball.internal.kernel;

/** Somewhere near the processor to copy rows to. */
interface Stage {
    /** How many values it holds. */
    int capacity();

    /** Copies by row-major index. */
    void copy(long first, int length, int at);
}
