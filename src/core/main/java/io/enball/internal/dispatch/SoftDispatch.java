package io.enball.internal.dispatch;

import io.enball.internal.proof.Context;
import io.enball.internal.proof.Incumbent;
import io.enball.internal.proof.Promise;
import io.enball.internal.proof.Solution;
import io.enball.internal.proof.Witnesses;
import io.enball.internal.rbf.Moments;
import io.enball.internal.rbf.RbfMethod;
import io.enball.internal.rbf.RbfProof;
import io.enball.internal.rows.Rows;
import io.enball.internal.rows.Validation;
import io.enball.internal.scan.Batch;
import io.enball.internal.scan.HeldRows;
import io.enball.internal.scan.RankedSource;
import io.enball.internal.soft.SoftMethod;
import java.util.function.ToDoubleFunction;

/** Finds a soft ball, here or on other machines. */
public final class SoftDispatch {
    /** Squaring the roots of F and D costs this much of the tolerance. */
    private static final double SQUARING = 0x1p-50;

    private SoftDispatch() {}

    public static Solution solve(Job job, Rows rows, double share) {
        check(job.settings(), share, rows.hasRadii());
        return SoftMethod.rowsOutside(share, rows.count()) <= 1
                ? ordinary(job, Dispatch.ball(job, rows, null, stricter(job)))
                : job.ranking(rows, stricter(job), (source, context) -> solve(job, source, share, context));
    }

    public static Solution solve(Job job, RemoteSource source, double share, boolean hasRadii) {
        check(job.settings(), share, hasRadii);
        return SoftMethod.rowsOutside(share, source.count()) <= 1
                ? ordinary(job, Dispatch.ball(job, source, stricter(job)))
                : job.remotely(source, stricter(job), context -> solve(job, source, share, context));
    }

    /** An RBF ball, its gamma, and the values of its support. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Model(double gamma, RbfProof proof, double[] supportValues) {}

    public static Model solveRbf(Job job, Rows rows, ToDoubleFunction<Moments> gammaFor, double share) {
        check(job.settings(), share, false);
        return job.ranking(rows, job.tolerance(), (source, context) -> {
            Moments moments = Moments.of(rows);
            double gamma = gammaFor.applyAsDouble(moments);
            RbfProof proof = new RbfMethod(rows, moments.mean(), gamma, share, context).solve();
            if ((long) proof.support().length * rows.dimension() > Validation.MAX_COUNT) {
                throw new IllegalArgumentException("the support's " + proof.support().length
                        + " rows are too many to copy; choose a smaller share or gamma");
            }
            return new Model(
                    gamma,
                    proof,
                    HeldRows.of(new Batch(proof.support(), rows, proof.support()))
                            .values());
        });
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
}
