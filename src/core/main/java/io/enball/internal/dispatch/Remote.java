package io.enball.internal.dispatch;

import io.enball.BallSet;
import io.enball.Cover;
import io.enball.EnclosingBall;
import io.enball.SoftBall;
import io.enball.Solver;
import io.enball.TrimmedBall;
import io.enball.internal.rows.Rows;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The entry for enball-spark and for Python, which keeps what they need of a solver out of the public API. */
public abstract class Remote {
    private static @Nullable Remote entry;

    /** The solver's class does this as it loads, so it has happened wherever there is a solver. */
    public static void register(Remote solvers) {
        entry = solvers;
    }

    public static Remote entry() {
        return Objects.requireNonNull(entry);
    }

    /** A solver's settings, to take to another machine. */
    public abstract Settings settingsOf(Solver solver);

    /** A set's rows. */
    public abstract Rows rowsOf(BallSet set);

    /** The smallest ball around rows that other machines hold. */
    public abstract EnclosingBall solve(Solver solver, RemoteSource source);

    /** Their soft ball. Its lists of rows hold only the band's. */
    public abstract SoftBall solveSoft(Solver solver, RemoteSource source, double share, boolean hasRadii);

    /** Their trimmed ball. Only its figures are whole, and not its lists of rows. */
    public abstract TrimmedBall solveTrimmed(Solver solver, RemoteSource source, long k);

    /** Their cover, which does not say which ball each row is in. */
    public abstract Cover cover(Solver solver, RemoteSource source, int k);
}
