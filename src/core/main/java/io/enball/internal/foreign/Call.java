package io.enball.internal.foreign;

import io.enball.BallSet;
import io.enball.Cover;
import io.enball.Enball;
import io.enball.Faces;
import io.enball.GeoSolver;
import io.enball.Method;
import io.enball.Picks;
import io.enball.Rbf;
import io.enball.RbfBall;
import io.enball.Solver;
import io.enball.internal.dispatch.Labelled;
import io.enball.internal.dispatch.Remote;
import io.enball.internal.geo.Places;
import io.enball.internal.rbf.RbfScores;
import io.enball.internal.rows.BadInput;
import io.enball.internal.rows.Rows;
import io.enball.internal.soft.SoftMethod;
import java.time.Duration;
import java.util.Arrays;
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

    private static final int TINY_BYTES = 1 << 15;

    private final FutureTask<double[]> task;
    private final boolean isTiny;
    private @Nullable Thread thread;

    /** The arrays that the fields name must outlive the call. */
    public Call(String fields) {
        Question question = new Question(fields);
        task = new FutureTask<>(() -> {
            try (ForkJoinPool pool = question.has("threads") ? new ForkJoinPool(question.count("threads")) : null) {
                return answer(question, solverOf(question, pool));
            }
        });
        isTiny = (question.text("job").equals("solve") || question.text("job").equals("score"))
                && question.text("method").equals("auto")
                && question.integer("points.bytes") <= TINY_BYTES;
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
        Method known = Arrays.stream(Method.values())
                .filter(some -> some.toString().equals(question.text("method")))
                .findFirst()
                .orElseThrow(() ->
                        new IllegalArgumentException("the method must be one of " + Arrays.toString(Method.values())));
        double seconds = question.number("time_limit");
        Solver.Builder builder = Solver.builder()
                .method(known)
                .tolerance(question.number("tolerance"))
                .effort(question.number("effort"))
                .timeLimit(Duration.ofNanos(Double.isNaN(seconds) ? -1 : (long) (1e9 * seconds)));
        return (pool == null ? builder : builder.pool(pool)).build();
    }

    private static double[] answer(Question question, Solver solver) {
        BallSet rows = question.rows();
        String job = question.text("job");
        GeoSolver earth = question.has("geo") ? solver.onEarth() : null;
        if (earth != null && (job.equals("soft") || job.equals("rbf"))) {
            throw new IllegalArgumentException("there is no soft ball or RBF ball on the Earth; use solve_trimmed");
        }
        return switch (job) {
            case "solve" -> earth == null ? Fields.of(solver.solve(rows)) : Fields.of(earth.solve(rows));
            case "each" ->
                earth == null
                        ? Fields.of(solver.solveEach(rows, question.longs("starts")))
                        : Fields.of(earth.solveEach(rows, question.longs("starts")), row -> row);
            case "labels" -> byLabel(question, rows, solver, earth);
            case "soft" -> Fields.of(solver.solveSoft(rows, question.number("share")));
            case "rbf" ->
                rbf(solver.solveRbf(
                        rows,
                        question.has("gamma") ? Rbf.gamma(question.number("gamma")) : Rbf.scaled(),
                        question.number("share")));
            case "trimmed" -> {
                double amount = question.number("k");
                long k = (long) (amount < 1 ? SoftMethod.rowsOutside(amount, rows.count()) : amount);
                yield Fields.of(earth == null ? solver.solveTrimmed(rows, k) : earth.solveTrimmed(rows, k));
            }
            case "cover" ->
                Fields.of(
                        question.has("faces")
                                ? cover(question, faces(question, rows), solver, earth)
                                : cover(question, rows, solver, earth));
            case "picks" -> Fields.of(picks(question, rows, solver, earth));
            case "score" ->
                Fields.ofScores(
                        earth == null
                                ? Enball.score(rows, question.doubles("center"), question.number("radius"))
                                : Places.of(rowsOf(question))
                                        .scores(question.doubles("center"), question.number("radius")));
            case "rbf_score" ->
                Fields.ofScores(RbfScores.of(
                        rowsOf(question),
                        vectorsOf(question),
                        question.doubles("weights"),
                        question.number("gamma"),
                        question.number("spread"),
                        question.number("radius")));
            default -> throw new IllegalStateException("there is no job " + job);
        };
    }

    private static Rows rowsOf(Question question) {
        return Remote.entry().rowsOf(question.rows());
    }

    private static Rows vectorsOf(Question question) {
        return Remote.entry().rowsOf(question.points("vectors"));
    }

    /** D goes with the ball, so that scoring a few rows later does not cost a pass over all pairs of the support. */
    private static double[] rbf(RbfBall ball) {
        return Fields.of(
                ball,
                RbfScores.spread(
                        Remote.entry().rowsOf(BallSet.of(ball.supportVectors())), ball.weights(), ball.gamma()));
    }

    private static double[] byLabel(Question question, BallSet rows, Solver solver, @Nullable GeoSolver earth) {
        int[] labels = question.ints("labels");
        if (earth == null) {
            return Fields.of(solver.solveByLabel(rows, labels, question.count("count")));
        }
        Labelled sorted = Labelled.of(labels, question.count("count"), rows.count());
        try {
            return Fields.of(
                    earth.solveEach(rows.select(sorted.order()), sorted.starts()), row -> sorted.order()[(int) row]);
        } catch (BadInput bad) {
            throw sorted.explain(bad);
        }
    }

    private static Faces faces(Question question, BallSet vertices) {
        return question.count("faces.columns") == 2
                ? Faces.segments(vertices, question.ints("faces"))
                : Faces.triangles(vertices, question.ints("faces"));
    }

    private static Picks picks(Question question, BallSet rows, Solver solver, @Nullable GeoSolver earth) {
        int count = question.count("count");
        double radius = question.number("radius");
        long[] start = question.longs("start");
        return earth == null
                ? solver.farthestFirst(rows, count, radius, start)
                : earth.farthestFirst(rows, count, radius, start);
    }

    private static Cover cover(Question question, BallSet rows, Solver solver, @Nullable GeoSolver earth) {
        if (question.has("count")) {
            return earth == null
                    ? solver.cover(rows, question.count("count"))
                    : earth.cover(rows, question.count("count"));
        }
        return earth == null
                ? solver.coverWithin(rows, question.number("radius"))
                : earth.coverWithin(rows, question.number("radius"));
    }

    private static Cover cover(Question question, Faces faces, Solver solver, @Nullable GeoSolver earth) {
        if (question.has("count")) {
            return earth == null
                    ? solver.cover(faces, question.count("count"))
                    : earth.cover(faces, question.count("count"));
        }
        return earth == null
                ? solver.coverWithin(faces, question.number("radius"))
                : earth.coverWithin(faces, question.number("radius"));
    }
}
