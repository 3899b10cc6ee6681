package io.enball.internal.engine.rows;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How a read-only matrix is stored: the type of its values, and where they lie. The kernels choose their loops from these
 * two alone. A value's index is {@code row * columns + column}, whatever lies between the rows.
 */
public abstract class Storage {
    /** Rows are compared in pieces of this many values, since most differ in the first. */
    private static final int COMPARED = 64;

    /** Where the values lie. */
    public enum Backing {
        /** In one array. */
        ARRAY,
        /** In an array for each row. */
        ARRAYS,
        /** Off the heap, and in no file. */
        NATIVE,
        /** Where only a copy can fetch them: in a mapped file, behind an index list, or in another frame. */
        ELSEWHERE
    }

    /**
     * Where a loop finds the rows: row i begins at index {@code origin + i * step} of an array, of an array of rows, or of
     * a segment's elements.
     */
    public record Address(Object memory, long origin, long step) {}

    private final Element element;
    private final Backing backing;
    private final long count;
    private final int columns;

    protected Storage(Element element, Backing backing, long count, int columns) {
        this.element = element;
        this.backing = backing;
        this.count = count;
        this.columns = columns;
    }

    public final Element element() {
        return element;
    }

    public final Backing backing() {
        return backing;
    }

    /** The number of rows. */
    public final long count() {
        return count;
    }

    public final int columns() {
        return columns;
    }

    /** For any backing but {@link Backing#ELSEWHERE}. */
    public Address address() {
        throw new IllegalStateException("these rows can only be copied");
    }

    /** Whether loops can read on from one row into the next. */
    public final boolean isContiguous() {
        return backing == Backing.ARRAY || backing == Backing.NATIVE;
    }

    /** Copies values by their index, as doubles. The range may span rows. */
    public abstract void copy(long first, int length, double[] into, int at);

    /** The same, into an array of the stored element. */
    public abstract void copyAsStored(long first, int length, Object into, int at);

    /**
     * Writes column j of row {@code first + i} to {@code into[at + j * stride + i]}, if it has a quick way to.
     *
     * @param scratch room for an index for each row
     */
    public boolean copyColumns(long first, int rows, int[] scratch, double[] into, int at, int stride) {
        return false;
    }

    /** The same for the rows {@code picks[i]}, which are in range. */
    boolean gatherColumns(int[] picks, int rows, double[] into, int at, int stride) {
        return false;
    }

    /** A view of some consecutive rows. */
    public abstract Storage slice(long firstRow, long rows);

    /**
     * A view with any short gaps between the rows as further columns, which lets many rows move in one copy. The last row's
     * gap must not be read.
     */
    public Storage withGaps() {
        return this;
    }

    /** Whether two ranges of values are equal, bit for bit. */
    boolean areEqual(long first, long other, long length) {
        double[] one = new double[(int) Math.min(length, COMPARED)], two = new double[one.length];
        for (long done = 0; done < length; done += COMPARED) {
            int size = (int) Math.min(COMPARED, length - done);
            copy(first + done, size, one, 0);
            copy(other + done, size, two, 0);
            if (!Arrays.equals(one, 0, size, two, 0, size)) {
                return false;
            }
        }
        return true;
    }

    /** What to throw once a loop has met a row that is null, or has another length. */
    public RuntimeException ragged() {
        return new IllegalStateException("the data changed during the solve");
    }

    /** Whether threads other than the caller's may read it. */
    boolean isShared() {
        return true;
    }

    boolean isMapped() {
        return false;
    }

    /** Throws if the memory has failed since this thread began to read it. */
    void checkReadable() {}

    static boolean areShared(@Nullable Storage[] parts) {
        boolean all = true;
        for (Storage part : parts) {
            all &= part == null || part.isShared();
        }
        return all;
    }

    static boolean isAnyMapped(@Nullable Storage[] parts) {
        boolean any = false;
        for (Storage part : parts) {
            any |= part != null && part.isMapped();
        }
        return any;
    }

    static void checkReadable(@Nullable Storage[] parts) {
        for (Storage part : parts) {
            if (part != null) {
                part.checkReadable();
            }
        }
    }
}
