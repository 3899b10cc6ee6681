package io.enball.spark;

import io.enball.EnclosingBall;
import io.enball.Solver;
import io.enball.internal.scan.RemoteSource;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.function.BiFunction;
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

    private static final BiFunction<Solver, RemoteSource, EnclosingBall> SOLVE_REMOTE = findSolveRemote();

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
     *     negative radius, rows of different lengths, or no rows
     * @throws IllegalStateException if a partition was computed again during the solve, and gave other values
     */
    public static EnclosingBall solve(Dataset<?> data, String column, SparkOptions options) {
        try (PackedData packed = new PackedData(data, column, options)) {
            for (int attempt = 1; ; attempt++) {
                try {
                    return SOLVE_REMOTE.apply(options.solver(), new SparkSource(packed));
                } catch (SparkSource.RowsMoved moved) {
                    if (attempt == MOST_ATTEMPTS) {
                        throw moved;
                    }
                }
            }
        }
    }

    @SuppressWarnings("unchecked") // The handle's type says as much.
    private static BiFunction<Solver, RemoteSource, EnclosingBall> findSolveRemote() {
        try {
            MethodHandle handle = MethodHandles.privateLookupIn(Solver.class, MethodHandles.lookup())
                    .findVirtual(
                            Solver.class,
                            "solveRemote",
                            MethodType.methodType(EnclosingBall.class, RemoteSource.class));
            return MethodHandleProxies.asInterfaceInstance(BiFunction.class, handle);
        } catch (ReflectiveOperationException mismatch) {
            throw new LinkageError("enball-spark needs enball-core of the same version, on the class path", mismatch);
        }
    }
}
