package io.enball.internal.foreign;

import io.enball.BallSet;
import io.enball.GeoSolver;
import io.enball.Method;
import io.enball.Solver;
import io.enball.internal.soft.SoftMethod;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * One call from the Python package. Each crossing between the languages costs microseconds, so the question comes in one, and the
 * answer goes back in one, as {@link Fields}. All but a tiny job runs on a thread of its own, so that Python can look for Ctrl-C.
 */
public final class Call {
    /** The places of a question's numbers. */
    private static final int ROWS = 0,
            COLUMNS = 1,
            CENTER_BYTES = 2,
            RADIUS_BYTES = 3,
            AMOUNT = 4,
            WITHIN = 5,
            GEO = 6,
            TOLERANCE = 7,
            SECONDS = 8,
            THREADS = 9,
            EFFORT = 10;

    private static final int TINY_VALUES = 1 << 12;

    private final FutureTask<double[]> task;
    private @Nullable Thread thread;

    /** Each buffer holds the first bytes of an array, which must outlive the call. */
    public Call(
            String job,
            String method,
            double[] numbers,
            ByteBuffer centers,
            @Nullable ByteBuffer radii,
            long @Nullable [] starts) {
        task = new FutureTask<>(() -> {
            try (ForkJoinPool pool = numbers[THREADS] == 0 ? null : new ForkJoinPool((int) numbers[THREADS])) {
                return answer(job, solverOf(method, numbers, pool), rowsOf(numbers, centers, radii), numbers, starts);
            }
        });
        if (job.equals("solve") && method.equals("auto") && numbers[ROWS] * numbers[COLUMNS] <= TINY_VALUES) {
            task.run();
        } else {
            thread = Thread.ofPlatform().daemon().name("enball").start(task);
        }
    }

    /** The answer, or null if it takes longer. */
    public double @Nullable [] poll(long milliseconds) throws InterruptedException {
        try {
            return task.get(milliseconds, TimeUnit.MILLISECONDS);
        } catch (TimeoutException running) {
            return null;
        } catch (ExecutionException failed) {
            throw failed.getCause() instanceof RuntimeException thrown
                    ? thrown
                    : new IllegalStateException(String.valueOf(failed.getCause()), failed);
        }
    }

    /** Returns once nothing reads the arrays. */
    public void cancel() throws InterruptedException {
        if (thread != null) {
            thread.interrupt();
            thread.join();
        }
    }

    private static Solver solverOf(String method, double[] numbers, @Nullable ForkJoinPool pool) {
        Method known = Arrays.stream(Method.values())
                .filter(some -> some.toString().equals(method))
                .findFirst()
                .orElseThrow(() ->
                        new IllegalArgumentException("the method must be one of " + Arrays.toString(Method.values())));
        Solver.Builder builder = Solver.builder()
                .method(known)
                .tolerance(numbers[TOLERANCE])
                .effort(numbers[EFFORT])
                .timeLimit(Duration.ofNanos(Double.isNaN(numbers[SECONDS]) ? -1 : (long) (1e9 * numbers[SECONDS])));
        return (pool == null ? builder : builder.pool(pool)).build();
    }

    private static BallSet rowsOf(double[] numbers, ByteBuffer centers, @Nullable ByteBuffer radii) {
        MemorySegment values = whole(centers, numbers[ROWS] * numbers[COLUMNS] * numbers[CENTER_BYTES]);
        BallSet points = numbers[CENTER_BYTES] == Float.BYTES
                ? BallSet.ofFloats(values, (int) numbers[COLUMNS])
                : BallSet.ofDoubles(values, (int) numbers[COLUMNS]);
        if (radii == null) {
            return points;
        }
        MemorySegment sizes = whole(radii, numbers[ROWS] * numbers[RADIUS_BYTES]);
        return numbers[RADIUS_BYTES] == Float.BYTES
                ? points.withFloatRadii(sizes, Float.BYTES)
                : points.withDoubleRadii(sizes, Double.BYTES);
    }

    @SuppressWarnings("restricted") // A buffer cannot be as long as the array that it begins.
    private static MemorySegment whole(ByteBuffer start, double bytes) {
        return start.capacity() == bytes
                ? MemorySegment.ofBuffer(start)
                : MemorySegment.ofBuffer(start).reinterpret((long) bytes);
    }

    private static double[] answer(
            String job, Solver solver, BallSet rows, double[] numbers, long @Nullable [] starts) {
        GeoSolver earth = numbers[GEO] == 0 ? null : solver.onEarth();
        double amount = numbers[AMOUNT], within = numbers[WITHIN];
        long k = (long) (amount < 1 && job.equals("trimmed") ? SoftMethod.rowsOutside(amount, rows.count()) : amount);
        if (earth != null && job.equals("soft")) {
            throw new IllegalArgumentException("there is no soft ball on the Earth; use solve_trimmed");
        }
        return switch (job) {
            case "solve" -> earth == null ? Fields.of(solver.solve(rows)) : Fields.of(earth.solve(rows));
            case "each" ->
                earth == null
                        ? Fields.of(solver.solveEach(rows, Objects.requireNonNull(starts)))
                        : Fields.of(earth.solveEach(rows, Objects.requireNonNull(starts)));
            case "soft" -> Fields.of(solver.solveSoft(rows, amount));
            case "trimmed" -> Fields.of(earth == null ? solver.solveTrimmed(rows, k) : earth.solveTrimmed(rows, k));
            case "cover" ->
                Fields.of(earth == null ? solver.cover(rows, (int) amount) : earth.cover(rows, (int) amount));
            case "within" ->
                Fields.of(earth == null ? solver.coverWithin(rows, within) : earth.coverWithin(rows, within));
            case "picks" ->
                Fields.of(
                        earth == null
                                ? solver.farthestFirst(rows, (int) amount, within)
                                : earth.farthestFirst(rows, (int) amount, within));
            default -> throw new IllegalStateException("there is no job " + job);
        };
    }
}
