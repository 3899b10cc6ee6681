package io.enball.io.internal.columns;

/** What a column holds, as far as its type or its first rows show. */
public enum Content {
    NUMBERS,
    /** A list of numbers in each cell. */
    VECTORS,
    TEXT,
    EMPTY,
    /** Shapes, as WKT or the like. */
    GEOMETRY,
    /** Pairs of index and value, as in LIBSVM. */
    SPARSE
}
