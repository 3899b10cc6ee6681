package io.enball.internal.jobs.cells;

import io.enball.internal.jobs.rank.HeldRows;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** What a scan found in each cell: its number of rows, and copies of the farthest. Of rows that reach equally far, only the first is kept. */
public final class CellReaches implements Serializable {
    private static final long serialVersionUID = 1;

    private final int limit;
    private final long[] counts;

    /** No row of a cell that reaches less far is wanted. */
    private final double[] least;

    private final ArrayList<TreeMap<Double, Member>> farthest = new ArrayList<>();

    /** The radius follows the centre. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Member(long id, double[] values) implements Serializable {}

    public CellReaches(int count, int limit) {
        this.limit = limit;
        counts = new long[count];
        least = new double[count];
        for (int cell = 0; cell < count; cell++) {
            farthest.add(new TreeMap<>());
        }
    }

    /** Counts a row, and tells whether a point with about this square is clearly of no further interest. It may be NaN. */
    boolean passesOver(int cell, double squared) {
        counts[cell]++;
        return squared + 0x1p-1000 < least[cell] * least[cell] * (1 - 1e-9) && squared < Double.POSITIVE_INFINITY;
    }

    void countAll(int[] cells, int from, int to) {
        for (int p = from; p < to; p++) {
            counts[cells[p]]++;
        }
    }

    /** For a row that is counted already. */
    void add(int cell, long id, double reach, double[] values, int at, int dimension, double radius) {
        if (reach >= least[cell]) {
            Member same = farthest.get(cell).get(reach);
            if (same == null || id < same.id) {
                double[] own = Arrays.copyOfRange(values, at, at + dimension + 1);
                own[dimension] = radius;
                keep(cell, reach, new Member(id, own));
            }
        }
    }

    private void keep(int cell, double reach, Member member) {
        TreeMap<Double, Member> kept = farthest.get(cell);
        kept.merge(reach, member, (one, other) -> one.id < other.id ? one : other);
        if (kept.size() > limit) {
            kept.pollFirstEntry();
            least[cell] = kept.firstKey();
        }
    }

    public CellReaches merge(CellReaches other) {
        for (int cell = 0; cell < counts.length; cell++) {
            counts[cell] += other.counts[cell];
            for (Map.Entry<Double, Member> entry : other.farthest.get(cell).entrySet()) {
                keep(cell, entry.getKey(), entry.getValue());
            }
        }
        return this;
    }

    public long count(int cell) {
        return counts[cell];
    }

    /** Of the rows that it has copies of. */
    public LongStream ids() {
        return farthest.stream().flatMap(cell -> cell.values().stream()).mapToLong(Member::id);
    }

    public long total() {
        return Arrays.stream(counts).sum();
    }

    /** As computed; 0 for a cell with no row. */
    public double reach(int cell) {
        return farthest.get(cell).isEmpty() ? 0 : farthest.get(cell).lastKey();
    }

    /** The farthest of some cells' rows, as far as they reach past a length. */
    public HeldRows rows(IntStream cells, double beyond, int dimension) {
        List<Member> members = cells.boxed()
                .flatMap(cell -> farthest.get(cell).tailMap(beyond, false).values().stream())
                .sorted(Comparator.comparingLong(member -> member.id))
                .toList();
        return new HeldRows(
                members.stream().mapToLong(member -> member.id).toArray(),
                members.stream()
                        .flatMapToDouble(member -> Arrays.stream(member.values, 0, dimension))
                        .toArray(),
                members.stream().mapToDouble(member -> member.values[dimension]).toArray(),
                dimension);
    }
}
