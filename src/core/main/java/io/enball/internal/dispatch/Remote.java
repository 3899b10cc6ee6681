package io.enball.internal.dispatch;

import io.enball.internal.scan.RemoteSource;

/** The entry for enball-spark. */
public final class Remote {
    private Remote() {}

    /** The smallest ball around rows that other machines hold. */
    public static <B> B solve(Configured<B> solver, RemoteSource source) {
        return solver.answers.ball(Dispatch.solve(solver.settings, source));
    }
}
