package io.enball;

import io.enball.internal.ball.auto.Tuning;
import io.enball.internal.ball.proof.Found;
import io.enball.internal.engine.rows.Validation;
import io.enball.internal.engine.run.Monitor;
import io.enball.internal.engine.warmup.LoopChoice;
import io.enball.internal.entry.Outcome;
import io.enball.internal.jobs.Metric;
import io.enball.internal.jobs.Question;
import io.enball.internal.jobs.common.Settings;
import io.enball.internal.jobs.cover.FarthestFirst;
import io.enball.internal.jobs.cover.Goal;
import io.enball.internal.jobs.groups.RowGroups;
import io.enball.internal.jobs.live.FlatLive;
import io.enball.internal.jobs.rbf.KernelRunner;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds smallest enclosing balls with given settings. A solver is immutable and thread-safe.
 *
 * <p>The same input gives the same bits, whatever the threads and the kernel, in a cold JVM or a warm one. A solve ends early,
 * with the best ball so far, when the time limit passes, the listener cancels, or the calling thread is interrupted;
 * the interrupt flag stays set. The first pass always finishes, since no ball is known before it.
 */
public final class Solver {
    static {
        Answers.install();
    }

    private final Settings settings;

    private Solver(Settings settings) {
        this.settings = settings;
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
        return new EnclosingBall(run(new Question.Ball(balls.rows(), Metric.EUCLIDEAN, null)));
    }

    /**
     * Like {@link #solve(BallSet)}, starting from an earlier answer. If the set has changed little, this reads it about
     * once. Any ball of the same dimension gives a right answer, whose last bits may differ from a plain solve's.
     */
    public EnclosingBall solve(BallSet balls, EnclosingBall warmStart) {
        Objects.requireNonNull(warmStart, "warmStart");
        return new EnclosingBall(
                run(new Question.Ball(balls.rows(), Metric.EUCLIDEAN, warmStart.asStart(balls.rows()))));
    }

    /** The smallest ball around points, one to a row. */
    public EnclosingBall solve(double[][] points) {
        return solve(BallSet.of(points));
    }

    /** The smallest ball around points, one to a row, taken as the exact values stored. */
    public EnclosingBall solve(float[][] points) {
        return solve(BallSet.of(points));
    }

    /** The smallest ball around balls. */
    public EnclosingBall solve(double[][] centers, double[] radii) {
        return solve(BallSet.of(centers).withRadii(radii));
    }

    /** The smallest ball around balls, taken as the exact values stored. */
    public EnclosingBall solve(float[][] centers, float[] radii) {
        return solve(BallSet.of(centers).withRadii(radii));
    }

    /** The smallest ball around points whose coordinates follow one another in one array. */
    public EnclosingBall solve(double[] points, int dimension) {
        return solve(BallSet.of(points, dimension));
    }

    /** The smallest ball around points in one array, taken as the exact values stored. */
    public EnclosingBall solve(float[] points, int dimension) {
        return solve(BallSet.of(points, dimension));
    }

    /** The smallest ball around balls whose centres follow one another in one array. */
    public EnclosingBall solve(double[] centers, int dimension, double[] radii) {
        return solve(BallSet.of(centers, dimension).withRadii(radii));
    }

    /** The smallest ball around balls in one array, taken as the exact values stored. */
    public EnclosingBall solve(float[] centers, int dimension, float[] radii) {
        return solve(BallSet.of(centers, dimension).withRadii(radii));
    }

    /**
     * The smallest ball around each group of consecutive rows. Each is the very ball that {@link #solve(BallSet)} gives for
     * those rows. The threads share the groups. The time limit is for the whole call, and the listener is not called.
     *
     * @param starts group g is the rows from {@code starts[g]} up to {@code starts[g + 1]}, so the array has one more entry than there are groups
     * @throws IllegalArgumentException naming a group that is empty, lies outside the set, or has a bad row
     */
    public EnclosingBalls solveEach(BallSet balls, long[] starts) {
        return new EnclosingBalls(Outcome.ofEach(settings, forEach(balls, RowGroups.of(starts, balls.rows()))));
    }

    /**
     * Binds the groups of {@link #solveEach} to a view whose values change between solves. It reads no values yet.
     *
     * @throws IllegalArgumentException naming a group that is empty, or lies outside the set
     */
    public Refit refit(BallSet balls, long[] starts) {
        return new Refit(Outcome.refit(settings, forEach(balls, RowGroups.of(starts, balls.rows()))));
    }

    /**
     * Like {@link #solveEach}, for rows in any order: group g is the rows whose label is g. A label that no row has gives a group that
     * {@link EnclosingBalls#isEmpty is empty}.
     *
     * @param labels one for each row, from 0 to {@code count - 1}
     * @throws IllegalArgumentException naming the row of a label that is out of range, or of a bad value
     */
    public EnclosingBalls solveByLabel(BallSet balls, int[] labels, int count) {
        return new EnclosingBalls(
                Outcome.ofEach(settings, forEach(balls, RowGroups.byLabel(labels, count, balls.rows()))));
    }

