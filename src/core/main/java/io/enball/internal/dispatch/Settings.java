package io.enball.internal.dispatch;

import io.enball.Method;
import io.enball.internal.auto.Tuning;
import io.enball.internal.kernel.Kernels;
import io.enball.internal.kernel.gate.LoopChoice;
import io.enball.internal.paper.Schedule;
import io.enball.internal.proof.Context;
import io.enball.internal.proof.Incumbent;
import io.enball.internal.run.Monitor;
import io.enball.internal.run.Workers;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;

/**
 * A solver's settings, already checked.
 *
 * @param pool null for the common pool, which is then loaded only if a pass is large enough to share
 * @param schedule null for the default method
 */
public record Settings(
        Method method,
        double tolerance,
        double effort,
        @Nullable ForkJoinPool pool,
        long limitNanos,
        Monitor.@Nullable Observer observer,
        @Nullable Schedule schedule,
        LoopChoice loopChoice,
        Tuning tuning) {

    Monitor newMonitor() {
        return new Monitor(limitNanos, observer);
    }

    /** Rows that only their owner may read stay on the calling thread. */
    Workers newWorkers(boolean shared) {
        return shared && pool == null ? Workers.common() : new Workers(shared ? pool : null);
    }

    Context newContext(boolean shared, Incumbent best, Monitor monitor) {
        return new Context(tolerance, new Kernels(loopChoice), newWorkers(shared), best, monitor);
    }

    Settings withTolerance(double other) {
        return new Settings(method, other, effort, pool, limitNanos, observer, schedule, loopChoice, tuning);
    }

    boolean isAuto() {
        return method == Method.AUTO;
    }

    public void requireAuto(String where, String fault) {
        if (!isAuto()) {

            throw new IllegalArgumentException(where + " the method must be auto, not " + method + ", which " + fault);
        }
    }
}
