package io.enball;

import io.enball.internal.engine.rows.ArrayStorage;
import io.enball.internal.engine.rows.Csr;
import io.enball.internal.engine.rows.Storage;
import java.lang.foreign.MemorySegment;

/**
 * Points in compressed sparse rows, as SciPy's CSR holds them. Row i has {@code values[p]} in the column {@code columns[p]}, for each p
 * from {@code starts[i]} up to {@code starts[i + 1]}, and 0 in all the others. A row's columns must ascend, with none twice.
 *
 * <p>It is an immutable view, with no copy. The arrays must not change during a solve, which checks them and names any bad row.
 */
public final class SparseRows {
    private final Csr rows;

    private SparseRows(Csr.Indices starts, int[] columns, Storage values, int dimension) {
        rows = new Csr(starts, Csr.Indices.of(columns), values, dimension);
    }

    /** Rows of {@code dimension} columns, which may be any positive int. */
    public static SparseRows of(int[] starts, int[] columns, double[] values, int dimension) {
        return new SparseRows(Csr.Indices.of(starts), columns, ArrayStorage.of(values, values.length, 1), dimension);
    }

    /** The same for float32 values, which are taken exactly as stored. */
    public static SparseRows of(int[] starts, int[] columns, float[] values, int dimension) {
        return new SparseRows(Csr.Indices.of(starts), columns, ArrayStorage.of(values, values.length, 1), dimension);
    }

    /** The same for starts that are longs, as those of groups are. */
    public static SparseRows of(long[] starts, int[] columns, double[] values, int dimension) {
        return new SparseRows(wide(starts), columns, ArrayStorage.of(values, values.length, 1), dimension);
    }

    /** The same for starts that are longs, and float32 values. */
    public static SparseRows of(long[] starts, int[] columns, float[] values, int dimension) {
        return new SparseRows(wide(starts), columns, ArrayStorage.of(values, values.length, 1), dimension);
    }

    private static Csr.Indices wide(long[] starts) {
        return new Csr.Indices(MemorySegment.ofArray(starts), Long.BYTES);
    }

    /** The number of rows, m. */
    public long count() {
        return rows.count();
    }

    /** The number of columns, n. */
    public int dimension() {
        return rows.dimension();
    }

    Csr rows() {
        return rows;
    }

    @Override
    public String toString() {
        return "SparseRows[" + count() + " points in " + dimension() + " dimensions]";
    }
}
