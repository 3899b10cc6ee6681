package io.enball.internal.engine.kernel;

/** Selection and sorting. {@code Arrays.sort} would cost a first call more than the solve, to link its lambdas. */
public final class Order {
    /** The doubles in a cache line. */
    public static final int LINE = 8;

    private Order() {}

    /** The value that sorting would put at {@code index}, of the first {@code count}, which it reorders. None is NaN. */
    public static double select(double[] values, int count, int index) {
        long random = count;
        for (int low = 0, high = count - 1; low < high; ) {
            // No order of real data is slow with a pseudo-random pivot.
            random = random * 6364136223846793005L + 1442695040888963407L;
            double pivot = values[low + (int) ((random >>> 33) % (high - low + 1))];
            int under = moveToFront(values, low, high, pivot);
            if (index < under) {
                high = under - 1;
            } else if (under > low) {
                low = under;
            } else {
                // The pivot is the least, so its copies come next.
                low = pivot == Double.POSITIVE_INFINITY ? high + 1 : moveToFront(values, low, high, Math.nextUp(pivot));
                high = index < low ? low : high;
            }
        }
        return values[index];
    }

    /** Of the values from low to high, moves those under the limit first, and returns where the rest begin. It has no branch, since none could be predicted. */
    private static int moveToFront(double[] values, int low, int high, double limit) {
        int end = low;
        for (int at = low; at <= high; at++) {
            double value = values[at];
            values[at] = values[end];
            values[end] = value;
            end += value < limit ? 1 : 0;
        }
        return end;
    }

    /** The upper median of each column of the first {@code count} rows. No stray row can drag it. */
    public static double[] columnMedians(double[] rows, int count, int dimension) {
        double[] medians = new double[dimension];
        columnMedians(rows, count, 0, dimension, medians);
        return medians;
    }

    /** Writes those of the columns [from, to). It takes a cache line of each row at a time. */
    public static void columnMedians(double[] rows, int count, int from, int to, double[] medians) {
        double[][] columns = new double[Math.min(LINE, to - from)][count];
        for (int first = from; first < to; first += LINE) {
            int width = Math.min(LINE, to - first);
            for (int row = 0; row < count; row++) {
                for (int j = 0; j < width; j++) {
                    columns[j][row] = rows[row * medians.length + first + j];
                }
            }
            for (int j = 0; j < width; j++) {
                medians[first + j] = select(columns[j], count, count / 2);
            }
        }
    }

    /**
     * Moves the items with the {@code wanted} largest keys to the front, in their old order. The keys are not negative. It bisects on counts,
     * which C2 vectorises, where a sort of a few dozen would spend its time on branches that it guessed wrong.
     */
    public static void keepLargest(int[] keys, int[] items, int count, int wanted) {
        if (wanted >= count) {
            return;
        }
        int low = Integer.MAX_VALUE, high = 0, over = 0;
        for (int p = 0; p < count; p++) {
            low = Math.min(low, keys[p]);
            high = Math.max(high, keys[p]);
        }
        // At most the wanted number are over high, and more are at least low.
        while (low < high && over < wanted) {
            int middle = (low + high) >>> 1, found = countOver(keys, count, middle);
            low = found > wanted ? middle + 1 : low;
            high = found > wanted ? high : middle;
            over = found > wanted ? over : found;
        }
        for (int p = 0, kept = 0, ties = wanted - over; p < count && kept < wanted; p++) {
            int tie = keys[p] == high && ties > 0 ? 1 : 0;
            items[kept] = items[p];
            kept += ((high - keys[p]) >>> 31) + tie;
            ties -= tie;
        }
    }

    private static int countOver(int[] keys, int count, int limit) {
        int over = 0;
        for (int p = 0; p < count; p++) {
            over += (limit - keys[p]) >>> 31;
        }
        return over;
    }

    /** Moves the {@code wanted} largest of the first {@code count} keys to the end of those, in ascending order. */
    public static void sortLargest(long[] keys, int count, int wanted) {
        for (int parent = count / 2 - 1; parent >= 0; parent--) {
            sink(keys, parent, keys[parent], count);
        }
        for (int end = count - 1; end > 0 && end >= count - wanted; end--) {
            long last = keys[end];
            keys[end] = keys[0];
            sink(keys, 0, last, end);
        }
    }

    private static void sink(long[] heap, int position, long key, int size) {
        while (position < size / 2) {
            int child = 2 * position + 1;
            child += child + 1 < size && heap[child + 1] > heap[child] ? 1 : 0;
            if (heap[child] <= key) {
                break;
            }
            heap[position] = heap[child];
            position = child;
        }
        heap[position] = key;
    }
}
