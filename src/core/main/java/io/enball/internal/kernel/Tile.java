package io.enball.internal.kernel;

import io.enball.internal.rows.ArrayStorage;
import io.enball.internal.rows.Element;
import io.enball.internal.rows.Storage;

/** A copy of some rows that stays near the processor. */
final class Tile {
    /** The copy, for loops to read. */
    final Storage storage;

    final Object values;
    final int capacity;
    private final Storage source;

    /** {@code element} is the source's own, or float64. */
    Tile(Storage source, Element element, int capacity) {
        this.source = source;
        this.capacity = capacity;
        values = element.newArray(capacity);
        storage = ArrayStorage.of(values, capacity / source.columns(), source.columns());
    }

    /** Copies by row-major index. */
    void copy(long first, int length, int at) {
        if (values instanceof double[] doubles) {
            source.copy(first, length, doubles, at);
        } else {
            source.copyAsStored(first, length, values, at);
        }
    }
}
