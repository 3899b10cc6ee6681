package io.enball.internal.method;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Counts one solve's work, tells the observer, and knows when to stop. Only {@link #mustStop} is thread-safe. */
public final class Monitor implements BooleanSupplier {
    /** A time limit that is never checked. */
    public static final long NO_LIMIT = Long.MAX_VALUE;

    private final Thread caller = Thread.currentThread();
    private final long started = System.nanoTime();
    private final long limitNanos;
    private final @Nullable Observer observer;
    private Incumbent best = new Incumbent();
    private volatile Stop stop = Stop.NONE;
    private int passes;
    private double reads;
    private long smoothingSteps;
    private long cgSteps;
    private long finishSteps;

    /** Sees each step, on the calling thread, and returns false to cancel. */
    @FunctionalInterface
    public interface Observer {
        boolean proceed(Step step, Monitor monitor);
    }

    public Monitor(long limitNanos, @Nullable Observer observer) {
        this.limitNanos = limitNanos;
        this.observer = observer;
    }

    public boolean mustStop() {
        if (stop == Stop.NONE) {
            if (caller.isInterrupted()) {
                stop = Stop.CANCELLED;
            } else if (limitNanos != NO_LIMIT && elapsedNanos() >= limitNanos) {
                stop = Stop.TIME_LIMIT;
            }
        }
        return stop != Stop.NONE;
    }

    @Override
    public boolean getAsBoolean() {
        return mustStop();
    }

    boolean isObserved() {
        return observer != null;
    }

    /** Forgets the bounds so far, for a method that starts again. */
    void restart() {
        best = new Incumbent();
    }

    void countPass(double fractionRead) {
        passes++;
        reads += fractionRead;
    }

    void scanned(int rowsReturned) {
        report(Step.Kind.SCAN, rowsReturned, 0);
    }

    void smoothed(Step step) {
        smoothingSteps++;
        cgSteps += step.cgSteps();
        report(step);
    }

    void finishStepped(int supportSize, int stepCgSteps) {
        finishSteps++;
        cgSteps += stepCgSteps;
        report(Step.Kind.FINISH, supportSize, stepCgSteps);
    }

    private void report(Step.Kind kind, int rows, int stepCgSteps) {
        if (observer != null) {
            report(new Step(kind, Double.NaN, rows, Double.NaN, stepCgSteps, Double.NaN));
        }
    }

    private void report(Step step) {
        if (observer != null && stop == Stop.NONE && !observer.proceed(step, this)) {
            stop = Stop.CANCELLED;
        }
    }

    public Incumbent best() {
        return best;
    }

    public Stop stop() {
        return stop;
    }

    public long elapsedNanos() {
        return System.nanoTime() - started;
    }

    public int passes() {
        return passes;
    }

    public double reads() {
        return reads;
    }

    public long smoothingSteps() {
        return smoothingSteps;
    }

    public long cgSteps() {
        return cgSteps;
    }

    public long finishSteps() {
        return finishSteps;
    }
}
