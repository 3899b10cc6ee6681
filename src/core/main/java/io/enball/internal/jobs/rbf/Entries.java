package io.enball.internal.jobs.rbf;

import io.enball.internal.engine.rows.Rows;
import org.jspecify.annotations.Nullable;

/** A kernel matrix, as the caller holds or computes it. */
public interface Entries {
    int size();

    /** Writes the entries of one row in the first {@code count} of these columns. */
    void read(int row, int[] columns, int count, double[] into);

    /** The rows that hold the whole matrix, or null if its entries are computed. */
    default @Nullable Rows stored() {
        return null;
    }

    /** For a square of points. */
    static Entries of(Rows square) {
        if (square.count() != square.dimension() || square.hasRadii()) {
            throw new IllegalArgumentException(
                    square.hasRadii()
                            ? "a kernel matrix has no radii"
                            : "a kernel matrix must be square, but this is " + square.count() + " x "
                                    + square.dimension());
        }
        return new Entries() {
            @Override
            public int size() {
                return square.dimension();
            }

            @Override
            public void read(int row, int[] columns, int count, double[] into) {
                for (int p = 0; p < count; p++) {
                    square.copyValues((long) row * size() + columns[p], 1, into, p);
                }
            }

            @Override
            public Rows stored() {
                return square;
            }
        };
    }
}
