package io.enball.internal.engine.kernel;

/** Selection and sorting. {@code Arrays.sort} would cost a first call more than the solve, to link its lambdas. */
public final class Order {
    private Order() {}

    /** The value that sorting would put at {@code index}, of the first {@code count}, which it reorders. None is NaN. */
    public static double select(double[] values, int count, int index) {
        long random = count;
        for (int low = 0, high = count - 1; low < high; ) {
            // No order of real data is slow with a pseudo-random pivot.
            random = random * 6364136223846793005L + 1442695040888963407L;
            double pivot = values[low + (int) ((random >>> 33) % (high - low + 1))];
            int left = low, right = high;
            while (left <= right) {
                while (values[left] < pivot) {
                    left++;
                }
                while (values[right] > pivot) {
                    right--;
                }
                if (left <= right) {
                    double swapped = values[left];
                    values[left++] = values[right];
                    values[right--] = swapped;
                }
            }
            low = index >= left ? left : index > right ? index : low;
            high = index <= right ? right : index < left ? index : high;
        }
        return values[index];
    }

    /** The upper median of each column of the first {@code count} rows. No stray row can drag it. */
    public static double[] columnMedians(double[] rows, int count, int dimension) {
        double[] medians = new double[dimension], column = new double[count];
        for (int j = 0; j < dimension; j++) {
            for (int row = 0; row < count; row++) {
                column[row] = rows[row * dimension + j];
            }
            medians[j] = select(column, count, count / 2);
        }
        return medians;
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
