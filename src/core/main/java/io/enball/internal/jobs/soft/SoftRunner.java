package io.enball.internal.jobs.soft;

import io.enball.internal.ball.proof.Context;
import io.enball.internal.ball.proof.Incumbent;
import io.enball.internal.ball.proof.Promise;
import io.enball.internal.ball.proof.Solution;
import io.enball.internal.ball.proof.Witnesses;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.jobs.common.BallRunner;
import io.enball.internal.jobs.common.Job;
import io.enball.internal.jobs.common.RemoteSource;
import io.enball.internal.jobs.rank.RankedSource;

/** Finds a soft ball, here or on other machines. */
public final class SoftRunner {
    /** Squaring the roots of F and D costs this much of the tolerance. */
    private static final double SQUARING = 0x1p-50;

    private SoftRunner() {}

    public static Solution solve(Job job, Rows rows, double share) {
        check(share);
        return SoftMethod.rowsOutside(share, rows.count()) <= 1
                ? ordinary(job, BallRunner.ball(job, rows, null, stricter(job)))
                : job.ranking(rows, stricter(job), (source, context) -> solve(job, source, share, context));
    }

    public static Solution solve(Job job, RemoteSource source, double share) {
        check(share);
        return SoftMethod.rowsOutside(share, source.count()) <= 1
                ? ordinary(job, BallRunner.ball(job, source, stricter(job)))
                : job.remotely(source, stricter(job), context -> solve(job, source, share, context));
    }

    public static void check(double share) {
        if (!(share >= 0 && share < 1)) {
            throw new IllegalArgumentException("the share of rows outside must be between 0 and 1, not " + share);
        }
    }

    private static double stricter(Job job) {
        return Math.max(job.tolerance() - SQUARING, job.tolerance() / 2);
    }

    private static Solution solve(Job job, RankedSource source, double share, Context context) {
        SoftMethod method = new SoftMethod(source, share, context);
        method.solve();
        return squared(job, context.best(), method.radius(), method.outside());
    }

    private static Solution ordinary(Job job, Incumbent ball) {
        return squared(job, ball, ball.radius(), new long[0]);
    }

    /** The method works with the roots of F and D. Their squares leave the range of doubles long before the data does. */
    private static Solution squared(Job job, Incumbent roots, double radius, long[] outside) {
        boolean proved = Promise.isProved(roots, stricter(job));
        double objective = roots.radius() == 0 ? 0 : Math.nextUp(roots.radius() * roots.radius()),
                bound = Math.max(0, Math.nextDown(roots.lowerBound() * roots.lowerBound()));
        if (objective == Double.POSITIVE_INFINITY) {
            throw new IllegalArgumentException(
                    "the answer cannot be represented: F, a squared distance, is larger than the largest double");
        }
        boolean keptDigits = objective >= Double.MIN_NORMAL
                || Promise.isKept(roots.center(), Math.sqrt(objective), Math.sqrt(bound), job.tolerance());
        return Solution.leavingOut(
                roots.center(),
                radius,
                objective,
                Witnesses.one(bound, roots.support(), roots.weights()),
                outside,
                proved && keptDigits);
    }

    /** Of the soft ball that leaves out so many points, on the way to a job's answer. */
    public static double[] center(Job job, Rows points, double outside, double tolerance) {
        return job.part(true).ranking(points, tolerance, (source, context) -> {
            new SoftMethod(source, outside / points.count(), context).solve();
            return context.best().center();
        });
    }
}
