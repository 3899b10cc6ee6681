package io.enball.internal.dispatch;

import io.enball.internal.auto.Tuning;
import io.enball.internal.kernel.Kernels;
import io.enball.internal.paper.Schedule;
import io.enball.internal.run.Monitor;
import io.enball.internal.run.Workers;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;

/**
 * A solver's settings, already checked.
 *
 * @param pool null for the common pool, which is then loaded only if a pass is large enough to share
 */
public record Settings(
        Algorithm algorithm,
        double tolerance,
        @Nullable ForkJoinPool pool,
        long limitNanos,
        Monitor.@Nullable Observer observer,
        Schedule schedule,
        Kernels kernels,
        Tuning tuning) {
    /** The methods. */
    public enum Algorithm {
        AUTO,
        INEXACT_NEWTON,
        NEWTON,
        LBFGS
    }

    Monitor newMonitor() {
        return new Monitor(limitNanos, observer);
    }

    /** Rows that only their owner may read stay on the calling thread. */
    Workers newWorkers(boolean shared) {
        return new Workers(!shared ? null : pool == null ? ForkJoinPool.commonPool() : pool);
    }
}
