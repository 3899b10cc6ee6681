package io.enball.internal.ball.auto;

import io.enball.internal.ball.finish.DirectSolver;
import io.enball.internal.ball.gram.GramSolver;
import io.enball.internal.ball.small.SmallSolver;
import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.rows.Rows;

/** The head of the {@link Chain}: which sets go whole to a {@link DirectSolver}, with no scan. If that cannot prove its ball, the set is scanned after all. */
public final class Direct {
    /** A set with more values keeps several threads busy by itself. */
    public static final int LARGE = 1 << 21;

    /** Up to here, the small solver's copy stays in the second-level cache. */
    private static final int SMALL_VALUES = 1 << 14;

    /** Under this many columns, pivots on a scan's few rows are as quick as inner products. */
    static final int MIN_FOR_PRODUCTS = 24;

    private Direct() {}

    public static boolean isSmall(long count, int dimension) {
        return dimension < Rows.SHORTEST_LONG_ROW && count * dimension <= SMALL_VALUES;
    }

    /** Whether a set goes to the direct solver first. */
    public static boolean suits(long count, int dimension, Tuning tuning) {
        return isSmall(count, dimension) || (suitsProducts(dimension, tuning) && count <= maxRows(dimension));
    }

    /** With more rows, a scan that returns only the farthest is quicker, unless the finish is most of the work. */
    private static int maxRows(int dimension) {
        if (dimension >= GramSolver.MIN_WIDE) {
            return 1 << 20;
        }
        return dimension < MIN_FOR_PRODUCTS ? 1024 : Math.max(2048, 4 * dimension);
    }

    /** The same for a group that starts from its last support, which leaves a scan little to save. */
    public static boolean suitsWhenWarm(long count, int dimension, Tuning tuning) {
        return count * dimension <= LARGE && (dimension < Rows.SHORTEST_LONG_ROW || suitsProducts(dimension, tuning));
    }

    public static DirectSolver solver(int dimension, Kernels kernels) {
        return dimension < Rows.SHORTEST_LONG_ROW
                ? SmallSolver.of(dimension, kernels)
                : GramSolver.of(dimension, kernels);
    }

    static boolean suitsProducts(int dimension, Tuning tuning) {
        return tuning.innerProducts() && dimension >= Rows.SHORTEST_LONG_ROW && dimension <= GramSolver.MAX_COLUMNS;
    }
}
