package io.enball.internal.engine.rows;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Read-only centres, with a radius for each or none.
 *
 * @param radii of one column; null for points
 */
public record Rows(Storage centers, @Nullable Storage radii) {
    /** Shorter rows are read as one stream across rows, since a loop for each would be mostly overhead. */
    public static final int SHORTEST_LONG_ROW = 8;

    /** The first {@code count} rows of a {@code double[]} or a {@code float[]}. */
    public static Rows of(Object values, double @Nullable [] radii, int count, int dimension) {
        return new Rows(
                ArrayStorage.of(values, count, dimension), radii == null ? null : ArrayStorage.of(radii, count, 1));
    }

    public long count() {
        return centers.count();
    }

    public int dimension() {
        return centers.columns();
    }

    /** Copies values by their row-major index, {@code row * dimension + column}; the range may span rows. */
    public void copyValues(long first, int length, double[] into, int at) {
        centers.copy(first, length, into, at);
    }

    public void copyRow(long row, double[] into, int at) {
        centers.copy(row * dimension(), dimension(), into, at);
    }

    public boolean hasRadii() {
        return radii != null;
    }

    /** Gives zeros for points. */
    public void copyRadii(long firstRow, int length, double[] into, int at) {
        if (radii == null) {
            Arrays.fill(into, at, at + length, 0);
        } else {
            radii.copy(firstRow, length, into, at);
        }
    }

    /** A view of some consecutive rows. */
    public Rows slice(long firstRow, long count) {
        return new Rows(centers.slice(firstRow, count), radii == null ? null : radii.slice(firstRow, count));
    }

    /** A view of the rows that a list of unsigned 32-bit numbers names. */
    public Rows select(MemorySegment indices) {
        return new Rows(
                SelectedStorage.of(centers, indices), radii == null ? null : SelectedStorage.of(radii, indices));
    }

    /** Whether some consecutive rows are all one point, bit for bit. */
    public boolean repeats(long firstRow, int count) {
        long n = dimension();
        return radii == null && centers.areEqual(firstRow * n, (firstRow + 1) * n, (count - 1) * n);
    }

    /** Whether two rows have the same centre, bit for bit. */
    public boolean same(long row, long other) {
        return centers.areEqual(row * dimension(), other * dimension(), dimension());
    }

    /** Whether threads other than the caller's may read the rows. */
    public boolean isShared() {
        return centers.isShared() && (radii == null || radii.isShared());
    }

    /** Throws if the memory has failed since this thread began to read it. */
    public void checkReadable() {
        centers.checkReadable();
        if (radii != null) {
            radii.checkReadable();
        }
    }

    /** What to throw for the error that the JVM raises when memory fails. */
    public RuntimeException explain(InternalError fault) {
        if (centers.isMapped() || (radii != null && radii.isMapped())) {
            return new IllegalStateException("the mapped file was cut short, or could not be read", fault);
        }
        throw fault;
    }
}
