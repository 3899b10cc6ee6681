package io.enball;

import io.enball.internal.auto.Start;
import io.enball.internal.auto.Tuning;
import io.enball.internal.dispatch.Configured;
import io.enball.internal.dispatch.Dispatch;
import io.enball.internal.dispatch.Settings;
import io.enball.internal.kernel.Kernels;
import io.enball.internal.rows.Rows;
import io.enball.internal.run.Monitor;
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
@SuppressWarnings("exports") // The superclass has nothing for users.
public final class Solver extends Configured<EnclosingBall> {
    private final Settings settings;
    private final Results results;
    private final double @Nullable [] firstIterate;

    private Solver(Settings settings, Results results, double @Nullable [] firstIterate) {
        super(settings, results);
        this.settings = settings;
        this.results = results;
        this.firstIterate = firstIterate;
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
        return solveRows(balls.rows());
    }

    /**
     * Like {@link #solve(BallSet)}, starting from an earlier answer. If the set has changed little, this reads it about
     * once. Any ball of the same dimension gives a right answer, whose last bits may differ from a plain solve's.
     */
    public EnclosingBall solve(BallSet balls, EnclosingBall warmStart) {
        Objects.requireNonNull(warmStart, "warmStart");
        return solveRows(balls.rows(), new Start(warmStart.center(), warmStart.support(), warmStart.weights()));
    }

    EnclosingBall solveRows(Rows rows) {
        return solveRows(rows, firstIterate == null ? null : Start.cold(firstIterate));
    }

    private EnclosingBall solveRows(Rows rows, @Nullable Start start) {
        if (start != null && start.center().length != rows.dimension()) {
            throw new IllegalArgumentException(
                    "the start has " + start.center().length + " coordinates, but the rows have " + rows.dimension());
        }
        return results.ball(Dispatch.solve(settings, rows, start));
    }

    /** Collects the settings of a {@link Solver}. Each is checked as it is set. Not thread-safe. */
    public static final class Builder {
        private Method method = Method.AUTO;
        private double tolerance = 1e-12;
        private @Nullable ForkJoinPool pool;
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
            Listener follower = listener;
            Monitor.Observer observer =
                    follower == null ? null : (step, monitor) -> follower.onIteration(new Iteration(step, monitor));
            Settings.Algorithm algorithm = Settings.Algorithm.values()[method.ordinal()];
            return new Solver(
                    new Settings(
                            algorithm, tolerance, pool, limitNanos, observer, smoothing.schedule(), kernels, tuning),
                    new Results(method),
                    method == Method.AUTO ? null : smoothing.start());
        }
    }
}
