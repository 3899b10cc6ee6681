package io.enball.internal.dispatch;

import io.enball.internal.scan.RemoteSource;
import io.enball.internal.scan.SoftSource;

/** The entry for enball-spark. */
public final class Remote {
    private Remote() {}

    /** The smallest ball around rows that other machines hold. */
    public static <B> B solve(Configured<B, ?> solver, RemoteSource source) {
        return solver.answers.ball(Dispatch.solve(solver.settings, source));
    }

    /** Their soft ball. Its lists of rows hold only the band's. */
    public static <S, R extends SoftSource & RemoteSource> S solveSoft(
            Configured<?, S> solver, R source, double share, boolean hasRadii) {
        return solver.answers.softBall(SoftDispatch.solve(solver.settings, source, share, hasRadii));
    }

    /** A solver's settings, to take to another machine. */
    public static Settings settingsOf(Configured<?, ?> solver) {
        solver.settings.requireAuto("on a cluster", "needs hundreds of passes");
        return solver.settings;
    }
}
