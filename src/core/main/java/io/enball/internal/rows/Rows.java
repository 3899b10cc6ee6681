package io.enball.internal.rows;

/** A read-only, row-major matrix of centres, with a radius for each row. */
public interface Rows {
    /** Shorter rows are read as one stream across rows, since a loop for each would be mostly overhead. */
    int SHORTEST_LONG_ROW = 8;

    long count();

    int dimension();

    /** Copies values by their row-major index, {@code row * dimension + column}; the range may span rows. */
    void copyValues(long first, int length, double[] into, int at);

    /** False if the rows are points; {@link #copyRadii} then gives zeros. */
    boolean hasRadii();

    void copyRadii(long firstRow, int length, double[] into, int at);

    /** Whether threads other than the caller's may read the rows. */
    default boolean isShared() {
        return true;
    }

    /** Throws if the memory has failed since this thread began to read it. */
    default void checkReadable() {}

    /** What to throw for the error that the JVM raises when memory fails. */
    default RuntimeException explain(InternalError fault) {
        throw fault;
    }

    default void copyRow(long row, double[] into, int at) {
        copyValues(row * dimension(), dimension(), into, at);
    }

    

}
