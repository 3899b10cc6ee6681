package io.enball.internal.jobs.rbf;

import io.enball.internal.ball.proof.Context;
import io.enball.internal.engine.rows.Csr;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.Validation;
import io.enball.internal.engine.warmup.Gates;
import io.enball.internal.jobs.common.Job;
import io.enball.internal.jobs.soft.SoftRunner;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Finds a ball in a feature space: of the Gaussian kernel over dense or sparse rows, or of a given matrix. */
public final class KernelRunner {
    /** The share of the rows' weight that may lie outside. With no weights, each row has 1. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Share(double nu, double @Nullable [] rowWeights) {}

    private KernelRunner() {}

    public static KernelModel solve(Job job, Rows rows, Gamma gamma, Share share) {
        // Every row meets every support row.
        Gates.expect(share.nu() * rows.count() * rows.count() * rows.dimension());
        return run(job, rows, rows.count(), share, (limits, context) -> KernelModel.of(rows, gamma, limits, context));
    }

    public static KernelModel solve(Job job, Csr rows, Gamma gamma, Share share) {
        return run(job, null, rows.count(), share, (limits, context) -> KernelModel.of(rows, gamma, limits, context));
    }

    public static KernelModel solve(Job job, Entries matrix, Share share) {
        return run(
                job,
                matrix.stored(),
                matrix.size(),
                share,
                (limits, context) -> KernelModel.of(matrix, limits, context));
    }

    /** {@code memory} is what may fail, or belong to one thread. */
    private static KernelModel run(
            Job job,
            @Nullable Rows memory,
            long count,
            Share share,
            BiFunction<WeightLimits, Context, KernelModel> method) {
        SoftRunner.check(share.nu());
        if (count < 1 || count > Validation.MAX_COUNT) {
            throw new IllegalArgumentException(
                    "a kernel's ball takes from 1 to " + Validation.MAX_COUNT + " rows, not " + count);
        }
        WeightLimits limits = WeightLimits.of(share.nu(), (int) count, share.rowWeights());
        return job.reading(memory, count, job.tolerance(), context -> method.apply(limits, context));
    }
}
