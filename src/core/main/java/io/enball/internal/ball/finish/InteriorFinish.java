package io.enball.internal.ball.finish;

import io.enball.internal.engine.run.Monitor;

/** Takes over from pivots that crawl: an interior-point method guesses the support, and the pivots confirm it. */
public final class InteriorFinish implements Finish {
    private final WorkingSet set;
    private final DualPoint dual;
    private final PivotFinish pivots;
    private final Monitor monitor;

    public InteriorFinish(WorkingSet set, DualPoint dual, PivotFinish pivots, Monitor monitor) {
        this.set = set;
        this.dual = dual;
        this.pivots = pivots;
        this.monitor = monitor;
    }

    @Override
    public Ending solve(double target) {
        if (InteriorGuess.replace(set, dual, monitor)) {
            pivots.adoptEveryRow();
        }
        return pivots.pivot(target, false);
    }
}
