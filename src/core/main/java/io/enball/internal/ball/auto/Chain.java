package io.enball.internal.ball.auto;

import io.enball.internal.ball.finish.CgFinish;
import io.enball.internal.ball.finish.DirectSolver;
import io.enball.internal.ball.finish.DualPoint;
import io.enball.internal.ball.finish.Finish;
import io.enball.internal.ball.finish.Finish.Ending;
import io.enball.internal.ball.finish.InteriorFinish;
import io.enball.internal.ball.finish.PivotFinish;
import io.enball.internal.ball.finish.WorkingSet;
import io.enball.internal.ball.gram.GramFinish;
import io.enball.internal.ball.gram.GramSolver;
import io.enball.internal.ball.small.SmallSolver;
import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.run.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * Which solver of the default method runs when. A small set goes to a {@link DirectSolver}. Any other set, or one that the direct
 * solver cannot prove, is scanned, and its working set goes down the finishes: inner products, pivots, an interior point, and
 * conjugate gradients. Each takes over from a failure of the one before.
 */
public final class Chain {
    /** The small solver's copy stays in the second-level cache. */
    private static final int SMALL_VALUES = 1 << 14;

    /** In fewer columns, pivots on a scan's few rows are as quick as inner products. */
    private static final int MIN_FOR_PRODUCTS = 24;

    /** Later rounds change few rows, which suits the pivots. */
    private static final int ROUNDS_ON_PRODUCTS = 3;

    /** A set with more values keeps several threads busy by itself. */
    public static final int LARGE = 1 << 21;

    private final WorkingSet set;
    private final DualPoint dual;
    private final Tuning tuning;
    private final Monitor monitor;
    private final boolean mayGuess;
    private @Nullable PivotFinish pivots;
    private Finish current;
    private int rounds;
    private boolean guessed;
    private boolean denseAhead;

    /** {@code products} is null unless {@link #finishesOnProducts}. */
    Chain(WorkingSet set, DualPoint dual, @Nullable Finish products, Tuning tuning, Monitor monitor) {
        this.set = set;
        this.dual = dual;
        this.tuning = tuning;
        this.monitor = monitor;
        mayGuess = looksForASphere(set.dimension(), tuning) && set.dimension() < tuning.factorLimit();
        current = products == null ? pivots() : products;
    }

    /** Most solves never come to them, and a first one would feel the loading of their classes. */
    private PivotFinish pivots() {
        if (pivots == null) {
            pivots = new PivotFinish(set, dual, tuning.factorLimit(), mayGuess, monitor);
        }
        return pivots;
    }

    public static boolean isSmall(long count, int dimension) {
        return dimension < Rows.SHORTEST_LONG_ROW && count * dimension <= SMALL_VALUES;
    }

    /** Whether a set goes to the direct solver first. */
    public static boolean isDirect(long count, int dimension, Tuning tuning) {
        return isSmall(count, dimension) || (suitsProducts(dimension, tuning) && count <= mostDirectRows(dimension));
    }

    /** With more rows, a scan that returns only the farthest is quicker, unless the finish is most of the work. */
    private static int mostDirectRows(int dimension) {
        if (dimension >= GramSolver.MIN_WIDE) {
            return 1 << 20;
        }
        return dimension < MIN_FOR_PRODUCTS ? 1024 : Math.max(2048, 4 * dimension);
    }

    /** The same for a group that starts from its last support, which leaves a scan little to save. */
    public static boolean isDirectWhenWarm(long count, int dimension, Tuning tuning) {
        return count * dimension <= LARGE && (dimension < Rows.SHORTEST_LONG_ROW || suitsProducts(dimension, tuning));
    }

    public static DirectSolver directSolver(int dimension, Kernels kernels) {
        return dimension < Rows.SHORTEST_LONG_ROW
                ? SmallSolver.of(dimension, kernels)
                : GramSolver.of(dimension, kernels);
    }

    static boolean finishesOnProducts(int dimension, Tuning tuning) {
        return dimension >= MIN_FOR_PRODUCTS && suitsProducts(dimension, tuning);
    }

    private static boolean suitsProducts(int dimension, Tuning tuning) {
        return tuning.innerProducts() && dimension >= Rows.SHORTEST_LONG_ROW && dimension <= GramSolver.MAX_COLUMNS;
    }

    static boolean looksForASphere(int dimension, Tuning tuning) {
        return dimension >= tuning.interiorFrom();
    }

    /** Whether Algorithm 2 guesses the support first, after so many rows have come into the working set. */
    boolean smooths(int arrivals) {
        return Math.min(set.size(), set.dimension()) >= tuning.smoothFrom() && 2 * arrivals >= set.size();
    }

    /** How many of so many rows the next scan returns. Rows that have come to the pivots are hard, and take full batches. */
    int batch(long count) {
        return current instanceof GramFinish
                ? Sizes.batch(dual.size(), set.dimension(), count / 2)
                : Sizes.batch(dual.size(), set.dimension());
    }

    /** Closes the working set's gap to the target, if any finish can. */
    void solve(double target) {
        if (current instanceof GramFinish) {
            // A support that fills the dimension changes one row at a time.
            boolean dense = denseAhead || 4 * dual.size() > 3 * set.dimension();
            if (rounds++ < ROUNDS_ON_PRODUCTS && !dense && current.solve(target) == Ending.DONE) {
                guessed = true;
                return;
            }
            current = pivots();
            if (dual.size() > 1) {
                adoptGuess();
            }
        }
        Ending ending = denseAhead && current.equals(pivots) && pivots().sticksOutWidely()
                ? Ending.SLOW
                : current.solve(target);
        if (ending == Ending.SLOW) {
            guessed = true;
            ending = new InteriorFinish(set, dual, pivots(), monitor).solve(target);
        }
        if (ending == Ending.OUTGROWN) {
            current = new CgFinish(set, dual, monitor);
            ending = current.solve(target);
        }
        if (ending == Ending.STALLED && current instanceof CgFinish) {
            // The last resort. The rows are independent, so their factor is at most half the working set's size.
            current = new PivotFinish(set, dual, Integer.MAX_VALUE, false, monitor);
            current.adoptSupport();
            current.solve(target);
        }
    }

    /** Call after the weights were replaced by a guess, which may prove less than the largest ball alone. */
    void adoptGuess() {
        guessed = true;
        if (dual.size() >= tuning.factorLimit()) {
            current = new CgFinish(set, dual, monitor);
        }
        current.adoptSupport();
        if (dual.rejectWeakWeights()) {
            current.adoptSupport();
        }
    }

    /** Call once the rows are known to lie almost on a sphere, where pivots would be slow. */
    void expectDenseSupport() {
        denseAhead = mayGuess;
    }

    /** Call after the weights started afresh. */
    void adoptSupport() {
        current.adoptSupport();
    }

    /** Whether the weights owe anything to a guess. */
    boolean hasGuessed() {
        return guessed;
    }
}
