package io.enball.internal.jobs;

import io.enball.internal.ball.auto.Start;
import io.enball.internal.jobs.cover.FarthestFirst;
import io.enball.internal.jobs.cover.Goal;
import io.enball.internal.jobs.rbf.Gamma;
import io.enball.internal.jobs.soft.SoftMethod;
import org.jspecify.annotations.Nullable;

/** What a job is asked for, beside its data. The ordinary ball needs none, unless it has a start. */
public sealed interface Amount {
    /** An earlier answer, or for the paper's methods any point. */
    record From(Start start) implements Amount {}

    /** The share of the rows that may lie outside. */
    record Share(double share) implements Amount {}

    /** The same in a feature space. A given matrix has no gamma. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record KernelShare(double share, @Nullable Gamma gamma, double @Nullable [] rowWeights) implements Amount {}

    /** The number of rows to leave out. */
    record Trim(long k) implements Amount {
        /** So many rows, or a share of them if that is under 1. */
        public static Trim of(double rowsOrShare, long count) {
            return new Trim((long) (rowsOrShare < 1 ? SoftMethod.rowsOutside(rowsOrShare, count) : rowsOrShare));
        }
    }

    record Balls(Goal goal) implements Amount {}

    record Spread(FarthestFirst.Request picks) implements Amount {}
}
