package io.enball.spark;

import io.enball.EnclosingBall;
import io.enball.internal.dispatch.Remote;
import org.apache.spark.sql.Dataset;

/**
 * Finds the smallest ball around the rows of a DataFrame, with the library's default method. Executors scan the data,
 * and the driver holds only the farthest rows. Thread-safe.
 *
 * <p>A time limit or a cancellation stops the running job and gives the best ball so far. No ball is known before the
 * first scan ends: the time limit waits for it, and an interrupt stops it with a {@link
 * java.util.concurrent.CancellationException}.
 */
public final class SparkEnball {
    /** A shuffle can give a recomputed partition its rows in a new order, which is cached from then on. */
    private static final int MOST_ATTEMPTS = 3;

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
        requireClassic(data);
        try (PackedData packed = new PackedData(data, column, options)) {
            for (int attempt = 1; ; attempt++) {
                try {
                    return Remote.solve(options.solver(), new SparkSource(packed));
                } catch (SparkSource.RowsMoved moved) {
                    if (attempt == MOST_ATTEMPTS) {
                        throw moved;
                    }
                }
            }
        }
    }

    /** By name, since a Connect client may lack the classic classes altogether. */
    private static void requireClassic(Dataset<?> data) {
        if (data.getClass().getName().startsWith("org.apache.spark.sql.connect.")) {
            throw new IllegalArgumentException(
                    "Spark Connect is not supported, since it gives no access to a DataFrame's partitions;"
                            + " use a classic session, with spark.api.mode=classic and a master");
        }
    }
}