    /**
     * An empty ball, to which rows can be added, and from which they can be removed.
     *
     * @param type how it holds the rows: {@link ValueType#FLOAT64} or {@link ValueType#FLOAT32}
     * @throws IllegalArgumentException for another type, or for a method of the paper
     */
    public LiveBall live(int dimension, ValueType type) {
        Validation.checkDimension(dimension);
        if (BallSet.elementOf(type).isNarrow()) {
            throw new IllegalArgumentException("a live ball holds FLOAT64 or FLOAT32 values, not " + type);
        }
        return new LiveBall(new FlatLive(Outcome.live(settings), BallSet.elementOf(type), dimension));
    }

    /** The same settings, for places and circles on the Earth. */
    public GeoSolver onEarth() {
        return new GeoSolver(settings);
    }

    /**
     * The ball that leaves out at most a share of the points. A listener sees the square roots of F and its bound in place of
     * the radius and its bound.
     *
     * @param share nu, at least 0 and under 1
     * @throws IllegalArgumentException for another share, for radii, for a method of the paper, or for bad values
     */
    public SoftBall solveSoft(BallSet points, double share) {
        return new SoftBall(run(new Question.Soft(points.rows(), share)));
    }

    /**
     * The soft ball in the feature space of a Gaussian kernel, whose boundary can follow data of any shape. A share of 0, or of up to 1 / m, gives the hard ball, which holds every row.
     *
     * @param share nu, at least 0 and under 1
     * @throws IllegalArgumentException for another share, for radii, for a method of the paper, or for bad values
     */
    public RbfBall solveRbf(BallSet points, Rbf kernel, double share) {
        return new RbfBall(run(new Question.Rbf(points.rows(), kernel.gamma(), new KernelRunner.Share(share, null))));
    }

    /**
     * The same for rows that each have a weight. A whole number counts as that many copies of the row, and 0 leaves it out. The rows
     * outside weigh at most the share of the total.
     *
     * @throws IllegalArgumentException for a weight that is negative or not finite, or a total of 0
     */
    public RbfBall solveRbf(BallSet points, Rbf kernel, double share, double[] rowWeights) {
        return new RbfBall(run(new Question.Rbf(points.rows(), kernel.gamma(), weighted(share, rowWeights))));
    }

    /** The RBF ball of sparse rows. Its time and memory follow the values that are stored, and not the columns. */
    public RbfBall solveRbf(SparseRows points, Rbf kernel, double share) {
        return new RbfBall(
                run(new Question.SparseRbf(points.rows(), kernel.gamma(), new KernelRunner.Share(share, null))));
    }

    /** The same with a weight for each row: see {@link #solveRbf(BallSet, Rbf, double, double[])}. */
    public RbfBall solveRbf(SparseRows points, Rbf kernel, double share, double[] rowWeights) {
        return new RbfBall(run(new Question.SparseRbf(points.rows(), kernel.gamma(), weighted(share, rowWeights))));
    }

    /**
     * The soft ball in the feature space of any kernel. A share of 0 gives the hard ball. The proof is for the entries as given, and
     * assumes that the matrix is positive semidefinite.
     *
     * @param share nu, at least 0 and under 1
     * @throws IllegalArgumentException for another share, or for a matrix that shows itself not to be symmetric or positive
     *     semidefinite, or has an entry that is not finite
     */
    public KernelBall solveKernel(KernelMatrix matrix, double share) {
        return solveKernel(matrix, new KernelRunner.Share(share, null));
    }

    /** The same with a weight for each row: see {@link #solveRbf(BallSet, Rbf, double, double[])}. */
    public KernelBall solveKernel(KernelMatrix matrix, double share, double[] rowWeights) {
        return solveKernel(matrix, weighted(share, rowWeights));
    }

    private KernelBall solveKernel(KernelMatrix matrix, KernelRunner.Share share) {
        return new KernelBall(run(new Question.Kernel(StoredKernel.entriesOf(matrix), share)));
    }

    private static KernelRunner.Share weighted(double share, double[] rowWeights) {
        return new KernelRunner.Share(share, Objects.requireNonNull(rowWeights));
    }

    /**
     * The smallest ball that holds all but k rows, however far away those lie. With k = 0 it is the ordinary ball.
     *
     * @throws IllegalArgumentException for a k that is negative or leaves no row, for a method of the paper, or for bad values
     */
    public TrimmedBall solveTrimmed(BallSet balls, long k) {
        return new TrimmedBall(run(new Question.Trimmed(balls.rows(), Metric.EUCLIDEAN, k)));
    }

    /**
     * Picks k rows that are spread out: row 0, and then always the row whose centre is farthest from those picked, the lowest of any
     * that tie. There are fewer if all the others are copies of them, or if the solve is cut short. Radii do not count.
     */
    public long[] farthestFirst(BallSet rows, int k) {
        return farthestFirst(rows, k, 0).rows();
    }

