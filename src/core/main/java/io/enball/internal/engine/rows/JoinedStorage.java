package io.enball.internal.engine.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Several storages, one after another. Parts of different types are all read as float64. */
public final class JoinedStorage extends Storage {
    /** A null part is rows of zeros. */
    private final @Nullable Storage[] parts;

    /** Each part's first row, and then the count. */
    private final long[] starts;

    private final boolean mapped;

    private JoinedStorage(Element element, int columns, @Nullable Storage[] parts, long[] starts) {
        super(element, Backing.ELSEWHERE, starts[parts.length], columns);
        this.parts = parts;
        this.starts = starts;
        mapped = Storage.isAnyMapped(parts);
    }

    /** If only some parts have radii, the others get radii of 0. */
    public static Rows join(List<Rows> all) {
        if (all.isEmpty()) {
            throw new IllegalArgumentException("the input is empty: there are no parts");
        }
        int dimension = all.getFirst().dimension();
        @Nullable Storage[] centers = new Storage[all.size()], radii = new Storage[all.size()];
        long[] starts = new long[all.size() + 1];
        boolean hasRadii = false;
        for (int p = 0; p < all.size(); p++) {
            Rows part = all.get(p);
            if (part.dimension() != dimension) {
                throw new IllegalArgumentException(
                        "part " + p + " has " + part.dimension() + " columns, but part 0 has " + dimension);
            }
            centers[p] = part.centers();
            radii[p] = part.radii();
            hasRadii |= part.hasRadii();
            starts[p + 1] = starts[p] + part.count();
        }
        Validation.checkShape(starts[all.size()], dimension);
        return all.size() == 1
                ? all.getFirst()
                : new Rows(of(centers, starts, dimension), hasRadii ? of(radii, starts, 1) : null);
    }

    /** Parts that are joined themselves are opened, so that adding one batch at a time builds no deep tree. */
    private static Storage of(@Nullable Storage[] given, long[] givenStarts, int columns) {
        List<@Nullable Storage> parts = new ArrayList<>();
        List<Long> starts = new ArrayList<>();
        for (int p = 0; p < given.length; p++) {
            JoinedStorage inner = given[p] instanceof JoinedStorage joined ? joined : null;
            for (int q = 0; q < (inner == null ? 1 : inner.parts.length); q++) {
                parts.add(inner == null ? given[p] : inner.parts[q]);
                starts.add(givenStarts[p] + (inner == null ? 0 : inner.starts[q]));
            }
        }
        long[] firsts = new long[parts.size() + 1];
        Element element = null;
        for (int p = 0; p < parts.size(); p++) {
            firsts[p] = starts.get(p);
            Storage part = parts.get(p);
            element = part != null && (element == null || element == part.element()) ? part.element() : Element.FLOAT64;
        }
        firsts[parts.size()] = givenStarts[given.length];
        return new JoinedStorage(Objects.requireNonNull(element), columns, parts.toArray(new Storage[0]), firsts);
    }

    public int partOf(long row) {
        int found = Arrays.binarySearch(starts, row);
        return found < 0 ? -found - 2 : found;
    }

    public long start(int part) {
        return starts[part];
    }

    /** For centres, none of whose parts is null. */
    public Storage part(int part) {
        return Objects.requireNonNull(parts[part]);
    }

    @Override
    public void copy(long first, int length, double[] into, int at) {
        copyParts(first, length, into, at);
    }

    @Override
    public void copyAsStored(long first, int length, Object into, int at) {
        copyParts(first, length, into, at);
    }

    private void copyParts(long first, int length, Object into, int at) {
        for (int end = at + length, p = partOf(first / columns()); at < end; p++) {
            long from = first - starts[p] * columns();
            int size = (int) Math.min(end - at, starts[p + 1] * columns() - first);
            Storage part = parts[p];
            if (part == null) {
                Arrays.fill((double[]) into, at, at + size, 0);
            } else if (into instanceof double[] doubles) {
                part.copy(from, size, doubles, at);
            } else {
                part.copyAsStored(from, size, into, at);
            }
            first += size;
            at += size;
        }
    }

    @Override
    public Storage slice(long firstRow, long rows) {
        int first = partOf(firstRow), count = partOf(firstRow + rows - 1) - first + 1;
        @Nullable Storage[] some = new Storage[count];
        long[] firsts = new long[count + 1];
        for (int p = 0; p < count; p++) {
            long from = Math.max(firstRow, starts[first + p]), to = Math.min(firstRow + rows, starts[first + p + 1]);
            Storage part = parts[first + p];
            some[p] = part == null ? null : part.slice(from - starts[first + p], to - from);
            firsts[p + 1] = to - firstRow;
        }
        return count == 1 && some[0] != null ? some[0] : new JoinedStorage(element(), columns(), some, firsts);
    }

    @Override
    boolean isShared() {
        return Storage.areShared(parts);
    }

    @Override
    boolean isMapped() {
        return mapped;
    }

    @Override
    void checkReadable() {
        if (mapped) {
            Storage.checkReadable(parts);
        }
    }
}
