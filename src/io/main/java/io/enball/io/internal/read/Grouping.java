package io.enball.io.internal.read;

import io.enball.BallSet;
import io.enball.internal.engine.rows.BadInput;
import io.enball.io.internal.buffer.GroupNames;
import io.enball.io.internal.buffer.RowNumbers;
import io.enball.io.internal.output.Quoting;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;

/** A data set's rows in order of their groups, with no copy. A group keeps its rows' order. */
public final class Grouping {
    private final BallSet balls;
    private final List<String> names = new ArrayList<>();
    private final int[] order;
    private boolean inOrder = true;
    private final long[] starts;

    /** A group whose rows were all skipped is left out. */
    public Grouping(Dataset data) {
        GroupNames groups = Objects.requireNonNull(data.table().groups());
        balls = data.balls();
        order = new int[(int) balls.count()];
        int[] next = new int[groups.names().size()];
        for (int row = 0; row < order.length; row++) {
            next[groups.of(data.rows().inFile(row))]++;
        }
        LongStream.Builder firsts = LongStream.builder();
        for (int g = 0, start = 0; g < next.length; g++) {
            if (next[g] > 0) {
                names.add(groups.names().get(g));
                firsts.add(start);
            }
            start += next[g];
            next[g] = start - next[g];
        }
        starts = firsts.add(order.length).build().toArray();
        for (int row = 0; row < order.length; row++) {
            int index = next[groups.of(data.rows().inFile(row))]++;
            order[index] = row;
            inOrder &= index == row;
        }
    }

    /** In order of first appearance. */
    public List<String> names() {
        return names;
    }

    /** All the rows, a group after another. */
    public BallSet sorted() {
        return inOrder ? balls : balls.select(MemorySegment.ofArray(order));
    }

    /** Where each group begins in {@link #sorted}, and where the last ends. */
    public long[] starts() {
        return starts;
    }

    public int size(int group) {
        return (int) (starts[group + 1] - starts[group]);
    }

    public BallSet rowsOf(int group) {
        return balls.select(MemorySegment.ofArray(order)
                .asSlice(Integer.BYTES * starts[group], (long) Integer.BYTES * size(group)));
    }

    /** The data set's row at an index in {@link #sorted}. */
    public long rowAt(long index) {
        return order[(int) index];
    }

    /** Where a row of the data set is in its group, or -1 if it is not in this one. */
    public long indexIn(int group, long row) {
        int found = row != (int) row
                ? -1
                : Arrays.binarySearch(order, (int) starts[group], (int) starts[group + 1], (int) row);
        return found < 0 ? -1 : found - starts[group];
    }

    /** The library counts groups and sorted rows, which mean nothing to the user. This names them as the file does. */
    public IllegalArgumentException explain(BadInput bad, RowNumbers rows) {
        long row = bad.row() == BadInput.NONE ? BadInput.NONE : rows.inFile(rowAt(bad.row()));
        return new IllegalArgumentException(
                BadInput.locationOf(Quoting.quote(names.get(bad.group())), row, bad.column()) + ": " + bad.problem(),
                bad);
    }
}
