package io.enball.internal.ball.auto;

import io.enball.internal.ball.finish.DualPoint;
import io.enball.internal.ball.finish.WorkingSet;
import io.enball.internal.ball.paper.NewtonCg;
import io.enball.internal.ball.paper.Schedule;
import io.enball.internal.ball.paper.Schedule.Stage;
import io.enball.internal.ball.paper.SmoothedObjective;
import io.enball.internal.engine.run.Monitor;
import java.util.List;

/** Runs Algorithm 2 on the working set, just far enough for its weights to show the support. */
final class SupportGuess {
    /** In the working set's frame, where the radius is near 1. */
    private static final Schedule SCHEDULE = new Schedule(
            List.of(new Stage(1e-2, 1e-3, 1e-2), new Stage(1e-3, 1e-4, 1e-2), new Stage(1e-4, 1e-5, 1e-2)));

    /** Newton-CG is done in a few steps where it suits the data, and is slow where it does not. */
    private static final int MAX_STEPS = 30;

    /** A row joins the guess if its weight is this share of a typical one. */
    private static final double SIGNIFICANT = 0.05;

    private SupportGuess() {}

    /** Replaces the weights with the guess and returns true, unless there is none. */
    static boolean replace(WorkingSet set, DualPoint dual, double[] start, Monitor monitor) {
        SmoothedObjective f = new SmoothedObjective(set.passes(), start);
        long lastStep = monitor.smoothingSteps() + MAX_STEPS;
        NewtonCg.minimize(
                f, SCHEDULE, monitor::smoothed, () -> monitor.mustStop() || monitor.smoothingSteps() >= lastStep);
        double typical = 0;
        int heaviest = 0;
        for (int p = 0; p < f.distinctCount(); p++) {
            typical += f.dualWeight(p) * f.dualWeight(p);
            heaviest = f.dualWeight(p) > f.dualWeight(heaviest) ? p : heaviest;
        }
        if (!(typical > 0) || monitor.mustStop()) {
            return false;
        }
        dual.clear();
        dual.append(f.activeRow(heaviest), f.dualWeight(heaviest));
        for (int p = 0; p < f.distinctCount(); p++) {
            if (p != heaviest && f.dualWeight(p) >= SIGNIFICANT * typical) {
                dual.append(f.activeRow(p), f.dualWeight(p));
            }
        }
        return true;
    }
}
