package io.enball.internal.jobs.rbf;

import io.enball.internal.engine.kernel.Order;
import io.enball.internal.engine.kernel.Sum;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** Lists of row numbers. Streams would do, but a cold JVM spends longer compiling them than solving. */
final class RowLists {
    private RowLists() {}

    static int[] filter(int[] rows, IntPredicate keeps) {
        int[] kept = new int[rows.length];
        int size = 0;
        for (int row : rows) {
            kept[size] = row;
            size += keeps.test(row) ? 1 : 0;
        }
        return Arrays.copyOf(kept, size);
    }

    /** The first so many. */
    static int[] range(int count) {
        int[] rows = new int[count];
        for (int row = 0; row < count; row++) {
            rows[row] = row;
        }
        return rows;
    }

    static double[] valuesAt(int[] rows, double[] values) {
        double[] some = new double[rows.length];
        for (int p = 0; p < rows.length; p++) {
            some[p] = values[rows[p]];
        }
        return some;
    }

    static double sum(double[] values) {
        Sum sum = new Sum();
        for (double value : values) {
            sum.add(value);
        }
        return sum.value();
    }

    static BitSet setOf(int[] rows) {
        BitSet set = new BitSet();
        for (int row : rows) {
            set.set(row);
        }
        return set;
    }

    static int[] without(int[] rows, int[] others) {
        BitSet taken = setOf(others);
        return filter(rows, row -> !taken.get(row));
    }

    /** The given number of rows whose values, times the sign, are highest. */
    static int[] highest(int[] rows, double[] values, int sign, long count) {
        if (rows.length <= count || count == 0) {
            return count == 0 ? new int[0] : rows;
        }
        double cut =
                Order.select(valuesAt(rows, values), rows.length, (int) (sign > 0 ? rows.length - count : count - 1));
        int[] beyond = filter(rows, row -> sign * values[row] > sign * cut), all = Arrays.copyOf(beyond, (int) count);
        System.arraycopy(filter(rows, row -> values[row] == cut), 0, all, beyond.length, all.length - beyond.length);
        return all;
    }

    /** At most so many of the rows, at even steps through the list. */
    static int[] evenly(int[] rows, int count) {
        int[] some = new int[Math.min(count, rows.length)];
        for (int p = 0; p < some.length; p++) {
            some[p] = rows[(int) ((long) p * rows.length / some.length)];
        }
        return some;
    }

    static long[] asLongs(int[] rows) {
        long[] wide = new long[rows.length];
        for (int p = 0; p < rows.length; p++) {
            wide[p] = rows[p];
        }
        return wide;
    }
}
