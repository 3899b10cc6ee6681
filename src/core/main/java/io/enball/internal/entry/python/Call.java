package io.enball.internal.entry.python;

import io.enball.Method;
import io.enball.Smoothing;
import io.enball.Solver;
import io.enball.internal.ball.proof.Roundings;
import io.enball.internal.engine.rows.Csr;
import io.enball.internal.engine.run.Workers;
import io.enball.internal.entry.Internals;
import io.enball.internal.entry.Outcome;
import io.enball.internal.jobs.JobKind;
import io.enball.internal.jobs.Metric;
import io.enball.internal.jobs.Question;
import io.enball.internal.jobs.common.Settings;
import io.enball.internal.jobs.cover.FarthestFirst;
import io.enball.internal.jobs.groups.RowGroups;
import io.enball.internal.jobs.rbf.Entries;
import io.enball.internal.jobs.rbf.RbfScores;
import io.enball.internal.jobs.rbf.SupportRows;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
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

    /** Of the support, counted once for each row. They take some milliseconds. */
    private static final int TINY_SCORED_BYTES = 1 << 26;

    private final FutureTask<double[]> task;
    private final boolean isTiny;
    private @Nullable Thread thread;

    /** The arrays that the fields name must outlive the call. */
    public Call(String fields) {
        Arguments arguments = new Arguments(fields);
        task = new FutureTask<>(() -> {
            try (ForkJoinPool pool = arguments.has("threads") ? new ForkJoinPool(arguments.count("threads")) : null) {
                return answer(arguments, pool);
            }
        });
        isTiny = isTiny(arguments);
    }

    private static boolean isTiny(Arguments given) {
        if (given.has("points.addresses") || given.integer("points.bytes") > TINY_BYTES) {
            return false;
        }
        return switch (given.text("job")) {
            case "BALL", "score" -> given.text("method").equals("auto");
            case "rbf_score" ->
                given.rowCount() * (given.integer("vectors.bytes") + 8 * given.integer("weights.bytes"))
                        <= TINY_SCORED_BYTES;
            default -> false;
        };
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

    static Solver solverOf(Arguments arguments, @Nullable ForkJoinPool pool) {

        double seconds = arguments.number("time_limit");
        Solver.Builder builder = Solver.builder()
                .method(methodNamed(arguments.text("method")))
                .tolerance(arguments.number("tolerance"))
                .effort(arguments.number("effort"))
                .timeLimit(Duration.ofNanos(Double.isNaN(seconds) ? -1 : (long) (1e9 * seconds)));
        if (arguments.has("schedule")) {
            builder.smoothing(scheduleNamed(arguments.text("schedule")));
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

    private static double[] answer(Arguments arguments, @Nullable ForkJoinPool pool) {
        Workers workers = Workers.on(pool);
        return switch (arguments.text("job")) {
            case "score" ->
                Fields.ofScores(arguments
                        .metric()
                        .scores(arguments.rows(), arguments.doubles("center"), arguments.number("radius"), workers));
            case "rbf_score" -> Fields.ofScores(rbfScores(arguments, workers));
            case "to_floats" -> Fields.ofScores(packed(arguments));
            default -> solve(arguments, Internals.get().settingsOf(solverOf(arguments, pool)), workers);
        };
    }

    private static double[] solve(Arguments given, Settings settings, Workers workers) {
        JobKind kind = JobKind.valueOf(given.text("job"));
        Metric metric = given.metric();
        kind.require(metric == Metric.EARTH ? List.of(JobKind.Feature.EARTH) : List.of());
        RowGroups groups = given.groups();
        return switch (kind) {
            case BALL ->
                groups == null
                        ? Fields.of(Outcome.of(settings, new Question.Ball(given.rows(), metric, null)))
                        : Fields.ofEach(Outcome.ofEach(settings, new Question.Each(given.rows(), metric, groups)));
            case TRIMMED ->
                Fields.of(Outcome.of(
                        settings,
                        new Question.Trimmed(
                                given.rows(),
                                metric,
                                Internals.rowsToTrim(
                                        given.number("k"), given.rows().count()))));
            case SOFT -> Fields.of(Outcome.of(settings, new Question.Soft(given.rows(), given.number("share"))));
            case RBF ->
                Fields.ofModel(
                        Outcome.of(
                                settings,
                                given.isSparse("points")
                                        ? new Question.SparseRbf(given.sparse("points"), given.gamma(), given.share())
                                        : new Question.Rbf(given.rows(), given.gamma(), given.share())),
                        workers);
            case KERNEL ->
                Fields.ofModel(
                        Outcome.of(settings, new Question.Kernel(Entries.of(given.rows()), given.share())), workers);
            case COVER -> Fields.of(Outcome.of(settings, new Question.Cover(given.rows(), metric, given.goal())));
            case WHOLE_COVER ->
                Fields.of(Outcome.of(settings, new Question.Shapes(given.mesh(), metric, given.goal())));
            case PICKS ->
                Fields.ofPicks(Outcome.of(
                        settings,
                        new Question.Picks(
                                given.rows(),
                                metric,
                                new FarthestFirst.Request(
                                        given.count("count"), given.number("radius"), given.longs("start")))));
        };
    }

    /** Each ball as floats, which doubles carry exactly. */
    private static double[] packed(Arguments arguments) {
        int n = arguments.count("points.columns");
        double[] centers = arguments.doubles("points"), radii = arguments.doubles("radii");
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

    private static double[] rbfScores(Arguments arguments, Workers workers) {
        Csr sparse = arguments.isSparse("vectors") ? arguments.sparse("vectors") : null;
        SupportRows support = sparse == null
                ? new SupportRows(arguments.points("vectors"), null)
                : new SupportRows(null, sparse.copy(0, sparse.count()));
        RbfScores scores = new RbfScores(support, arguments.doubles("weights"), arguments.number("gamma"), workers);
        double spread = arguments.number("spread"), radius = arguments.number("radius");
        return arguments.isSparse("points")
                ? scores.of(arguments.sparse("points"), spread, radius)
                : scores.of(arguments.rows(), spread, radius);
    }
}
