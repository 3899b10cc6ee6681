package io.enball;

import io.enball.internal.auto.Start;
import io.enball.internal.auto.Tuning;
import io.enball.internal.cover.FarthestFirst;
import io.enball.internal.cover.Goal;
import io.enball.internal.dispatch.Dispatch;
import io.enball.internal.dispatch.GroupAnswers;
import io.enball.internal.dispatch.Groups;
import io.enball.internal.dispatch.Job;
import io.enball.internal.dispatch.Labelled;
import io.enball.internal.dispatch.Remote;
import io.enball.internal.dispatch.RemoteSource;
import io.enball.internal.dispatch.SearchDispatch;
import io.enball.internal.dispatch.Settings;
import io.enball.internal.dispatch.SoftDispatch;
import io.enball.internal.kernel.gate.LoopChoice;
import io.enball.internal.rows.BadInput;
import io.enball.internal.rows.Rows;
import io.enball.internal.run.Monitor;
import java.lang.foreign.MemorySegment;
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
        Remote.register(new ForRemote());
    }

    private final Settings settings;

    private final double @Nullable [] firstIterate;

    private Solver(Settings settings, double @Nullable [] firstIterate) {

        this.settings = settings;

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
        Job job = new Job(settings);
        return new EnclosingBall(job, Dispatch.solve(job, balls.rows(), firstStart(balls.rows())));
    }

    /**
     * Like {@link #solve(BallSet)}, starting from an earlier answer. If the set has changed little, this reads it about
     * once. Any ball of the same dimension gives a right answer, whose last bits may differ from a plain solve's.
     */
    public EnclosingBall solve(BallSet balls, EnclosingBall warmStart) {
        Objects.requireNonNull(warmStart, "warmStart");
        Start start = checked(new Start(warmStart.center(), warmStart.support(), warmStart.weights()), balls.rows());
        Job job = new Job(settings);
        return new EnclosingBall(job, Dispatch.solve(job, balls.rows(), start));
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
        Job job = new Job(settings);
        Groups groups = new Groups(job, balls.rows(), starts, false, firstStart(balls.rows()));
        GroupAnswers answers = groups.solve();
        return new EnclosingBalls(answers, new Statistics(job, groups.finished()));
    }

    /**
     * Like {@link #solveEach}, for rows in any order: group g is the rows whose label is g. A label that no row has gives a group that
     * {@link EnclosingBalls#isEmpty is empty}.
     *
     * @param labels one for each row, from 0 to {@code count - 1}
     * @throws IllegalArgumentException naming the row of a label that is out of range, or of a bad value
     */
    public EnclosingBalls solveByLabel(BallSet balls, int[] labels, int count) {
        Labelled sorted = Labelled.of(labels, count, balls.count());
        Job job = new Job(settings);
        Groups groups = new Groups(
                job,
                balls.rows().select(MemorySegment.ofArray(sorted.order())),
                sorted.starts(),
                true,
                firstStart(balls.rows()));
        try {
            GroupAnswers answers = groups.solve();
            answers.renumber(sorted.order());
            return new EnclosingBalls(answers, new Statistics(job, groups.finished()));
        } catch (BadInput bad) {
            throw sorted.explain(bad);
        }
    }

    /** The same as {@code onEarth().solve(places)}. */
    public GeoCircle solveGeo(BallSet places) {
        return onEarth().solve(places);
    }

    /** The same settings, for places and circles on the Earth. */
    public GeoSolver onEarth() {
        return new GeoSolver(settings);
    }

    /**
     * The ball that leaves out at most a share of the points. A listener sees the square roots of F and its bound in place of
     * the radius and its bound.
     *
     * @param share nu, between 0 and 1
     * @throws IllegalArgumentException for another share, for radii, for a method of the paper, or for bad values
     */
    public SoftBall solveSoft(BallSet points, double share) {
        Job job = new Job(settings);
        return new SoftBall(job, SoftDispatch.solve(job, points.rows(), share));
    }

    /**
     * The soft ball in the feature space of a Gaussian kernel, whose boundary can follow data of any shape. A share of at most 1 / m gives the
     * hard ball, which holds every row.
     *
     * @param share nu, between 0 and 1
     * @throws IllegalArgumentException for another share, for radii, for a method of the paper, or for bad values
     */
    public RbfBall solveRbf(BallSet points, Rbf kernel, double share) {
        Job job = new Job(settings);
        SoftDispatch.Model model = SoftDispatch.solveRbf(job, points.rows(), kernel::gammaFor, share);
        boolean proved = model.proof().closes(settings.tolerance());
        return new RbfBall(
                model.gamma(), model.proof(), model.supportValues(), job.status(proved), Statistics.of(job, proved));
    }

    /**
     * The smallest ball that holds all but k rows, however far away those lie. With k = 0 it is the ordinary ball.
     *
     * @throws IllegalArgumentException for a k that is negative or leaves no row, for a method of the paper, or for bad values
     */
    public TrimmedBall solveTrimmed(BallSet balls, long k) {
        Job job = new Job(settings);
        return new TrimmedBall(job, SearchDispatch.trim(job, balls.rows(), k), false);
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
        Job job = new Job(settings);
        return new Picks(job, SearchDispatch.pick(job, rows.rows(), new FarthestFirst.Request(k, radius, start)));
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
        Job job = new Job(settings);
        return new Cover(job, SearchDispatch.cover(job, faces.mesh(), goal, false), goal);
    }

    private Cover cover(BallSet balls, Goal goal) {
        Job job = new Job(settings);
        return new Cover(job, SearchDispatch.cover(job, balls.rows(), goal), goal);
    }

    private @Nullable Start firstStart(Rows rows) {
        return firstIterate == null ? null : checked(Start.cold(firstIterate), rows);
    }

    private static Start checked(Start start, Rows rows) {
        if (start.center().length != rows.dimension()) {
            throw new IllegalArgumentException(
                    "the start has " + start.center().length + " coordinates, but the rows have " + rows.dimension());
        }
        return start;
    }

    private static final class ForRemote extends Remote {
        @Override
        public Settings settingsOf(Solver solver) {
            solver.settings.requireAuto("on a cluster", "needs hundreds of passes");
            return solver.settings;
        }

        @Override
        public Rows rowsOf(BallSet set) {
            return set.rows();
        }

        @Override
        public EnclosingBall solve(Solver solver, RemoteSource source) {
            Job job = new Job(settingsOf(solver));
            return new EnclosingBall(job, Dispatch.solve(job, source));
        }

        @Override
        public SoftBall solveSoft(Solver solver, RemoteSource source, double share, boolean hasRadii) {
            Job job = new Job(solver.settings);
            return new SoftBall(job, SoftDispatch.solve(job, source, share, hasRadii));
        }

        @Override
        public TrimmedBall solveTrimmed(Solver solver, RemoteSource source, long k) {
            Job job = new Job(settingsOf(solver));
            return new TrimmedBall(job, SearchDispatch.trim(job, source, k), false);
        }

        @Override
        public Cover cover(Solver solver, RemoteSource source, int k) {
            Job job = new Job(settingsOf(solver));
            Goal goal = new Goal.Count(k);
            return new Cover(job, SearchDispatch.cover(job, source, goal), goal);
        }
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

        /** The settings of the paper's methods. Default: {@link Smoothing#published()}. */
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

        /** A solver with the present settings. */
        public Solver build() {
            Listener follower = listener;
            Monitor.Observer observer =
                    follower == null ? null : (step, monitor) -> follower.onIteration(new Iteration(step, monitor));

            Smoothing paper =
                    method == Method.AUTO ? null : Objects.requireNonNullElse(smoothing, Smoothing.published());
            return new Solver(
                    new Settings(
                            method,
                            tolerance,
                            effort,
                            pool,
                            limitNanos,
                            observer,
                            paper == null ? null : paper.schedule(),
                            loopChoice,
                            tuning,
                            clock),
                    paper == null ? null : paper.start());
        }
    }
}
