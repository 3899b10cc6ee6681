package io.enball.internal.entry;

import io.enball.Answer;
import io.enball.BallSet;
import io.enball.Faces;
import io.enball.RbfBall;
import io.enball.Solver;
import io.enball.SparseRows;
import io.enball.Statistics;
import io.enball.internal.jobs.Dispatcher;
import io.enball.internal.jobs.Outcome;
import io.enball.internal.jobs.Request;
import io.enball.internal.jobs.RowGroups;
import io.enball.internal.jobs.Settings;
import io.enball.internal.jobs.faces.Mesh;
import io.enball.internal.jobs.rbf.SupportRows;
import io.enball.internal.engine.rows.Csr;
import io.enball.internal.engine.rows.Rows;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The way in for the other front ends: Spark, Python, the command line and the checker. It keeps requests out of the public API. */
public abstract class Door {
    private static volatile @Nullable Door only;

    /** What an answer was asked for, as {@link Request#figure} gives it. The tolerance is 0 if an old release stored the answer. */
    public record Asked(
            double tolerance, double figure, boolean within, boolean onEarth, boolean whole, boolean weighted) {}

    /** The public package's one subclass calls this as it loads. */
    protected static void install(Door door) {
        only = door;
    }

    public static Door open() {
        try {
            if (only == null) {
                Class.forName("io.enball.Answers");
            }
        } catch (ClassNotFoundException broken) {
            throw new AssertionError(broken);
        }
        return Objects.requireNonNull(only);
    }

    public abstract Settings settingsOf(Solver solver);

    public abstract Rows rowsOf(BallSet set);

    public abstract BallSet setOf(Rows rows);

    public abstract Csr rowsOf(SparseRows rows);

    public abstract SupportRows supportOf(RbfBall ball);

    public abstract Mesh meshOf(Faces faces);

    public abstract Asked askedOf(Statistics statistics);

    /** Of {@code EnclosingBalls} or {@code GeoCircles}. */
    public abstract RowGroups groupsOf(Answer answer);

    /** Runs a request, and gives the public answer of its kind. */
    public abstract Answer answer(Solver solver, Request request);

    /** The same, before it is wrapped. */
    public final Outcome run(Solver solver, Request request) {
        return Dispatcher.run(settingsOf(solver), request);
    }
}
