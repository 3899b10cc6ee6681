package io.enball.internal.ball.auto;

import io.enball.internal.ball.finish.CgFinish;
import io.enball.internal.ball.finish.DualPoint;
import io.enball.internal.ball.finish.Finish;
import io.enball.internal.ball.finish.Finish.Ending;
import io.enball.internal.ball.finish.PivotFinish;
import io.enball.internal.ball.finish.WorkingSet;
import io.enball.internal.engine.run.Monitor;
import org.jspecify.annotations.Nullable;

/** Which solver takes the working set. Each in {@link Link} says when it applies, and who follows when it fails. A solver that has taken over keeps the later rounds. */
final class Chain {
    /** After three rounds, switch to pivoting: few rows change, so updating a factor is cheaper than recomputing products. */
    private static final int ROUNDS_ON_PRODUCTS = 3;

    /** The solvers in their order, as docs/method.md lists them. */
    private enum Link {
        /** On inner products, for the first rounds, until the support nearly fills the dimension. */
        PRODUCTS,
        /** Pivots on a Cholesky factor. */
        PIVOTS,
        /** An interior point's guess, which the pivots confirm. */
        INTERIOR_POINT,
        /** Conjugate gradients, for a support too large to factor quickly. */
        CONJUGATE_GRADIENTS,
        /** The last resort. The rows are independent, so their factor is at most half the working set's size. */
        UNLIMITED_PIVOTS;

        /** Null if none does. */
        @Nullable
        Link follower(Ending ending) {
            if (ending == Ending.DONE) {
                return null;
            }
            return switch (this) {
                case PRODUCTS -> PIVOTS;
                case PIVOTS, INTERIOR_POINT ->
                    ending == Ending.SLOW ? INTERIOR_POINT : ending == Ending.OUTGROWN ? CONJUGATE_GRADIENTS : null;
                case CONJUGATE_GRADIENTS -> ending == Ending.STALLED ? UNLIMITED_PIVOTS : null;
                case UNLIMITED_PIVOTS -> null;
            };
        }
    }

    private final WorkingSet set;
    private final DualPoint dual;
    private final Tuning tuning;
    private final Monitor monitor;
    private final boolean reportsSlow;
    private Link link;
    private Finish finish;
    private int rounds;
    private boolean guessed;
    private boolean nearSphere;

    /** In the frame, for the first round after a sphere was found. */
    private double @Nullable [] sphereCenter;

    /** {@code products} is null unless {@link #finishesOnProducts}. */
    Chain(WorkingSet set, DualPoint dual, @Nullable Finish products, Tuning tuning, Monitor monitor) {
        this.set = set;
        this.dual = dual;
        this.tuning = tuning;
        this.monitor = monitor;
        reportsSlow = set.dimension() >= tuning.interiorFrom() && set.dimension() < tuning.factorLimit();
        link = products == null ? Link.PIVOTS : Link.PRODUCTS;
        finish = products == null ? new PivotFinish(set, dual, tuning.factorLimit(), reportsSlow, monitor) : products;
    }

    static boolean finishesOnProducts(int dimension, Tuning tuning) {
        return dimension >= Direct.MIN_FOR_PRODUCTS && Direct.suitsProducts(dimension, tuning);
    }

    /** On a thin sphere, the interior point pays from fewer columns than it does after slow pivots. */
    static boolean looksForASphere(int dimension, Tuning tuning) {
        return dimension >= tuning.interiorFrom() / 4;
    }

    /** Closes the working set's gap to the target, if any solver can. */
    void solve(double target) {
        for (Link next = link.follower(attempt(target)); next != null; next = link.follower(attempt(target))) {
            handOver(next);
        }
        link = link == Link.INTERIOR_POINT ? Link.PIVOTS : link;
        sphereCenter = null;
    }

    private Ending attempt(double target) {
        if (link == Link.PRODUCTS) {
            boolean applies = rounds++ < ROUNDS_ON_PRODUCTS && !nearSphere && 4 * dual.size() <= 3 * set.dimension();
            Ending ending = applies ? finish.solve(target) : Ending.STALLED;
            guessed |= ending == Ending.DONE;
            return ending;
        }
        if (link == Link.INTERIOR_POINT) {
            guessed = true;
            return ((PivotFinish) finish).solveFromTheInterior(target, sphereCenter);
        }
        return link == Link.PIVOTS && nearSphere && ((PivotFinish) finish).sticksOutWidely()
                ? Ending.SLOW
                : finish.solve(target);
    }

    private void handOver(Link next) {
        link = next;
        if (next == Link.PIVOTS) {
            finish = new PivotFinish(set, dual, tuning.factorLimit(), reportsSlow, monitor);
            if (dual.size() > 1) {
                adoptGuess();
            }
        } else if (next == Link.CONJUGATE_GRADIENTS) {
            finish = new CgFinish(set, dual, monitor);
        } else if (next == Link.UNLIMITED_PIVOTS) {
            finish = new PivotFinish(set, dual, Integer.MAX_VALUE, false, monitor);
            finish.adoptSupport();
        }
    }

    /** Whether Algorithm 2 guesses the support first, after so many rows have come into the working set. */
    boolean smooths(int arrivals) {
        return Math.min(set.size(), set.dimension()) >= tuning.smoothFrom() && 2 * arrivals >= set.size();
    }

    /** How many of so many rows the next scan returns. Rows that the products could not finish are hard, and take full batches. */
    int batch(long count) {
        return link == Link.PRODUCTS
                ? Sizes.batch(dual.size(), set.dimension(), count / 2)
                : Sizes.batch(dual.size(), set.dimension());
    }

    /** Call after the weights were replaced by a guess, which may prove less than the largest ball alone. */
    void adoptGuess() {
        guessed = true;
        if (dual.size() >= tuning.factorLimit()) {
            handOver(Link.CONJUGATE_GRADIENTS);
        }
        finish.adoptSupport();
        if (dual.rejectWeakWeights()) {
            finish.adoptSupport();
        }
    }

    /** Call once the rows are known to lie almost on a sphere, where pivots would be slow. */
    void expectDenseSupport(double[] center) {
        sphereCenter = set.frame().enter(center);
        nearSphere = set.dimension() < tuning.factorLimit();
    }

    /** Call after the weights started afresh. */
    void adoptSupport() {
        finish.adoptSupport();
    }

    /** Whether the weights owe anything to a guess. */
    boolean hasGuessed() {
        return guessed;
    }
}
