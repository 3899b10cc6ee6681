package io.enball.internal.entry.python;

import io.enball.Method;
import io.enball.Smoothing;
import io.enball.Solver;
import io.enball.internal.entry.Door;
import io.enball.internal.ball.proof.Roundings;
import io.enball.internal.jobs.rbf.RbfScores;
import io.enball.internal.jobs.rbf.SupportRows;
import io.enball.internal.engine.rows.Csr;
import io.enball.internal.engine.run.Workers;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One call from the Python package. Each crossing between the languages costs microseconds, so the question comes in one, and the
 * answer goes back in one, as {@link Fields}. All but a tiny job runs on a thread of its own, so that Python can look for Ctrl-C.
 */
public final class Call {

    private static final int TINY_BYTES = 1 << 15;

    private final FutureTask<double[]> task;
    private final boolean isTiny;
    private @Nullable Thread thread;

    /** The arrays that the fields name must outlive the call. */
    public Call(String fields) {
        Question question = new Question(fields);
        task = new FutureTask<>(() -> {
            try (ForkJoinPool pool = question.has("threads") ? new ForkJoinPool(question.count("threads")) : null) {
                return answer(question, pool);
            }
        });
        isTiny = (question.text("job").equals("BALL") || question.text("job").equals("score"))
                && question.text("method").equals("auto")
                && question.integer("points.bytes") <= TINY_BYTES;
    }

    /** See {@link Fields#legend}. */
    public static String legend() {
        return Fields.legend();
    }

    /** This is not done in the constructor, so that Python already holds the call, and can cancel it, while the arrays are being read. */
    public void start() {
        if (isTiny) {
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

    private static Solver solverOf(Question question, @Nullable ForkJoinPool pool) {

        double seconds = question.number("time_limit");
        Solver.Builder builder = Solver.builder()
                .method(methodNamed(question.text("method")))
                .tolerance(question.number("tolerance"))
                .effort(question.number("effort"))
                .timeLimit(Duration.ofNanos(Double.isNaN(seconds) ? -1 : (long) (1e9 * seconds)));
        if (question.has("schedule")) {
            builder.smoothing(scheduleNamed(question.text("schedule")));
        }
        return (pool == null ? builder : builder.pool(pool)).build();
    }

    private static Smoothing scheduleNamed(String name) {
        return switch (name) {
            case "relative" -> Smoothing.relative();
            case "published" -> Smoothing.published();
            default -> throw new IllegalArgumentException("the schedule must be relative or published");
        };
    }

    private static Method methodNamed(String name) {
        for (Method method : Method.values()) {
            if (method.toString().equals(name)) {
                return method;
            }
        }
        throw new IllegalArgumentException("the method must be one of " + Arrays.toString(Method.values()));
    }

    private static double[] answer(Question question, @Nullable ForkJoinPool pool) {
        Workers workers = Workers.on(pool);
        return switch (question.text("job")) {
            case "score" ->
                Fields.ofScores(question.metric()
                        .scores(question.rows(), question.doubles("center"), question.number("radius"), workers));
            case "rbf_score" -> Fields.ofScores(rbfScores(question, workers));
            case "to_floats" -> Fields.ofScores(packed(question));
            default -> Fields.of(Door.open().run(solverOf(question, pool), question.request()), workers);
        };
    }

    /** Each ball as floats, which doubles carry exactly. */
    private static double[] packed(Question question) {
        int n = question.count("points.columns");
        double[] centers = question.doubles("points"), radii = question.doubles("radii");
        float[] floats = new float[centers.length + radii.length];
        for (int ball = 0; ball < radii.length; ball++) {
            if (Double.isNaN(radii[ball])) {
                Arrays.fill(floats, ball * (n + 1), (ball + 1) * (n + 1), Float.NaN);
            } else {
                Roundings.pack(centers, ball * n, n, radii[ball], floats, ball * (n + 1));
            }
        }
        return IntStream.range(0, floats.length).mapToDouble(at -> floats[at]).toArray();
    }

    private static double[] rbfScores(Question question, Workers workers) {
        Csr sparse = question.isSparse("vectors") ? question.sparse("vectors") : null;
        SupportRows support = sparse == null
                ? new SupportRows(question.points("vectors"), null)
                : new SupportRows(null, sparse.copy(0, sparse.count()));
        RbfScores scores = new RbfScores(support, question.doubles("weights"), question.number("gamma"), workers);
        double spread = question.number("spread"), radius = question.number("radius");
        return question.isSparse("points")
                ? scores.of(question.sparse("points"), spread, radius)
                : scores.of(question.rows(), spread, radius);
    }
}