    /** The picks of {@link #farthestFirst(BallSet, int)} with their distances, ending as soon as every row is within a radius of one. */
    public Picks farthestFirst(BallSet rows, int k, double radius) {
        return farthestFirst(rows, k, radius, new long[0]);
    }

    /**
     * Goes on from rows that count as picked already, and returns only the new picks. With no such rows, it begins at row 0.
     *
     * @throws IllegalArgumentException for an entry of the start that is not a row of the set
     */
    public Picks farthestFirst(BallSet rows, int k, double radius, long[] start) {
        return new Picks(
                run(new Question.Picks(rows.rows(), Metric.EUCLIDEAN, new FarthestFirst.Request(k, radius, start))));
    }

    /**
     * At most k balls that together hold every row, with the largest as small as the search finds.
     *
     * @throws IllegalArgumentException for a k under 1, for a method of the paper, or for bad values
     */
    public Cover cover(BallSet balls, int k) {
        return cover(balls, new Goal.Count(k));
    }

    /**
     * As few balls as the search finds that together hold every row, none larger than a radius, to within the tolerance.
     *
     * @throws IllegalArgumentException for a radius that is negative or smaller than a row's own, and as {@link #cover} does
     */
    public Cover coverWithin(BallSet balls, double radius) {
        return cover(balls, new Goal.Within(radius));
    }

    /**
     * At most k balls that together hold every point of the faces. It does not fill a solid that they enclose.
     *
     * @throws IllegalArgumentException as {@link #cover(BallSet, int)} does
     */
    public Cover cover(Faces faces, int k) {
        return cover(faces, new Goal.Count(k));
    }

    /**
     * As few balls as the search finds that together hold every point of the faces, none larger than a radius.
     *
     * @throws IllegalArgumentException if the faces would have to be cut into more than a million pieces
     */
    public Cover coverWithin(Faces faces, double radius) {
        return cover(faces, new Goal.Within(radius));
    }

    private Cover cover(Faces faces, Goal goal) {
        return new Cover(run(new Question.Shapes(faces.mesh(), Metric.EUCLIDEAN, goal)));
    }

    private Cover cover(BallSet balls, Goal goal) {
        return new Cover(run(new Question.Cover(balls.rows(), Metric.EUCLIDEAN, goal)));
    }

    private <A extends Found> Outcome<A> run(Question<A> question) {
        return Outcome.of(settings, question);
    }

    private static Question.Each forEach(BallSet balls, RowGroups groups) {
        return new Question.Each(balls.rows(), Metric.EUCLIDEAN, groups);
    }

    Settings settings() {
        return settings;
    }

    /** Collects the settings of a {@link Solver}. Each is checked as it is set. Not thread-safe. */
    public static final class Builder {
        private Method method = Method.AUTO;
        private double tolerance = 1e-12;
        private double effort = 1;
        private @Nullable ForkJoinPool pool;
        private long limitNanos = Monitor.NO_LIMIT;
        private @Nullable Listener listener;
        private @Nullable Smoothing smoothing;
        private LoopChoice loopChoice = LoopChoice.best();
        private Tuning tuning = Tuning.DEFAULT;
        private @Nullable LongSupplier clock;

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

        /** How long a {@link Solver#cover cover} searches, as a multiple of the default of 1. Its answer repeats for the same effort. */
        public Builder effort(double effort) {
            if (!(effort > 0 && effort <= 1e6)) {
                throw new IllegalArgumentException("the effort must be over 0 and at most 1e6, not " + effort);
            }
            this.effort = effort;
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

        /** The settings of the paper's methods. Default: {@link Smoothing#relative()}. It needs a {@link #method} other than the default. */
        public Builder smoothing(Smoothing smoothing) {
            this.smoothing = Objects.requireNonNull(smoothing, "smoothing");
            return this;
        }

        Builder kernels(LoopChoice loopChoice) {
            this.loopChoice = loopChoice;
            return this;
        }

        Builder tuning(Tuning tuning) {
            this.tuning = tuning;
            return this;
        }

        Builder clock(LongSupplier elapsedNanos) {
            clock = elapsedNanos;
            return this;
        }

        /**
         * A solver with the present settings.
         *
         * @throws IllegalArgumentException if there is a smoothing, but no method that uses one
         */
        public Solver build() {
            if (smoothing != null && method == Method.AUTO) {
                throw new IllegalArgumentException(
                        "a smoothing is for the paper's methods; give a method too, such as Method.INEXACT_NEWTON");
            }
            Listener follower = listener;
            Monitor.Observer observer =
                    follower == null ? null : (step, monitor) -> follower.onIteration(new Iteration(step, monitor));

            Smoothing paper =
                    method == Method.AUTO ? null : Objects.requireNonNullElse(smoothing, Smoothing.relative());
            return new Solver(new Settings(
                    method,
                    tolerance,
                    effort,
                    pool,
                    limitNanos,
                    observer,
                    paper == null ? null : paper.schedule(),
                    paper == null ? null : paper.start(),
                    loopChoice,
                    tuning,
                    clock));
        }
    }
}
