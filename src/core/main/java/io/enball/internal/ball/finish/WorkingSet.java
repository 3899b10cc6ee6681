package io.enball.internal.ball.finish;

import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.kernel.Order;
import io.enball.internal.engine.rows.Frame;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.run.ScratchCache;
import io.enball.internal.engine.run.Workers;
import io.enball.internal.engine.scan.Batch;
import io.enball.internal.engine.scan.RowPasses;
import java.util.Arrays;

/**
 * Copies of the rows that matter, in a frame where the radius is near 1. A row never changes its slot.
 *
 * <p>The copies are on the heap. Fresh native memory would fault in every page on every solve, and closing a shared
 * arena stops every thread.
 */
public final class WorkingSet {
    private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;
    private static final int COPY_VALUES = 1 << 16, MIN_CACHED_VALUES = 1 << 12;

    private static final ScratchCache<double[]> SCRATCH = new ScratchCache<>();

    private final Kernels kernels;
    private final Workers workers;
    private final int dimension;
    private final Frame frame;
    private double[] values = {};
    private double[] radii = {};
    private long[] ids = {};
    private int size;
    private RowPasses passes;

    /** Loads the first rows, with the origin at the centre of the largest, or else the farthest by any measure of distance. */
    public WorkingSet(Batch batch, double[] distances, double unit, Kernels kernels, Workers workers) {
        this.kernels = kernels;
        this.workers = workers;
        this.dimension = batch.rows().dimension();
        int count = batch.size();
        reserve(count);
        int first = 0;
        for (int k = 0; k < count; k++) {
            if (batch.rows().hasRadii()) {
                batch.rows().copyRadii(batch.positions()[k], 1, radii, k);
            }
            if (radii[k] > radii[first] || (radii[k] == radii[first] && distances[k] > distances[first])) {
                first = k;
            }
        }
        double[] origin = new double[dimension];
        batch.rows().copyRow(batch.positions()[first], origin, 0);
        frame = new Frame(origin, unit);
        int[] slots = new int[count];
        for (int k = 0; k < count; k++) {
            slots[k] = k;
        }
        size = count;
        passes = newPasses();
        copy(batch, slots, slots, count);
    }

    private WorkingSet(WorkingSet whole, int[] slots) {
        kernels = whole.kernels;
        workers = whole.workers;
        dimension = whole.dimension;
        frame = whole.frame;
        size = slots.length;
        values = new double[size * dimension];
        radii = new double[size];
        ids = new long[size];
        for (int slot = 0; slot < size; slot++) {
            System.arraycopy(whole.values, slots[slot] * dimension, values, slot * dimension, dimension);
            radii[slot] = whole.radii[slots[slot]];
            ids[slot] = whole.ids[slots[slot]];
        }
        passes = newPasses();
    }

    /** The rows in these ascending slots, as a set of their own in the same frame. */
    public WorkingSet only(int[] slots) {
        return slots.length == size ? this : new WorkingSet(this, slots);
    }

    /**
     * Brings in a later scan's rows, and returns how many were new. Old rows stay while the set is under {@code
     * capacity}, since hard data would only fetch them again; past it, those deepest inside the ball give way.
     *
     * @param depths how far inside each slot lies; negative for one that must stay
     */
    int refresh(Batch batch, double[] depths, int capacity) {
        boolean[] present = new boolean[batch.size()];
        long[] evictable = new long[size];
        int evictableCount = 0;
        for (int slot = 0; slot < size; slot++) {
            int k = Arrays.binarySearch(batch.ids(), ids[slot]);
            if (k >= 0) {
                present[k] = true;
            } else if (depths[slot] >= 0) {
                evictable[evictableCount++] = Ranks.of(depths[slot], slot);
            }
        }
        Order.sortLargest(evictable, evictableCount, Math.min(present.length, size + present.length - capacity));
        int[] arrivals = new int[present.length], slots = new int[present.length];
        int count = 0, newSize = size;
        for (int k = 0; k < present.length; k++) {
            if (!present[k]) {
                arrivals[count] = k;
                slots[count++] =
                        newSize >= capacity && evictableCount > 0 ? Ranks.slot(evictable[--evictableCount]) : newSize++;
            }
        }
        if (newSize > size) {
            reserve(newSize);
            size = newSize;
            passes = newPasses();
        }
        copy(batch, arrivals, slots, count);
        return count;
    }

    private void reserve(int rows) {
        if ((long) rows * dimension > LONGEST_ARRAY) {
            throw new IllegalArgumentException("the support is too large: " + rows + " working rows of " + dimension
                    + " columns are more than the limit of " + LONGEST_ARRAY + " values");
        }
        if (values.length < rows * dimension) {
            double[] cached = rows * dimension < MIN_CACHED_VALUES ? null : SCRATCH.take();
            double[] larger =
                    cached != null && cached.length >= rows * dimension ? cached : new double[rows * dimension];
            System.arraycopy(values, 0, larger, 0, size * dimension);
            values = larger;
        }
        radii = Arrays.copyOf(radii, rows);
        ids = Arrays.copyOf(ids, rows);
    }

    /** Ends the set's use, to let a later solve have its memory. */
    public void release() {
        if (values.length >= MIN_CACHED_VALUES) {
            SCRATCH.leave(values);
        }
    }

    private RowPasses newPasses() {
        return new RowPasses(Rows.of(values, radii, size, dimension), kernels, workers);
    }

    private void copy(Batch batch, int[] arrivals, int[] slots, int count) {
        int chunkRows = COPY_VALUES / dimension + 1;
        workers.run(Math.ceilDiv(count, chunkRows), (long) count * dimension, new Workers.Task() {
            @Override
            public void run(int worker, int chunk) {
                copy(batch, arrivals, slots, chunk * chunkRows, Math.min(count, (chunk + 1) * chunkRows));
            }
        });
    }

    private void copy(Batch batch, int[] arrivals, int[] slots, int first, int end) {
        for (int a = first, run; a < end; a += run) {
            long position = batch.positions()[arrivals[a]];
            // Neighbours move together, which matters when rows are short.
            run = 1;
            while (a + run < end
                    && slots[a + run] == slots[a] + run
                    && batch.positions()[arrivals[a + run]] == position + run) {
                run++;
            }
            batch.rows().copyValues(position * dimension, run * dimension, values, slots[a] * dimension);
            frame.enter(values, slots[a] * dimension, run * dimension, 0);
            batch.rows().copyRadii(position, run, radii, slots[a]);
            for (int k = a; k < a + run; k++) {
                radii[slots[k]] *= frame.inverseUnit();
                ids[slots[k]] = batch.ids()[arrivals[k]];
            }
        }
        batch.rows().checkReadable();
    }

    public int size() {
        return size;
    }

    public int dimension() {
        return dimension;
    }

    public Frame frame() {
        return frame;
    }

    public RowPasses passes() {
        return passes;
    }

    double[] values() {
        return values;
    }

    double[] radii() {
        return radii;
    }

    public long id(int slot) {
        return ids[slot];
    }

    void copyRow(int slot, double[] into) {
        System.arraycopy(values, slot * dimension, into, 0, dimension);
    }

    int largestBall() {
        int largest = 0;
        for (int slot = 1; slot < size; slot++) {
            if (radii[slot] > radii[largest]) {
                largest = slot;
            }
        }
        return largest;
    }
}
