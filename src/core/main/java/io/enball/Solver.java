package io.enball;

import io.enball.internal.kernel.Kernels;
import io.enball.internal.kernel.Rows;
import io.enball.internal.kernel.SegmentRows;
import io.enball.internal.method.AutoMethod;
import io.enball.internal.method.Certificate;
import io.enball.internal.method.Incumbent;
import io.enball.internal.method.Monitor;
import io.enball.internal.method.PaperMethod;
import io.enball.internal.method.Schedule;
import io.enball.internal.method.SmallMethod;
import io.enball.internal.method.Start;
import io.enball.internal.method.Stop;
import io.enball.internal.method.Tuning;
import io.enball.internal.scan.LocalSource;
import io.enball.internal.scan.RemoteSource;
import io.enball.internal.scan.Workers;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Finds smallest enclosing balls with given settings. A solver is immutable and thread-safe.
 *
 * <p>On one machine and kernel, the same input gives the same bits, whatever the number of threads. A solve ends early,
 * with the best ball so far, when the time limit passes, the listener cancels, or the calling thread is interrupted;
 * the interrupt flag stays set. The first pass always finishes, since no ball is known before it.
 */
public final class Solver {
    private final Method method;
    private final double tolerance;
    private final ForkJoinPool pool;
    private final long limitNanos;
    private final @Nullable Listener listener;
    private final Smoothing smoothing;
    private final Kernels kernels;
    private final Tuning tuning;

    private Solver(Builder builder) {
        method = builder.method;
        tolerance = builder.tolerance;
        pool = builder.pool;
        limitNanos = builder.limitNanos;
        listener = builder.listener;
        smoothing = builder.smoothing;
        kernels = builder.kernels;
        tuning = builder.tuning;
    }

    /** Starts from the default settings. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * The smallest ball around the set.
     *
     * @throws IllegalArgumentException for a value that is not finite or a negative radius, naming its row and column
     *     from 0, or if the answer is too large for a double
     * @throws IllegalStateException if the set's arena is closed, or its mapped file is cut short
     */
    public EnclosingBall solve(BallSet balls) {
        return solveSegment(balls.rows(), null);
    }

    /**
     * Like {@link #solve(BallSet)}, starting from an earlier answer. If the set has changed little, this reads it about
     * once. Any ball of the same dimension gives a right answer.
     */
    public EnclosingBall solve(BallSet balls, EnclosingBall warmStart) {
        return solveSegment(balls.rows(), Objects.requireNonNull(warmStart, "warmStart"));
    }

    private EnclosingBall solveSegment(SegmentRows rows, @Nullable EnclosingBall warmStart) {
        try {
            rows.checkReadable();
            EnclosingBall ball = solveRows(rows, warmStart);
            rows.checkReadable();
            return ball;
        } catch (InternalError fault) {
            if (!rows.isMapped()) {
                throw fault;
            }
            throw new IllegalStateException("the mapped file was cut short, or could not be read", fault);
        }
    }

    EnclosingBall solveRows(Rows rows, @Nullable EnclosingBall warmStart) {
        Monitor monitor = newMonitor();

        double[] start = warmStart != null ? warmStart.center() : method == Method.AUTO ? null : smoothing.start();
        if (start != null && start.length != rows.dimension()) {
            throw new IllegalArgumentException(
                    "the start has " + start.length + " coordinates, but the rows have " + rows.dimension());
        }
        if (method == Method.AUTO && SmallMethod.suits(rows)) {
            boolean closed = SmallMethod.solve(rows, kernels, monitor, tolerance);
            if (monitor.best().hasBall()) {
                return answer(monitor, closed, kernels, 1, rows.count());
            }
        }
        Workers workers = new Workers(rows.isShared() ? pool : null);
        LocalSource source = new LocalSource(rows, kernels, workers);
        boolean finished;
        if (method == Method.AUTO) {
            Start from = warmStart == null
                    ? Start.cold(source.sampleMean())
                    : new Start(
                            source.pullInside(warmStart.center(), warmStart.support()),
                            warmStart.support(),
                            warmStart.weights());
            finished = new AutoMethod(source, from, kernels, workers, tuning, monitor).run(tolerance);
        } else {
            Schedule schedule = method == Method.INEXACT_NEWTON
                    ? smoothing.schedule()
                    : smoothing.schedule().untruncated();
            finished = new PaperMethod(source, kernels, workers, monitor).run(method == Method.LBFGS, schedule, start);
        }
        source.release();
        return answer(monitor, finished, kernels, workers.mostUsed(), rows.count());
    }

