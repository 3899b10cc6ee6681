package io.enball.internal.finish;

import io.enball.internal.kernel.Kernels;
import io.enball.internal.kernel.Order;
import io.enball.internal.rows.Frame;
import io.enball.internal.rows.Rows;
import io.enball.internal.run.Spare;
import io.enball.internal.run.Workers;
import io.enball.internal.scan.RowPasses;
import io.enball.internal.scan.Scan;
import java.util.Arrays;

/**
 * Copies of the rows that matter, in a frame where the radius is near 1. A row never changes its slot.
 *
 * <p>The copies are on the heap. Fresh native memory would fault in every page on every solve, and closing a shared
 * arena stops every thread.
 */
public final class WorkingSet {
    private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;
    private static final int COPY_VALUES = 1 << 16;

    private static final Spare<double[]> SPARE = new Spare<>();

    private final Kernels kernels;
    private final Workers workers;
    private final int dimension;
    private final Frame frame;
    private double[] values = {};
    private double[] radii = {};
    private long[] ids = {};
    private int size;
    private RowPasses passes;

    /** Loads the first scan's rows, with the origin at the centre of the largest, or else the farthest. */
    public WorkingSet(Scan scan, double unit, Kernels kernels, Workers workers) {
        this.kernels = kernels;
        this.workers = workers;
        this.dimension = scan.rows().dimension();
        int count = scan.ids().length;
        reserve(count);
        int first = 0;
        for (int k = 0; k < count; k++) {
            if (scan.rows().hasRadii()) {
                scan.rows().copyRadii(scan.positions()[k], 1, radii, k);
            }
            if (radii[k] > radii[first] || (radii[k] == radii[first] && scan.reaches()[k] > scan.reaches()[first])) {
                first = k;
            }
        }
        double[] origin = new double[dimension];
        scan.rows().copyRow(scan.positions()[first], origin, 0);
        frame = new Frame(origin, unit);
        int[] slots = new int[count];
        for (int k = 0; k < count; k++) {
            slots[k] = k;
        }
        size = count;
        passes = newPasses();
        copy(scan, slots, slots, count);
    }

    /**
     * Brings in a later scan's rows, and returns how many were new. Old rows stay while the set is under {@code
     * capacity}, since hard data would only fetch them again; past it, those deepest inside the ball give way.
     *
     * @param depths how far inside each slot lies; negative for one that must stay
     */
    int refresh(Scan scan, double[] depths, int capacity) {
        boolean[] present = new boolean[scan.ids().length];
        long[] spare = new long[size];
        int spareCount = 0;
        for (int slot = 0; slot < size; slot++) {
            int k = Arrays.binarySearch(scan.ids(), ids[slot]);
            if (k >= 0) {
                present[k] = true;
            } else if (depths[slot] >= 0) {
                spare[spareCount++] = Ranks.of(depths[slot], slot);
            }
        }
        Order.sortLargest(spare, spareCount, Math.min(present.length, size + present.length - capacity));
        int[] arrivals = new int[present.length], slots = new int[present.length];
        int count = 0, newSize = size;
        for (int k = 0; k < present.length; k++) {
            if (!present[k]) {
                arrivals[count] = k;
                slots[count++] = newSize >= capacity && spareCount > 0 ? Ranks.slot(spare[--spareCount]) : newSize++;
            }
        }
        if (newSize > size) {
            reserve(newSize);
            size = newSize;
            passes = newPasses();
        }
        copy(scan, arrivals, slots, count);
        return count;
    }

    private void reserve(int rows) {
        if ((long) rows * dimension > LONGEST_ARRAY) {
            throw new IllegalArgumentException("the support is too large: " + rows + " working rows of " + dimension
                    + " columns are more than the limit of " + LONGEST_ARRAY + " values");
        }
        if (values.length < rows * dimension) {
            double[] spare = rows * dimension < COPY_VALUES ? null : SPARE.take();
            double[] larger = spare != null && spare.length >= rows * dimension ? spare : new double[rows * dimension];
            System.arraycopy(values, 0, larger, 0, size * dimension);
            values = larger;
        }
        radii = Arrays.copyOf(radii, rows);
        ids = Arrays.copyOf(ids, rows);
    }

    /** Ends the set's use, to let a later solve have its memory. */
    public void release() {
        if (values.length >= COPY_VALUES) {
            SPARE.leave(values);
        }
    }

    private RowPasses newPasses() {
        return new RowPasses(Rows.of(values, radii, size, dimension), kernels, workers);
    }

    private void copy(Scan scan, int[] arrivals, int[] slots, int count) {
        int chunkRows = COPY_VALUES / dimension + 1;
        workers.run(Math.ceilDiv(count, chunkRows), (long) count * dimension, new Workers.Task() {
            @Override
            public void run(int worker, int chunk) {
                copy(scan, arrivals, slots, chunk * chunkRows, Math.min(count, (chunk + 1) * chunkRows));
            }
        });
    }

    private void copy(Scan scan, int[] arrivals, int[] slots, int first, int end) {
        for (int a = first, run; a < end; a += run) {
            long position = scan.positions()[arrivals[a]];
            // Neighbours move together, which matters when rows are short.
            run = 1;
            while (a + run < end
                    && slots[a + run] == slots[a] + run
                    && scan.positions()[arrivals[a + run]] == position + run) {
                run++;
            }
            scan.rows().copyValues(position * dimension, run * dimension, values, slots[a] * dimension);
            frame.enter(values, slots[a] * dimension, run * dimension, 0);
            scan.rows().copyRadii(position, run, radii, slots[a]);
            for (int k = a; k < a + run; k++) {
                radii[slots[k]] *= frame.inverseUnit();
                ids[slots[k]] = scan.ids()[arrivals[k]];
            }
        }
        scan.rows().checkReadable();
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
