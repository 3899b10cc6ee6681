package io.enball.internal.dispatch;

import io.enball.Status;
import io.enball.internal.proof.Context;
import io.enball.internal.proof.Promise;
import io.enball.internal.rows.Rows;
import io.enball.internal.run.Monitor;
import io.enball.internal.scan.RemoteSource;
import io.enball.internal.soft.SoftMethod;

/** Finds a soft ball, here or on other machines. */
public final class SoftDispatch {
    /** Squaring the roots of F and D costs this much of the tolerance. */
    private static final double SQUARING = 0x1p-50;

    private SoftDispatch() {}

    public static SoftOutcome solve(Settings settings, Rows rows, double share) {
        check(settings, share, rows.hasRadii());
        if (SoftMethod.rowsOutside(share, rows.count()) <= 1) {
            return ordinary(settings, Dispatch.solve(stricter(settings), rows, null));
        }
        return Ranked.run(stricter(settings), rows, settings.newMonitor(), job -> solve(settings, job, share));
    }

    public static SoftOutcome solve(Settings settings, RemoteSource source, double share, boolean hasRadii) {
        check(settings, share, hasRadii);
        Monitor monitor = settings.newMonitor();
        if (SoftMethod.rowsOutside(share, source.count()) <= 1) {
            return ordinary(settings, new Dispatch(stricter(settings), monitor).solveRemote(source));
        }
        return solve(settings, Ranked.remote(stricter(settings), source, monitor), share);
    }

    private static void check(Settings settings, double share, boolean hasRadii) {
        if (!(share > 0 && share < 1)) {
            throw new IllegalArgumentException("the share of rows outside must be between 0 and 1, not " + share);
        }
        if (hasRadii) {
            throw new IllegalArgumentException("the soft ball is for points, but these rows have radii");
        }
        settings.requireAuto("for a soft ball", "finds only enclosing balls");
    }

    private static Settings stricter(Settings settings) {
        return settings.withTolerance(Math.max(settings.tolerance() - SQUARING, settings.tolerance() / 2));
    }

    private static SoftOutcome solve(Settings settings, Ranked job, double share) {
        Context context = job.context();
        SoftMethod method = new SoftMethod(job.source(), share, context);
        Status status = Promise.statusOf(
                context.best(),
                context.tolerance(),
                method.solve() ? null : context.monitor().stop());
        Outcome roots = new Outcome(context.best(), status, status == Status.OPTIMAL, job.effort());
        return squared(settings, new SoftOutcome(roots, method.radius(), method.outside()));
    }

    private static SoftOutcome ordinary(Settings settings, Outcome ball) {
        return squared(settings, new SoftOutcome(ball, ball.best().radius(), new long[0]));
    }

    /** F and D are squares, which leave the range of doubles long before the data does. */
    private static SoftOutcome squared(Settings settings, SoftOutcome outcome) {
        if (outcome.objective() == Double.POSITIVE_INFINITY) {
            throw new IllegalArgumentException(
                    "the answer cannot be represented: F, a squared distance, is larger than the largest double");
        }
        Outcome roots = outcome.roots();
        boolean lostDigits = roots.status() == Status.OPTIMAL
                && outcome.objective() < Double.MIN_NORMAL
                && !Promise.isKept(
                        roots.best().center(),
                        Math.sqrt(outcome.objective()),
                        Math.sqrt(outcome.lowerBound()),
                        settings.tolerance());
        return lostDigits
                ? new SoftOutcome(
                        new Outcome(roots.best(), Status.APPROXIMATE, false, roots.effort()),
                        outcome.radius(),
                        outcome.outside())
                : outcome;
    }
}
