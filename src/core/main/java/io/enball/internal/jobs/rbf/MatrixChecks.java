package io.enball.internal.jobs.rbf;

import io.enball.internal.engine.kernel.ArrayKernel;
import io.enball.internal.engine.linear.Cholesky;
import io.enball.internal.engine.rows.BadInput;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.run.Workers;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;

/** Looks for signs that a matrix is no kernel's. Each check allows for the rounding of whatever computed the entries. */
final class MatrixChecks {
    private static final int TILE = 64, FACTORED_ROWS = 192, SAMPLED_COLUMNS = 4;

    private final Entries entries;
    private final double[] diagonal;
    private final double largest, slack;

    /** Reads and checks the diagonal. */
    MatrixChecks(Entries entries) {
        this.entries = entries;
        diagonal = new double[entries.size()];
        Rows stored = entries.stored();
        // A matrix of doubles has often been computed in floats.
        slack = stored != null && stored.centers().element().isNarrow() ? 1e-2 : 1e-5;
        double most = 0;
        for (int i = 0; i < diagonal.length; i++) {
            diagonal[i] = finite(i, i, entry(i, i));
            if (diagonal[i] < 0) {
                throw indefinite("row " + i + " has " + diagonal[i] + " on the diagonal");
            }
            most = Math.max(most, diagonal[i]);
        }
        largest = most;
        if (most != 0 && !(most > 1e-240 && most < 1e240)) {
            throw new IllegalArgumentException(
                    "the largest entry of a kernel matrix must be from 1e-240 to 1e240, but is " + most
                            + "; rescale it");
        }
    }

    double[] diagonal() {
        return diagonal;
    }

    double largest() {
        return largest;
    }

    private double entry(int i, int j) {
        double[] one = new double[1];
        entries.read(i, new int[] {j}, 1, one);
        return one[0];
    }

    private static double finite(int i, int j, double entry) {
        if (!Double.isFinite(entry)) {
            throw new BadInput(BadInput.NONE, i, j, entry + " is not a finite number");
        }
        return entry;
    }

    static IllegalArgumentException indefinite(String sign) {
        return new IllegalArgumentException("the kernel matrix is not positive semidefinite: " + sign);
    }

    /** No inner product exceeds the product of the lengths. */
    void checkEntry(int i, int j, double entry) {
        if (!(Math.abs(entry) <= Math.sqrt(diagonal[i]) * Math.sqrt(diagonal[j]) * (1 + slack) + 1e-12 * largest)) {
            throw indefinite("row " + i + ", column " + j + " has " + finite(i, j, entry)
                    + ", but their diagonal entries are " + diagonal[i] + " and " + diagonal[j]);
        }
    }

    /** Returns whether they are the very same. */
    private boolean checkPair(int i, int j, double lower, double upper) {
        if (lower != upper && !(Math.abs(lower - upper) <= slack * Math.max(diagonal[i], diagonal[j]))) {
            throw new IllegalArgumentException(
                    "the kernel matrix is not symmetric: row " + i + ", column " + j + " has " + finite(i, j, lower)
                            + ", but row " + j + ", column " + i + " has " + finite(j, i, upper));
        }
        checkEntry(i, j, lower);
        return lower == upper;
    }

    /** Checks every entry of a stored matrix, and a few in each row of a computed one. Returns whether it is surely symmetric, bit for bit. */
    boolean checkSymmetry(Workers workers) {
        Rows stored = entries.stored();
        int m = diagonal.length;
        if (stored == null) {
            SplittableRandom random = new SplittableRandom(1);
            for (long s = SAMPLED_COLUMNS; s < (long) SAMPLED_COLUMNS * m; s++) {
                int i = (int) (s / SAMPLED_COLUMNS), j = random.nextInt(i);
                checkPair(i, j, entry(i, j), entry(j, i));
            }
            return false;
        }
        AtomicBoolean exact = new AtomicBoolean(true);
        workers.run(Math.ceilDiv(m, TILE), (long) m * m, (worker, strip) -> {
            double[] lower = new double[TILE * TILE], upper = new double[TILE * TILE];
            for (int other = 0; other <= strip; other++) {
                copyTile(stored, strip * TILE, other * TILE, lower);
                copyTile(stored, other * TILE, strip * TILE, upper);
                if (!checkTiles(strip * TILE, other * TILE, lower, upper)) {
                    exact.set(false);
                }
            }
            stored.checkReadable();
        });
        return exact.get();
    }

    private void copyTile(Rows stored, int row, int column, double[] into) {
        int m = diagonal.length;
        for (int i = row; i < Math.min(m, row + TILE); i++) {
            stored.copyValues((long) i * m + column, Math.min(TILE, m - column), into, (i - row) * TILE);
        }
    }

    private boolean checkTiles(int row, int column, double[] lower, double[] upper) {
        boolean exact = true;
        for (int i = row; i < Math.min(diagonal.length, row + TILE); i++) {
            for (int j = column; j < Math.min(i, column + TILE); j++) {
                exact &= checkPair(i, j, lower[(i - row) * TILE + j - column], upper[(j - column) * TILE + i - row]);
            }
        }
        return exact;
    }

    /** Factors the entries among some of these ascending rows, with a little added to the diagonal. */
    void checkDefinite(int[] rows, ArrayKernel arrays) {
        int size = Math.min(rows.length, FACTORED_ROWS);
        int[] some = new int[size];
        Arrays.setAll(some, p -> rows[(int) ((long) p * rows.length / size)]);
        Cholesky factor = new Cholesky(arrays);
        for (int p = 0; p < size; p++) {
            double[] row = new double[p + 1];
            entries.read(some[p], some, p, row);
            for (int q = 0; q < p; q++) {
                checkPair(some[p], some[q], row[q], entry(some[q], some[p]));
            }
            factor.forward(row, 0);
            double pivot = diagonal[some[p]] * (1 + 4 * slack * Math.sqrt(size))
                    + 1e-9 * largest
                    - arrays.dot(row, 0, row, 0, p);
            if (pivot < 0) {
                throw indefinite("row " + some[p] + " and " + p + " of the rows before it have a negative eigenvalue");
            }
            factor.append(row, Math.max(pivot, Double.MIN_NORMAL));
        }
    }
}
