package io.enball.internal.dispatch;

import io.enball.internal.auto.Tuning;
import io.enball.internal.kernel.gate.Family;
import io.enball.internal.paper.Schedule;
import io.enball.internal.run.Monitor;
import io.enball.internal.run.Workers;
import java.util.Locale;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;

/**
 * A solver's settings, already checked.
 *
 * @param pool null for the common pool, which is then loaded only if a pass is large enough to share
 * @param schedule null for the default method
 */
public record Settings(
        Algorithm algorithm,
        double tolerance,
        @Nullable ForkJoinPool pool,
        long limitNanos,
        Monitor.@Nullable Observer observer,
        @Nullable Schedule schedule,
        Family family,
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
        return shared && pool == null ? Workers.common() : new Workers(shared ? pool : null);
    }

    Settings withTolerance(double other) {
        return new Settings(algorithm, other, pool, limitNanos, observer, schedule, family, tuning);
    }

    boolean isAuto() {
        return algorithm == Algorithm.AUTO;
    }

    void requireAuto(String where, String fault) {
        if (!isAuto()) {
            String name = algorithm.name().toLowerCase(Locale.ROOT).replace('_', '-');
            throw new IllegalArgumentException(where + " the method must be auto, not " + name + ", which " + fault);
        }
    }
}
