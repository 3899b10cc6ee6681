package io.enball.internal.engine.kernel;

import io.enball.internal.engine.rows.JoinedStorage;
import io.enball.internal.engine.rows.Rows;
import java.util.function.Function;

/** Measures each part of joined rows where it lies. */
final class JoinedKernel extends ViewKernel {
    /** Fewer values do not repay a part's own kernel. */
    static final int MIN_VALUES = 4096;

    private final JoinedStorage joined;
    private final Function<Rows, RowKernel> maker;
    private RowKernel current;
    private int currentPart = -1;

    private JoinedKernel(RowKernel staged, Function<Rows, RowKernel> maker) {
        super(staged);
        joined = (JoinedStorage) storage;
        this.maker = maker;
        current = staged;
    }

    /** Unlike a constructor, this lets the caller's class be verified without loading this one. */
    static RowKernel of(RowKernel staged, Function<Rows, RowKernel> maker) {
        return new JoinedKernel(staged, maker);
    }

    /** Whether {@link #current} is now the kernel of this part, which has so many rows to be read. */
    private boolean opens(int part, int count) {
        if (part != currentPart && (long) count * dimension >= MIN_VALUES) {
            current = maker.apply(new Rows(joined.part(part), null));
            currentPart = part;
        }
        return part == currentPart;
    }

    @Override
    public void squaredDistances(long firstRow, int count, double[] x, double[] into, int at) {
        for (int done = 0, size; done < count; done += size) {
            long row = firstRow + done;
            int part = joined.partOf(row);
            size = (int) Math.min(count - done, joined.start(part + 1) - row);
            if (opens(part, size)) {
                current.squaredDistances(row - joined.start(part), size, x, into, at + done);
            } else {
                staged.squaredDistances(row, size, x, into, at + done);
            }
        }
    }

    @Override
    public void squaredDistances(long offset, int[] picks, int from, int to, double[] x, double[] into) {
        for (int first = from, end; first < to; first = end) {
            int part = joined.partOf(offset + picks[first]);
            long low = joined.start(part) - offset, high = joined.start(part + 1) - offset;
            end = first + 1;
            while (end < to && picks[end] >= low && picks[end] < high) {
                end++;
            }
            if (opens(part, end - first)) {
                current.squaredDistances(-low, picks, first, end, x, into);
            } else {
                staged.squaredDistances(offset, picks, first, end, x, into);
            }
        }
    }
}
