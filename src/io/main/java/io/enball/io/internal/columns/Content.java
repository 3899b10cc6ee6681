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
    SPARSE,
    /** A latitude and a longitude in each cell. */
    PLACES,
    /** What the file itself marks as the index of its rows. */
    INDEX,
    /** Neither a coordinate nor a label unless the user says so: a duration, a map or a nested value. */
    OTHER
}
