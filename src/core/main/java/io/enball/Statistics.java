package io.enball;

import io.enball.internal.kernel.Kernels;
import io.enball.internal.run.Monitor;
import java.time.Duration;

/** What a solve used and did, immutable. */
public final class Statistics {
    private final Method method;
    private final Kernels kernels;
    private final int threads;
    private final long count;
    private final boolean finished;
    private final int passes;
    private final double reads;
    private final long smoothingSteps;
    private final long cgSteps;
    private final long finishSteps;
    private final long elapsedNanos;

    Statistics(Method method, Kernels kernels, int threads, long count, boolean finished, Monitor monitor) {
        this.method = method;
        this.kernels = kernels;
        this.threads = threads;
        this.count = count;
        this.finished = finished;
        this.passes = monitor.passes();
        this.reads = monitor.reads();
        this.smoothingSteps = monitor.smoothingSteps();
        this.cgSteps = monitor.cgSteps();
        this.finishSteps = monitor.finishSteps();
        this.elapsedNanos = monitor.elapsedNanos();
    }

    /** The method that ran. */
    public Method method() {
        return method;
    }

    /** The kernel that read the data: {@code "vector"} or {@code "scalar"}. */
    public String kernel() {
        return kernels.label();
    }

    /** The most threads that shared one pass, counting the caller's. */
    public int threads() {
        return threads;
    }

    /** The number of rows. */
    public long count() {
        return count;
    }

    /** Whether the method reached its own goal: the tolerance, or for the paper's methods the end of the schedule. */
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
        return "Statistics[method=" + method + ", kernel=" + kernel() + ", threads=" + threads + ", passes=" + passes
                + ", reads=" + reads + ", smoothingSteps=" + smoothingSteps + ", cgSteps=" + cgSteps + ", finishSteps="
                + finishSteps + ", elapsed=" + elapsed() + "]";
    }
}
