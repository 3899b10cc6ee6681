package io.enball.internal.jobs;

import io.enball.internal.engine.warmup.Gates;
import io.enball.internal.ball.proof.Context;
import io.enball.internal.jobs.rbf.WeightLimits;
import io.enball.internal.jobs.rbf.Entries;
import io.enball.internal.jobs.rbf.Gamma;
import io.enball.internal.jobs.rbf.KernelModel;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.Validation;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Finds a ball in a feature space: of the Gaussian kernel over dense or sparse rows, or of a given matrix. */
final class KernelDispatch {
    private KernelDispatch() {}

    static KernelModel solve(Job job) {
        Amount.KernelShare asked = job.request().amount(Amount.KernelShare.class);
        SoftDispatch.check(asked.share());
        Data data = job.request().data();
        if (data instanceof Data.Sparse sparse) {
            return run(
                    job,
                    null,
                    sparse.rows().count(),
                    (caps, context) -> KernelModel.of(sparse.rows(), gamma(asked), caps, context));
        }
        if (data instanceof Data.Matrix matrix) {
            Entries entries = matrix.entries();
            return run(
                    job, entries.stored(), entries.size(), (caps, context) -> KernelModel.of(entries, caps, context));
        }
        Rows rows = job.request().rows();
        // Every row meets every support row.
        Gates.expect(asked.share() * rows.count() * rows.count() * rows.dimension());
        return run(job, rows, rows.count(), (caps, context) -> KernelModel.of(rows, gamma(asked), caps, context));
    }

    private static Gamma gamma(Amount.KernelShare asked) {
        return Objects.requireNonNull(asked.gamma());
    }

    /** {@code memory} is what may fail, or belong to one thread. */
    private static KernelModel run(
            Job job, @Nullable Rows memory, long count, BiFunction<WeightLimits, Context, KernelModel> method) {
        if (count < 1 || count > Validation.MAX_COUNT) {
            throw new IllegalArgumentException(
                    "a kernel's ball takes from 1 to " + Validation.MAX_COUNT + " rows, not " + count);
        }
        Amount.KernelShare asked = job.request().amount(Amount.KernelShare.class);
        WeightLimits caps = WeightLimits.of(asked.share(), (int) count, asked.rowWeights());
        return job.reading(memory, count, job.tolerance(), context -> method.apply(caps, context));
    }
}
