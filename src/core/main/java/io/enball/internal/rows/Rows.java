package io.enball.internal.rows;

import java.util.Arrays;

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

    /** Whether some consecutive rows are all one point, bit for bit. */
    default boolean repeats(long firstRow, int count) {
        int dimension = dimension(), piece = 1024 / dimension + 1;
        double[] values = new double[(piece + 1) * dimension];
        for (int done = 0; done + 1 < count && !hasRadii(); done += piece) {
            int length = Math.min(piece, count - 1 - done) * dimension;
            copyValues((firstRow + done) * dimension, length + dimension, values, 0);
            if (!Arrays.equals(values, 0, length, values, dimension, dimension + length)) {
                return false;
            }
        }
        return !hasRadii();
    }

    /** Whether two rows have the same centre, bit for bit. */
    default boolean same(long row, long other) {
        double[] one = new double[dimension()], two = new double[dimension()];
        copyRow(row, one, 0);
        copyRow(other, two, 0);
        return Arrays.equals(one, two);
    }
}
