package io.enball.internal.jobs.common;

import io.enball.Method;
import io.enball.internal.ball.auto.Tuning;
import io.enball.internal.ball.paper.Schedule;
import io.enball.internal.engine.run.Monitor;
import io.enball.internal.engine.run.Workers;
import io.enball.internal.engine.warmup.LoopChoice;
import java.util.concurrent.ForkJoinPool;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A solver's settings, already checked.
 *
 * @param pool null for the common pool, which is then loaded only if a pass is large enough to share
 * @param schedule null for the default method
 * @param firstIterate of the paper's methods, or null for their own
 * @param clock null for the system's
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Settings(
        Method method,
        double tolerance,
        double searchEffort,
        @Nullable ForkJoinPool pool,
        long limitNanos,
        Monitor.@Nullable Observer observer,
        @Nullable Schedule schedule,
        double @Nullable [] firstIterate,
        LoopChoice loopChoice,
        Tuning tuning,
        @Nullable LongSupplier clock) {
    /** Rows that only their owner may read stay on the calling thread. */
    public Workers newWorkers(boolean shared) {
        return shared ? Workers.on(pool) : new Workers(null);
    }

    public boolean isAuto() {
        return method == Method.AUTO;
    }
}
