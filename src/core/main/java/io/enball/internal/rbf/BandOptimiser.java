package io.enball.internal.rbf;

import io.enball.internal.kernel.ArrayKernel;
import io.enball.internal.kernel.FloatBlocks;
import io.enball.internal.kernel.Order;
import io.enball.internal.linear.SimplexFactor;
import io.enball.internal.proof.Context;
import io.enball.internal.run.Monitor;
import io.enball.internal.run.Patience;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Improves the weights of a band of rows, a {@link Subproblem} at a time, and keeps the band's field up to date. */
final class BandOptimiser {
    /**
     * A subproblem has the free rows, whose weights lie between 0 and the cap, and this many more, up to the second number in
     * all. Its table then takes at most 19 MB, and its factor 12.
     */
    private static final int BOUND_ROWS = 512, MOST_ROWS = 1536;

    /** Its copy of the rows has at most this many values. */
    private static final int MOST_VALUES = 1 << 22;

    /** It gives up after this many subproblems in a row have failed to narrow the gap. */
    private static final int MOST_IDLE = 12, MOST_ROUNDS = 20_000;

    private final Context context;
    private final ArrayKernel arrays;
    private final int mostRows;
    private double[][] room = {};

    BandOptimiser(Context context, int dimension) {
        this.context = context;
        arrays = context.kernels().arrays();
        mostRows = Math.clamp(MOST_VALUES / dimension, 16, MOST_ROWS);
    }

    /** Hands out the given weight to the rows with the highest h, a cap each, and returns the h at which it runs out. */
    static double boundary(int[] rows, double[] field, double mass, double cap) {
        double[] values = Arrays.stream(rows).mapToDouble(row -> field[row]).toArray();
        return Order.select(
                values,
                values.length,
                Math.max(0, values.length - (int) Math.max(1, Math.ceil(mass / cap * (1 - 1e-9)))));
    }

    /** F - D, as far as it is due to these rows. */
    static double gap(int[] rows, double[] weights, double[] field, double cap) {
        double
                boundary =
                        boundary(
                                rows,
                                field,
                                Arrays.stream(rows)
                                        .mapToDouble(row -> weights[row])
                                        .sum(),
                                cap),
                gap = 0;
        for (int row : rows) {
            gap += field[row] > boundary
                    ? (cap - weights[row]) * (field[row] - boundary)
                    : weights[row] * (boundary - field[row]);
        }
        return 2 * gap;
    }

    /** Returns false if the solve must end, and then the field means nothing. */
    boolean improve(int[] band, double[] weights, Sums.Field field, double cap, Sums sums, double target) {
        Monitor monitor = context.monitor();
        SimplexFactor factor = new SimplexFactor(arrays, sums instanceof FloatSums ? 1e-5 : 1e-11);
        Patience patience = new Patience(MOST_IDLE, MOST_ROUNDS);
        for (double gap; (gap = gap(band, weights, field.values(), cap)) > target && !patience.runsOut(0, gap); ) {
            int[] rows = choose(band, weights, field.values(), cap);
            if (room.length < rows.length) {
                int size = Math.min(mostRows, rows.length + rows.length / 4);
                room = new double[size][size + FloatBlocks.ROWS];
            }
            double[] own = Arrays.stream(rows).mapToDouble(row -> weights[row]).toArray();
            monitor.countFinishSteps(new Subproblem(
                            sums.table(rows, room),
                            own,
                            Arrays.stream(rows)
                                    .mapToDouble(row -> field.values()[row])
                                    .toArray(),
                            cap,
                            factor,
                            arrays)
                    .solve(target / 2, monitor::isStopped));
            int[] changed = IntStream.range(0, rows.length)
                    .filter(p -> own[p] != weights[rows[p]])
                    .toArray();
            Sums.Terms change = new Sums.Terms(
                    Arrays.stream(changed).map(p -> rows[p]).toArray(),
                    Arrays.stream(changed)
                            .mapToDouble(p -> own[p] - weights[rows[p]])
                            .toArray());
            Arrays.stream(changed).forEach(p -> weights[rows[p]] = own[p]);
            monitor.finishStepped(changed.length, 0);
            if (monitor.isStopped() || !sums.add(band, change, field, monitor::isStopped)) {
                return false;
            }
        }
        return true;
    }

    /** The free rows, if they fit, then the highest that could gain weight and the lowest that could lose it. */
    private int[] choose(int[] band, double[] weights, double[] field, double cap) {
        int[] free = Arrays.stream(band)
                .filter(row -> weights[row] > 0 && weights[row] < cap)
                .toArray();
        int size = Math.min(mostRows, free.length + BOUND_ROWS);
        if (band.length <= size) {
            return band;
        }
        boolean allFree = free.length + size / 4 <= size;
        int each = allFree ? (size - free.length) / 2 : size / 2;
        int[] gaining = highest(
                Arrays.stream(band)
                        .filter(row -> allFree ? weights[row] == 0 : weights[row] < cap)
                        .toArray(),
                field,
                1,
                each);
        int[] losing = highest(
                Arrays.stream(band)
                        .filter(row -> allFree ? weights[row] == cap : weights[row] > 0)
                        .toArray(),
                field,
                -1,
                each);
        return Stream.of(allFree ? free : new int[0], gaining, losing)
                .flatMapToInt(Arrays::stream)
                .distinct()
                .toArray();
    }

    /** The given number of rows whose values, times the sign, are highest. */
    static int[] highest(int[] rows, double[] values, int sign, long count) {
        if (rows.length <= count || count == 0) {
            return count == 0 ? new int[0] : rows;
        }
        double cut = Order.select(
                Arrays.stream(rows).mapToDouble(row -> sign * values[row]).toArray(), rows.length, (int)
                        (rows.length - count));
        return IntStream.concat(
                        Arrays.stream(rows).filter(row -> sign * values[row] > cut),
                        Arrays.stream(rows).filter(row -> sign * values[row] == cut))
                .limit(count)
                .toArray();
    }
}
