package io.enball.internal.entry;

import io.enball.Answer;
import io.enball.BallSet;
import io.enball.Cover;
import io.enball.EnclosingBall;
import io.enball.Faces;
import io.enball.RbfBall;
import io.enball.SoftBall;
import io.enball.Solver;
import io.enball.SparseRows;
import io.enball.Statistics;
import io.enball.TrimmedBall;
import io.enball.internal.engine.rows.Csr;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.jobs.Asked;
import io.enball.internal.jobs.common.RemoteSource;
import io.enball.internal.jobs.common.Settings;
import io.enball.internal.jobs.faces.Mesh;
import io.enball.internal.jobs.groups.RowGroups;
import io.enball.internal.jobs.rbf.SupportRows;
import io.enball.internal.jobs.soft.SoftMethod;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lets the other modules into the public classes, as the JDK's shared secrets do: Spark, the command line and the checker. */
public abstract class Internals {
    private static volatile @Nullable Internals only;

    /** {@link Solver} calls this as it loads. */
    protected static void install(Internals internals) {
        only = internals;
    }

    public static Internals get() {
        try {
            if (only == null) {
                MethodHandles.lookup().ensureInitialized(Solver.class);
            }
        } catch (IllegalAccessException impossible) {
            throw new AssertionError(impossible);
        }
        return Objects.requireNonNull(only);
    }

    /** So many rows, or a share of them if that is under 1. */
    public static long rowsToTrim(double rowsOrShare, long count) {
        return (long) (rowsOrShare < 1 ? SoftMethod.rowsOutside(rowsOrShare, count) : rowsOrShare);
    }

    public abstract Settings settingsOf(Solver solver);

    public abstract Rows rowsOf(BallSet set);

    public abstract BallSet setOf(Rows rows);

    public abstract Csr rowsOf(SparseRows rows);

    public abstract SupportRows supportOf(RbfBall ball);

    public abstract Mesh meshOf(Faces faces);

    public abstract Faces facesOf(Mesh mesh);

    /** Where the support of a live ball or of a group's lies among its own rows, or null for any other answer. */
    public abstract long @Nullable [] positionsOf(Answer answer);

    public abstract Asked askedOf(Statistics statistics);

    /** Of {@code EnclosingBalls} or {@code GeoCircles}. */
    public abstract RowGroups groupsOf(Answer answer);

    public abstract EnclosingBall solve(Solver solver, RemoteSource source);

    public abstract SoftBall solveSoft(Solver solver, RemoteSource source, double share);

    public abstract TrimmedBall solveTrimmed(Solver solver, RemoteSource source, long k);

    public abstract Cover cover(Solver solver, RemoteSource source, int k);
}
