package io.enball.internal.engine.run;

import io.enball.Status;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Counts one solve's work, tells the observer, and knows when to stop. Only the questions about a stop are thread-safe. */
public final class Monitor implements BooleanSupplier {
    /** A time limit that is never checked. */
    public static final long NO_LIMIT = Long.MAX_VALUE;

    /** The call's own monitor, which holds the stop for all its parts. */
    private final Monitor root;

    private final @Nullable LongSupplier clock;
    private Thread caller;
    private long started;

    /** The time that a solve took, once it has been noted. */
    private long took = -1;

    private final long limitNanos;
    private final @Nullable Observer observer;
    private double radius = Double.POSITIVE_INFINITY;
    private double lowerBound;
    private volatile @Nullable Status stop;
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
        this(limitNanos, observer, null);
    }

    /** {@code clock} stands in for the system's, so that a test can end a solve at any poll. */
    public Monitor(long limitNanos, @Nullable Observer observer, @Nullable LongSupplier clock) {
        root = this;
        this.clock = clock;
        caller = Thread.currentThread();
        started = clock == null ? System.nanoTime() : 0;
        this.limitNanos = limitNanos;
        this.observer = observer;
    }

    private Monitor(Monitor root) {
        this.root = root;
        clock = root.clock;
        caller = root.caller;
        started = root.started;
        limitNanos = root.limitNanos;
        observer = null;
    }

    /** For another solve, on the calling thread. */
    public void restart() {
        caller = Thread.currentThread();
        started = clock == null ? System.nanoTime() : 0;
        took = -1;
        stop = null;
        passes = 0;
        reads = 0;
        smoothingSteps = 0;
        cgSteps = 0;
        finishSteps = 0;
    }

    /** Stops the clock, for a report that is made later. */
    public void halt() {
        took = elapsedNanos();
    }

    /** Takes in the counts of some groups that each took one pass. */
    public synchronized void addGroups(long steps, double share) {
        passes = Math.max(passes, 1);
        reads += share;
        finishSteps += steps;
    }

    /** For one part of a solve, on any thread. It has no observer. A stop that one part sees is the whole call's. */
    public Monitor forPart() {
        return new Monitor(root);
    }

    /** Takes in the counts of a part that covers this share of the rows. */
    public synchronized void addPart(Monitor part, double share) {
        passes = Math.max(passes, part.passes);
        reads += part.reads * share;
        smoothingSteps += part.smoothingSteps;
        cgSteps += part.cgSteps;
        finishSteps += part.finishSteps;
    }

    public void countFinishSteps(long steps) {
        finishSteps += steps;
    }

    /** A stop waits for a ball whose radius fits a double, unless the bound shows that there is none. */
    public boolean mustStop() {
        return isStopped() && (radius < Double.POSITIVE_INFINITY || lowerBound >= Double.MAX_VALUE);
    }

    /** Whether a stop has been asked for. */
    public boolean isStopped() {
        if (root.stop == null) {
            if (caller.isInterrupted()) {
                root.stop = Status.CANCELLED;
            } else if (limitNanos != NO_LIMIT && elapsedNanos() >= limitNanos) {
                root.stop = Status.TIME_LIMIT;
            }
        }
        return root.stop != null;
    }

    /** Ends the solve, unless something else already has. */
    public void cancel() {
        if (root.stop == null) {
            root.stop = Status.CANCELLED;
        }
    }

    @Override
    public boolean getAsBoolean() {
        return mustStop();
    }

    public boolean isObserved() {
        return observer != null;
    }

    /** Takes note of the best radius and bound so far, in the data's units. No worker may be running. */
    public void setBounds(double newRadius, double newLowerBound) {
        radius = newRadius;
        lowerBound = newLowerBound;
    }

    public void countPass(double fractionRead) {
        passes++;
        reads += fractionRead;
    }

    public void scanned(int rowsReturned) {
        report(Step.Phase.SCAN, rowsReturned, 0);
    }

    public void smoothed(Step step) {
        smoothingSteps++;
        cgSteps += step.cgSteps();
        report(step);
    }

    public void finishStepped(int supportSize, int stepCgSteps) {
        finishSteps++;
        cgSteps += stepCgSteps;
        report(Step.Phase.FINISH, supportSize, stepCgSteps);
    }

    private void report(Step.Phase phase, int rows, int stepCgSteps) {
        if (observer != null) {
            report(new Step(phase, Double.NaN, rows, Double.NaN, stepCgSteps, Double.NaN));
        }
    }

    private void report(Step step) {
        if (observer != null && stop == null && !observer.proceed(step, this)) {
            stop = Status.CANCELLED;
        }
    }

    public double radius() {
        return radius;
    }

    public double lowerBound() {
        return lowerBound;
    }

    /** Why the solve was told to end early, if it was. */
    public @Nullable Status stop() {
        return root.stop;
    }

    public long elapsedNanos() {
        if (took >= 0) {
            return took;
        }
        return clock == null ? System.nanoTime() - started : clock.getAsLong();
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
