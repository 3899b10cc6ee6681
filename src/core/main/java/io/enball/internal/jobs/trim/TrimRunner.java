package io.enball.internal.jobs.trim;

import io.enball.internal.ball.proof.Context;
import io.enball.internal.ball.proof.Solution;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.jobs.common.BallRunner;
import io.enball.internal.jobs.common.Job;
import io.enball.internal.jobs.common.RemoteSource;
import io.enball.internal.jobs.rank.RankedSource;

/** Finds a trimmed ball, here or on other machines. */
public final class TrimRunner {
    private TrimRunner() {}

    public static Solution solve(Job job, Rows rows, long k) {
        begin(job, k, rows.count());
        return k == 0
                ? BallRunner.solve(job, rows, null)
                : job.ranking(rows, job.tolerance(), (source, context) -> solve(job, source, k, context));
    }

    public static Solution solve(Job job, RemoteSource source, long k) {
        begin(job, k, source.count());
        return k == 0
                ? BallRunner.solve(job, source)
                : job.remotely(source, job.tolerance(), context -> solve(job, source, k, context));
    }

    private static Solution solve(Job job, RankedSource source, long k, Context context) {
        return new TrimMethod(source, k, new TrimParts(job), context).solve();
    }

    public static void begin(Job job, long k, long count) {
        if (k < 0 || k >= count) {
            throw new IllegalArgumentException(
                    k < 0
                            ? "the number of rows to leave out must not be negative, but is " + k
                            : "leaving out " + k + " of " + count + " rows leaves none");
        }

        job.markSearch();
    }
}
