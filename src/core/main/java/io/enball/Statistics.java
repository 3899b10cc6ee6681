package io.enball;

import io.enball.internal.engine.run.Monitor;
import io.enball.internal.engine.run.Workers;
import io.enball.internal.entry.Outcome;
import io.enball.internal.jobs.Asked;
import io.enball.internal.jobs.common.Job;
import java.io.Serializable;
import java.time.Duration;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;

/** What a solve used and did, immutable. */
public final class Statistics implements Serializable {
    private static final long serialVersionUID = 1;

    private final Method method;
    private final String kernel;
    private final double vectorShare;
    private final int threads;
    private final long count;
    private final boolean finished;
    private final int passes;
    private final double reads;
    private final long smoothingSteps;
    private final long cgSteps;
    private final long finishSteps;
    private final long elapsedNanos;

    /** The parts of {@link Asked}. Stored balls have them here, and those of an older release leave them 0. */
    private final double tolerance, figure;

    private final boolean within, onEarth, whole, weighted;

    /** The solver's, on which its answer scores rows. Null for the common pool, and after serialisation. */
    private final transient @Nullable ForkJoinPool pool;

    Statistics(Outcome<?> found) {
        Job job = found.job();
        Asked asked = found.asked();
        this.pool = job.settings().pool();
        this.tolerance = job.tolerance();
        this.figure = asked.figure();
        this.within = asked.within();
        this.weighted = asked.weighted();
        this.onEarth = asked.onEarth();
        this.whole = asked.whole();
        Monitor monitor = job.monitor();
        this.method = job.method();
        this.kernel = job.usage().loopChoice().label();
        this.vectorShare = job.usage().vectorShare();
        this.threads = job.threads();
        this.count = job.count();
        this.finished = found.finished();
        this.passes = monitor.passes();
        this.reads = monitor.reads();
        this.smoothingSteps = monitor.smoothingSteps();
        this.cgSteps = monitor.cgSteps();
        this.finishSteps = monitor.finishSteps();
        this.elapsedNanos = monitor.elapsedNanos();
    }

    Workers workers() {
        return Workers.on(pool);
    }

    Asked asked() {
        return new Asked(tolerance, figure, within, onEarth, whole, weighted);
    }

    /** The method that ran. */
    public Method method() {
        return method;
    }

    /** The family of kernels in use: {@code "vector"} or {@code "scalar"}. Both give the same bits. */
    public String kernel() {
        return kernel;
    }

    /**
     * The share of the kernels' work that vector loops did, from 0 to 1. The vector family starts on plain loops, and moves
     * over as the JVM compiles each vector loop.
     */
    public double vectorShare() {
        return vectorShare;
    }

    /** The most threads that shared one pass, counting the caller's. */
    public int threads() {
        return threads;
    }

    /** The number of rows. */
    public long count() {
        return count;
    }

    /** Whether the method reached its own goal: the tolerance, or for the paper's methods the end of the schedule, or the end of a search. */
    public boolean finished() {
        return finished;
    }

    /** The passes over the data. */
    public int passes() {
        return passes;
    }

    /** The rows that those passes read, divided by the number of rows. Later scans skip rows that are well inside. */
    public double reads() {
        return reads;
    }

    /** The Newton-CG or L-BFGS steps. */
    public long smoothingSteps() {
        return smoothingSteps;
    }

    /** The conjugate-gradient steps. */
    public long cgSteps() {
        return cgSteps;
    }

    /** The steps of the exact finish. */
    public long finishSteps() {
        return finishSteps;
    }

    /** The time that the solve took. */
    public Duration elapsed() {
        return Duration.ofNanos(elapsedNanos);
    }

    @Override
    public String toString() {
        return "Statistics[method=" + method + ", kernel=" + kernel + ", vectorShare=" + vectorShare + ", threads="
                + threads + ", passes=" + passes
                + ", reads=" + reads + ", smoothingSteps=" + smoothingSteps + ", cgSteps=" + cgSteps + ", finishSteps="
                + finishSteps + ", elapsed=" + elapsed() + "]";
    }
}
