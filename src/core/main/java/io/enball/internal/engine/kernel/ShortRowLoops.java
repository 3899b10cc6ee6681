package io.enball.internal.engine.kernel;

import io.enball.internal.engine.rows.Storage;

/** The vector loop for packed rows of two or three columns. */
interface ShortRowLoops {
    /** The same loop, on other rows of the same layout. */
    ShortRowLoops over(Storage rows);

    /**
     * Writes the squared distances of some of the first consecutive rows, and returns how many.
     *
     * @param pattern x, repeated
     */
    int distances(long firstRow, int rows, double[] pattern, double[] into, int at);
}
