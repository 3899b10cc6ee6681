package io.enball;

import io.enball.internal.engine.kernel.Sum;
import io.enball.internal.entry.Outcome;
import io.enball.internal.jobs.rbf.KernelModel;

/**
 * The {@link SoftBall soft ball} in the feature space of a {@link KernelMatrix}. It is immutable, and its methods return copies.
 *
 * <p>The centre is the weighted mean of the support's images. With g_i = sum_j w_j K(i, j) and q = sum_i w_i g_i, row i lies at the
 * squared distance K(i, i) - 2 g_i + q from it. F is the mean of the k = nu m largest of those, and no centre has an F under
 * D = sum_i w_i K(i, i) - q. If the diagonal varies, this is not the one-class SVM.
 */
public final class KernelBall implements Answer {
    private final KernelModel model;
    private final Status status;
    private final Statistics statistics;

    KernelBall(Outcome<KernelModel> found) {
        model = found.answer();
        status = found.status();
        statistics = new Statistics(found);
    }

    /** See {@link RbfBall#radius()}. */
    public double radius() {
        return model.proof().radius();
    }

    /** The rows that lie outside, counted from 0, in ascending order. */
    public long[] outside() {
        return model.proof().outside().clone();
    }

    /** F, rounded up. For the hard ball it is the square of the radius. */
    public double objective() {
        return model.proof().objective();
    }

    /** D, rounded down: see {@link RbfBall#lowerBound()}. */
    public double lowerBound() {
        return model.proof().lowerBound();
    }

    /** Every row that has weight, counted from 0, in ascending order. */
    public long[] support() {
        return model.proof().support().clone();
    }

    /** The weight of each support row. They are positive, and sum to 1 within rounding. */
    public double[] weights() {
        return model.proof().weights().clone();
    }

    /**
     * A point's distance from the centre, less the radius, so it is positive outside.
     *
     * @param withItself K(x, x)
     * @param withSupport K(x, c) for each row c of the {@link #support()}
     */
    public double score(double withItself, double[] withSupport) {
        double[] weights = model.proof().weights();
        if (withSupport.length != weights.length) {
            throw new IllegalArgumentException(
                    "the support has " + weights.length + " rows, but there are " + withSupport.length + " entries");
        }
        Sum squared = new Sum();
        squared.add(withItself);
        squared.add(model.centerSquared());
        for (int p = 0; p < weights.length; p++) {
            squared.add(-2 * weights[p] * withSupport[p]);
        }
        if (!Double.isFinite(squared.value())) {
            throw new IllegalArgumentException("the kernel's entries must be finite");
        }
        return Math.sqrt(Math.max(0, squared.value())) - radius();
    }

    /** How the solve ended. {@link Status#OPTIMAL} compares the roots of F and D, as for an {@link RbfBall#status() RBF ball}. */
    @Override
    public Status status() {
        return status;
    }

    @Override
    public Statistics statistics() {
        return statistics;
    }

    @Override
    public String toString() {
        return "KernelBall[" + status + ", radius=" + radius() + ", outside="
                + model.proof().outside().length + " rows, support="
                + model.proof().support().length + " rows, objective=" + objective() + ", lowerBound=" + lowerBound()
                + "]";
    }
}
