package io.enball.io.internal.table;

import java.io.IOException;
import java.util.Set;

/** One kind of file.  */
public interface Format {
    /** Whether the file's first bytes show that it is of this kind. */
    default boolean recognises(Source source) {
        return false;
    }

    /** The endings of its names, in lower case and without the dot. */
    default Set<String> extensions() {
        return Set.of();
    }

    /** Streams the file. Bad content is an {@link IllegalArgumentException} that names the place. */
    Table read(Source source) throws IOException;
}
