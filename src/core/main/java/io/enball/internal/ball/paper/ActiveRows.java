package io.enball.internal.ball.paper;

import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.Storage;
import io.enball.internal.engine.scan.RowPasses;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Where the products read the rows of S. Rows that the kernels would stage for every product are copied to the heap once,
 * and keep their slots while they stay in S. Either way gives the same bits.
 */
final class ActiveRows {
    /** Floats are worth widening once while the copy fits the last-level cache. */
    private static final int CACHED_VALUES = 1 << 21;

    private static final long MAX_VALUES =
            Math.min(1 << 27, Runtime.getRuntime().maxMemory() / Double.BYTES / 8);

    private final RowPasses source;
    private final long limit;
    private double[] values = {};
    private int[] rows = {};
    private int[] slots = {};
    private int[] picks = {};
    private int packedCount;
    private @Nullable RowPasses packed;
    private RowPasses passes;

    ActiveRows(RowPasses source) {
        this.source = source;
        passes = source;
        Storage all = source.rows().centers();
        boolean wide = all.element() == Element.FLOAT64;
        if (all.columns() >= Rows.SHORTEST_LONG_ROW && all.backing() != Storage.Backing.ELSEWHERE) {
            limit = wide ? 0 : CACHED_VALUES;
        } else {
            limit = wide && all.backing() == Storage.Backing.ARRAY ? 0 : MAX_VALUES;
        }
    }

    /** S is now the first {@code count} of these rows, which ascend. */
    void set(int[] active, int count) {
        int dimension = source.rows().dimension();
        if ((long) count * dimension > limit) {
            passes = source;
            picks = active;
            return;
        }
        RowPasses copy = packed;
        if (copy == null || count > values.length / dimension) {
            values = new double
                    [(int) Math.min(limit / dimension, Math.min(source.rows().count(), count + count / 4 + 1L))
                            * dimension];
            copy = source.over(Rows.of(values, null, values.length / dimension, dimension));
            packed = copy;
            packedCount = 0;
        }
        pack(active, count, dimension);
        passes = copy;
        picks = slots;
    }

    private void pack(int[] active, int count, int dimension) {
        int[] newSlots = slotsOf(active, count);
        BitSet taken = new BitSet();
        for (int p = 0; p < count; p++) {
            if (newSlots[p] >= 0) {
                taken.set(newSlots[p]);
            }
        }
        for (int p = 0, free = -1; p < count; p++) {
            if (newSlots[p] < 0) {
                free = taken.nextClearBit(free + 1);
                newSlots[p] = free;
                source.rows().copyRow(active[p], values, free * dimension);
            }
        }
        source.rows().checkReadable();
        rows = Arrays.copyOf(active, count);
        slots = newSlots;
        packedCount = count;
    }

    /** Where each of these ascending rows is in the copy, or -1. */
    private int[] slotsOf(int[] wanted, int count) {
        int[] found = new int[count];
        for (int p = 0, old = 0; p < count; p++) {
            while (old < packedCount && rows[old] < wanted[p]) {
                old++;
            }
            found[p] = old < packedCount && rows[old] == wanted[p] ? slots[old] : -1;
        }
        return found;
    }

    RowPasses passes() {
        return passes;
    }

    /** Where each row of S is in {@link #passes}. */
    int[] picks() {
        return picks;
    }
}
