package io.enball;

import io.enball.internal.jobs.rbf.Entries;

/**
 * The inner products of some rows in a feature space: a symmetric, positive semidefinite matrix. A solve asks only for the entries
 * that it needs, some of them many times, so they may be computed on demand. It asks from several threads at once.
 */
public interface KernelMatrix {
    /** The number of rows, and of columns. */
    int size();

    /** K(row, column), which must be the same each time. */
    double get(int row, int column);

    /**
     * A view of a matrix in any storage, with no copy.
     *
     * @throws IllegalArgumentException unless it is square, and has no radii
     */
    static KernelMatrix of(BallSet square) {
        return new StoredKernel(Entries.of(square.rows()));
    }
}
