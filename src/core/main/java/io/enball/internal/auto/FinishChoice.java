package io.enball.internal.auto;

import io.enball.internal.finish.CgFinish;
import io.enball.internal.finish.DualPoint;
import io.enball.internal.finish.Finish;
import io.enball.internal.finish.Finish.Ending;
import io.enball.internal.finish.InteriorFinish;
import io.enball.internal.finish.PivotFinish;
import io.enball.internal.finish.WorkingSet;
import io.enball.internal.run.Monitor;

/** The one place that chooses among the finishes. Pivots come first, and each other finish takes over from a failure. */
final class FinishChoice {
    private final WorkingSet set;
    private final DualPoint dual;
    private final int factorLimit;
    private final Monitor monitor;
    private final boolean mayGuess;
    private final PivotFinish pivots;
    private final Finish interior;
    private final Finish unfactored;
    private Finish current;
    private boolean guessed;
    private boolean denseAhead;

    FinishChoice(WorkingSet set, DualPoint dual, Tuning tuning, Monitor monitor) {
        this.set = set;
        this.dual = dual;
        this.factorLimit = tuning.factorLimit();
        this.monitor = monitor;
        mayGuess = set.dimension() >= tuning.interiorFrom() && set.dimension() < factorLimit;
        pivots = new PivotFinish(set, dual, factorLimit, mayGuess, monitor);
        interior = new InteriorFinish(set, dual, pivots, monitor);
        unfactored = new CgFinish(set, dual, monitor);
        current = pivots;
    }

    /** Closes the working set's gap to the target, if any finish can. */
    void solve(double target) {
        Ending ending = denseAhead && current.equals(pivots) && pivots.sticksOutWidely()
                ? Ending.CRAWLING
                : current.solve(target);
        if (ending == Ending.CRAWLING) {
            guessed = true;
            ending = interior.solve(target);
        }
        if (ending == Ending.OUTGROWN) {
            current = unfactored;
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
        if (dual.size() >= factorLimit) {
            current = unfactored;
        }
        current.adoptSupport();
        if (dual.rejectWeakWeights()) {
            current.adoptSupport();
        }
    }

    /** Call once the rows are known to lie almost on a sphere, where pivots would only crawl. */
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
