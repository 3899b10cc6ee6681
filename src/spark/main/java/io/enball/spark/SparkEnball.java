package io.enball.spark;

import io.enball.Cover;
import io.enball.EnclosingBall;
import io.enball.SoftBall;
import io.enball.Solver;
import io.enball.internal.entry.Internals;
import io.enball.internal.jobs.JobKind;
import io.enball.internal.jobs.common.Settings;
import io.enball.spark.internal.data.Collected;
import io.enball.spark.internal.round.PackedData;
import io.enball.spark.internal.round.SparkSource;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Finds the smallest ball around the rows of a DataFrame, with the library's default method. Executors scan the data,
 * and the driver holds only the farthest rows. Every answer is about the rows that {@code collect()} gives. Thread-safe.
 *
 * <p>A time limit or a cancellation stops the running job and gives the best ball so far. No ball is known before the
 * first scan ends: the time limit waits for it, and an interrupt stops it with a {@link
 * java.util.concurrent.CancellationException}.
 */
public final class SparkEnball {
    /** A shuffle can give a recomputed partition its rows in a new order, which is cached from then on. */
    private static final int MAX_ATTEMPTS = 3;

    private SparkEnball() {}

    /** Like {@link #solve(Dataset, String, SparkOptions)}, with the default options. */
    public static EnclosingBall solve(Dataset<?> data, String column) {
        return solve(data, column, SparkOptions.defaults());
    }

    /**
     * The smallest ball around the rows. Whatever it caches or broadcasts is released before it returns or throws.
     *
     * @param column the centres, as {@code array<double>}, {@code array<float>} or an ML {@code Vector}
     * @throws IllegalArgumentException naming the column, for a wrong type, a null, a value that is not finite, a
     *     negative radius, rows of different lengths, or no rows; and for a DataFrame of Spark Connect
     * @throws IllegalStateException if a partition was computed again during the solve, and gave other values
     */
    public static EnclosingBall solve(Dataset<?> data, String column, SparkOptions options) {
        return answer(
                pinned(data), column, options, false, source -> Internals.get().solve(options.solver(), source));
    }

    /** Like {@link #solveSoft(Dataset, String, double, SparkOptions)}, with the default options. */
    public static SparkSoftBall solveSoft(Dataset<?> data, String column, double share) {
        return solveSoft(data, column, share, SparkOptions.defaults());
    }

    /**
     * The ball that leaves out at most a share of the points, as {@link Solver#solveSoft} defines it. It throws as
     * {@link #solve(Dataset, String, SparkOptions)} does, and for a column of radii or a share outside [0, 1).
     */
    public static SparkSoftBall solveSoft(Dataset<?> data, String column, double share, SparkOptions options) {
        Dataset<Row> rows = pinned(data);
        SoftBall ball = answer(
                rows, column, options, false, source -> Internals.get().solveSoft(options.solver(), source, share));
        return new SparkSoftBall(ball, rows, options.layoutOf(data, column));
    }

    /** Like {@link #solveTrimmed(Dataset, String, long, SparkOptions)}, with the default options. */
    public static SparkTrimmedBall solveTrimmed(Dataset<?> data, String column, long k) {
        return solveTrimmed(data, column, k, SparkOptions.defaults());
    }

    /** The ball that holds all but k rows, as {@link Solver#solveTrimmed} defines it. It throws as that and {@link #solve(Dataset, String, SparkOptions)} do. */
    public static SparkTrimmedBall solveTrimmed(Dataset<?> data, String column, long k, SparkOptions options) {
        Dataset<Row> rows = pinned(data);
        return new SparkTrimmedBall(
                answer(
                        rows,
                        column,
                        options,
                        false,
                        source -> Internals.get().solveTrimmed(options.solver(), source, k)),
                rows,
                options.layoutOf(data, column));
    }

    /** Like {@link #cover(Dataset, String, int, SparkOptions)}, with the default options. */
    public static Cover cover(Dataset<?> data, String column, int k) {
        return cover(data, column, k, SparkOptions.defaults());
    }

    /**
     * At most k balls that together hold every row, as {@link Solver#cover} defines them, with no {@link Cover#assignment()}. It throws as that and
     * {@link #solve(Dataset, String, SparkOptions)} do.
     */
    public static Cover cover(Dataset<?> data, String column, int k, SparkOptions options) {
        return answer(
                pinned(data), column, options, true, source -> Internals.get().cover(options.solver(), source, k));
    }

    /** Like {@link #solveEach(Dataset, String, String, SparkOptions)}, with the default options. */
    public static Dataset<Row> solveEach(Dataset<?> data, String keyColumn, String column) {
        return solveEach(data, keyColumn, column, SparkOptions.defaults());
    }

    /**
     * The smallest ball around each key's rows, solved on the executors. The result is lazy, and has the columns of the key,
     * {@code count}, {@code center}, {@code radius}, {@code lower_bound} and {@code status}; with an id column, also
     * {@code support} and {@code weights}. The time limit is for each group, and the listener is not called.
     *
     * <p>A group may have 2^25 / (n + 8) rows. A larger one, or a bad row, fails the job with a message that names the key.
     */
    public static Dataset<Row> solveEach(Dataset<?> data, String keyColumn, String column, SparkOptions options) {
        Dataset<Row> rows = pinned(data);
        Settings settings = Internals.get().settingsOf(options.solver());
        JobKind.BALL.require(settings.isAuto() ? List.of() : List.of(JobKind.Feature.SPARK, JobKind.Feature.PAPER));
        return new EachGroup(
                        options.layoutOf(data, column),
                        settings.tolerance(),
                        settings.limitNanos(),
                        EachGroup.MAX_VALUES)
                .apply(rows, keyColumn);
    }

    private static <A> A answer(
            Dataset<?> data, String column, SparkOptions options, boolean covers, Function<SparkSource, A> job) {
        try (PackedData packed = new PackedData(data, options.layoutOf(data, column))) {
            for (int attempt = 1; ; attempt++) {
                try {
                    return job.apply(new SparkSource(packed, covers, options.radiusColumn() != null));
                } catch (SparkSource.RowsMoved moved) {
                    if (attempt == MAX_ATTEMPTS) {
                        throw moved;
                    }
                }
            }
        }
    }

    private static Dataset<Row> pinned(Dataset<?> data) {
        // By name, since a Connect client may lack the classic classes altogether.

        if (data.getClass().getName().startsWith("org.apache.spark.sql.connect.")) {
            throw new IllegalArgumentException(
                    "Spark Connect is not supported, since it gives no access to a DataFrame's partitions;"
                            + " use a classic session, with spark.api.mode=classic and a master");
        }
        return Collected.pin(data);
    }
}