    /** For enball-spark, which reaches this by a method handle so that it need not be public. */
    EnclosingBall solveRemote(RemoteSource source) {
        if (method != Method.AUTO) {
            throw new IllegalArgumentException(
                    "on a cluster the method must be auto, not " + method + ", which needs hundreds of passes");
        }
        Monitor monitor = newMonitor();
        Workers workers = new Workers(pool);
        boolean finished = new AutoMethod(source, Start.cold(source.sampleMean()), kernels, workers, tuning, monitor)
                .run(tolerance);
        monitor.best().renameSupport(source::reportedId);
        return answer(monitor, finished, source.kernels(), workers.mostUsed(), source.count());
    }

    private Monitor newMonitor() {
        Listener follower = listener;
        return new Monitor(
                limitNanos,
                follower == null ? null : (step, monitor) -> follower.onIteration(new Iteration(step, monitor)));
    }

    private EnclosingBall answer(Monitor monitor, boolean finished, Kernels used, int threads, long count) {
        Incumbent best = monitor.best();
        double radius = best.radius(), lowerBound = best.lowerBound();
        if (radius == Double.POSITIVE_INFINITY) {
            throw new IllegalArgumentException(
                    "the answer cannot be represented: its radius, rounded up, is larger than the largest double");
        }
        Status status;
        if (monitor.stop() != Stop.NONE && !(finished && method == Method.AUTO)) {
            status = monitor.stop() == Stop.TIME_LIMIT ? Status.TIME_LIMIT : Status.CANCELLED;
        } else {
            status = Certificate.isOptimal(best.center(), radius, lowerBound, tolerance)
                    ? Status.OPTIMAL
                    : Status.APPROXIMATE;
        }
        boolean reachedGoal =
                status == Status.OPTIMAL || (status == Status.APPROXIMATE && finished && method != Method.AUTO);
        Statistics statistics = new Statistics(method, used, threads, count, reachedGoal, monitor);
        return new EnclosingBall(best.center(), radius, lowerBound, best.support(), best.weights(), status, statistics);
    }

    /** Collects the settings of a {@link Solver}. Each is checked as it is set. Not thread-safe. */
    public static final class Builder {
        private Method method = Method.AUTO;
        private double tolerance = 1e-12;
        private ForkJoinPool pool = ForkJoinPool.commonPool();
        private long limitNanos = Monitor.NO_LIMIT;
        private @Nullable Listener listener;
        private Smoothing smoothing = Smoothing.published();
        private Kernels kernels = Kernels.best();
        private Tuning tuning = Tuning.DEFAULT;

        private Builder() {}

        /** The method. Default: {@link Method#AUTO}. */
        public Builder method(Method method) {
            this.method = Objects.requireNonNull(method, "method");
            return this;
        }

        /**
         * The gap, relative to the radius, that counts as {@link Status#OPTIMAL}. Default: 1e-12. The rounding margins
         * take from 3e-15 in the plane to 3e-13 in a million dimensions, and a tolerance under them cannot be met.
         */
        public Builder tolerance(double tolerance) {
            if (!(tolerance > 0 && tolerance < 1)) {
                throw new IllegalArgumentException("the tolerance must be between 0 and 1, not " + tolerance);
            }
            this.tolerance = tolerance;
            return this;
        }

        /**
         * The pool that shares large passes. Default: the common pool. The calling thread works too, in place of one of
         * the pool's threads, so a parallelism of 1 keeps a solve on the calling thread.
         */
        public Builder pool(ForkJoinPool pool) {
            this.pool = Objects.requireNonNull(pool, "pool");
            return this;
        }

        /** How long each solve may take. Default: no limit. */
        public Builder timeLimit(Duration limit) {
            if (limit.isNegative()) {
                throw new IllegalArgumentException("the time limit must not be negative, but is " + limit);
            }
            this.limitNanos = TimeUnit.NANOSECONDS.convert(limit);
            return this;
        }

        /** Gets each iteration's figures, and may cancel. Default: none. */
        public Builder listener(Listener listener) {
            this.listener = Objects.requireNonNull(listener, "listener");
            return this;
        }

        /** The settings of the paper's methods. Default: {@link Smoothing#published()}. */
        public Builder smoothing(Smoothing smoothing) {
            this.smoothing = Objects.requireNonNull(smoothing, "smoothing");
            return this;
        }

        Builder kernels(Kernels kernels) {
            this.kernels = kernels;
            return this;
        }

        Builder tuning(Tuning tuning) {
            this.tuning = tuning;
            return this;
        }

        /** A solver with the present settings. */
        public Solver build() {
            return new Solver(this);
        }
    }
}
