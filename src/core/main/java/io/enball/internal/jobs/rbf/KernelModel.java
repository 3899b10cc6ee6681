package io.enball.internal.jobs.rbf;

import io.enball.internal.ball.proof.Context;
import io.enball.internal.ball.proof.Found;
import io.enball.internal.engine.rows.Csr;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.Validation;
import io.enball.internal.engine.scan.Batch;
import io.enball.internal.jobs.rank.HeldRows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A ball in a feature space, found from each kind of input by the one method.
 *
 * @param proved whether the proof closes the gap
 * @param support the support's own values, or null for a given matrix
 * @param gamma NaN for a given matrix
 * @param centerSquared the centre's inner product with itself
 */
public record KernelModel(
        RbfProof proof, boolean proved, @Nullable SupportRows support, double gamma, double centerSquared)
        implements Found {
    public static KernelModel of(Rows rows, Gamma wanted, WeightLimits caps, Context context) {
        Moments moments = Moments.of(rows, caps);
        double gamma = wanted.of(moments);
        Sums exact = new ExactSums(context.passesOver(rows), rows, gamma);
        FloatSums floats = new FloatSums(context.passesOver(rows), moments.mean(), gamma);
        RbfProof proof = new RbfMethod(exact, floats.isUseful() ? floats : exact, caps, context).solve();
        if ((long) proof.support().length * rows.dimension() > Validation.MAX_COUNT) {
            throw new IllegalArgumentException("the support's " + proof.support().length
                    + " rows are too many to copy; choose a smaller share or gamma");
        }
        Rows copies =
                HeldRows.of(new Batch(proof.support(), rows, proof.support())).rows();
        return gaussian(proof, new SupportRows(copies, null), gamma, context);
    }

    public static KernelModel of(Csr rows, Gamma wanted, WeightLimits caps, Context context) {
        rows.check();
        double gamma = wanted.of(Moments.of(rows, caps));
        Sums sums = new SparseSums(rows, rows, gamma, context.kernels(), context.workers());
        RbfProof proof = new RbfMethod(sums, sums, caps, context).solve();
        return gaussian(
                proof, new SupportRows(null, rows.copy(supportOf(proof), 0, proof.support().length)), gamma, context);
    }

    private static KernelModel gaussian(RbfProof proof, SupportRows support, double gamma, Context context) {
        return new KernelModel(proof, proof.closes(context.tolerance()), support, gamma, 1 - proof.spread());
    }

    public static KernelModel of(Entries entries, WeightLimits caps, Context context) {
        MatrixChecks checks = new MatrixChecks(entries);
        Sums sums = new MatrixSums(entries, checks, context.workers());
        checks.checkDefinite(RowLists.range(entries.size()), context.kernels().arrays());
        RbfProof found = new RbfMethod(sums, sums, caps, context).solve(), proof = found.times(sums.unit());
        int[] support = supportOf(proof);
        checks.checkDefinite(support, context.kernels().arrays());
        double meanSquare =
                context.kernels().arrays().dot(RowLists.valuesAt(support, checks.diagonal()), proof.weights());
        return new KernelModel(proof, found.closes(context.tolerance()), null, Double.NaN, meanSquare - proof.spread());
    }

    private static int[] supportOf(RbfProof proof) {
        return Arrays.stream(proof.support()).mapToInt(row -> (int) row).toArray();
    }
}
