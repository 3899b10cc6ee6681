package io.enball.internal.engine.kernel;

import io.enball.internal.engine.rows.ArrayStorage;
import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.Storage;
import org.jspecify.annotations.Nullable;

/** A copy of some rows that stays near the processor. */
final class Tile {
    /** The copy, for loops to read. */
    final Storage storage;

    final Object values;
    final int capacity;
    private final Storage source;

    /** Where narrow values wait to become floats, or null. */
    private final @Nullable Object narrow;

    /** {@code element} is the source's own, or a wider one. */
    Tile(Storage source, Element element, int capacity) {
        this.source = source;
        this.capacity = capacity;
        values = element.newArray(capacity);
        narrow = element == Element.FLOAT32 && source.element().isNarrow()
                ? source.element().newArray(capacity)
                : null;
        storage = ArrayStorage.of(element, values, capacity / source.columns(), source.columns());
    }

    /** Copies by row-major index. */
    void copy(long first, int length, int at) {
        if (values instanceof double[] doubles) {
            source.copy(first, length, doubles, at);
        } else if (narrow != null) {
            source.copyAsStored(first, length, narrow, 0);
            source.element().toFloats(narrow, 0, length, (float[]) values, at);
        } else {
            source.copyAsStored(first, length, values, at);
        }
    }
}
