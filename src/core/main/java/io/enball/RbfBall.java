package io.enball;

import io.enball.internal.engine.rows.Csr;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.entry.Outcome;
import io.enball.internal.jobs.rbf.KernelModel;
import io.enball.internal.jobs.rbf.RbfProof;
import io.enball.internal.jobs.rbf.RbfScores;
import io.enball.internal.jobs.rbf.SupportRows;
import java.io.InvalidObjectException;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The {@link SoftBall soft ball} in the feature space of K(a, b) = exp(-gamma |a - b|^2). It is support vector data description, and has the
 * boundary of the one-class SVM with the same nu. It owns a copy of its support rows. It is immutable, and its methods return copies.
 *
 * <p>The centre is the weighted mean of the support's images. With g_i = sum_j w_j K(c_i, c_j) and q = sum_i w_i g_i, a row lies at the
 * squared distance 1 - 2 g_i + q from it. F is the mean of the k = nu m largest of those, and no centre has an F under D = 1 - q. With row weights, k is nu times their total, and each row counts by its weight.
 */
public final class RbfBall implements Answer, Serializable {
    private static final long serialVersionUID = 1;

    private final double gamma, spread, radius, objective, lowerBound;
    private final long[] outside, support;
    private final double[] weights, supportValues;
    private final Status status;
    private final Statistics statistics;

    /** For sparse rows, where {@link #supportValues} has only the values that are stored. Otherwise null, null and 0. */
    private final int @Nullable [] supportStarts, supportColumns;

    private final int sparseDimension;

    /** If not, the first score works it out. */
    private final boolean spreadIsExact;

    private transient volatile @Nullable Double exactSpread;

    RbfBall(Outcome<KernelModel> found) {
        this(
                found.answer().gamma(),
                found.answer().proof(),
                Objects.requireNonNull(found.answer().support()),
                found.status(),
                new Statistics(found));
    }

    private RbfBall(double gamma, RbfProof proof, SupportRows rows, Status status, Statistics statistics) {
        Csr.Copy sparse = rows.sparse();
        supportStarts = sparse == null ? null : sparse.starts();
        supportColumns = sparse == null ? null : sparse.columns();
        sparseDimension = sparse == null ? 0 : sparse.dimension();
        spreadIsExact = proof.spreadIsExact();
        this.gamma = gamma;
        spread = proof.spread();
        radius = proof.radius();
        objective = proof.objective();
        lowerBound = proof.lowerBound();
        outside = proof.outside();
        support = proof.support();
        weights = proof.weights();
        supportValues = rows.values();
        this.status = status;
        this.statistics = statistics;
    }

    /** The kernel's gamma. */
    public double gamma() {
        return gamma;
    }

    /** The (floor(k) + 1)-th largest distance from the centre, rounded up, or for k up to 1 the largest. At most k rows lie outside, in exact arithmetic. */
    public double radius() {
        return radius;
    }

    /** The rows that lie outside, counted from 0, in ascending order. */
    public long[] outside() {
        return outside.clone();
    }

    /** F, rounded up. */
    public double objective() {
        return objective;
    }

    /** D, rounded down. If the solve was cut short, the largest weight may exceed 1 / k. D is then divided by k times that weight. */
    public double lowerBound() {
        return lowerBound;
    }

    /** Every row that has weight, counted from 0, in ascending order. */
    public long[] support() {
        return support.clone();
    }

    /** The weight of each support row. They are positive, and sum to 1 within rounding. */
    public double[] weights() {
        return weights.clone();
    }

    /** The coordinates of each support row. Those of sparse rows are written out in full, zeros and all. */
    public double[][] supportVectors() {
        int n = supportRows().dimension();
        double[][] vectors = new double[support.length][n];
        for (int p = 0; p < vectors.length; p++) {
            if (supportStarts == null || supportColumns == null) {
                System.arraycopy(supportValues, p * n, vectors[p], 0, n);
            } else {
                for (int at = supportStarts[p]; at < supportStarts[p + 1]; at++) {
                    vectors[p][supportColumns[at]] = supportValues[at];
                }
            }
        }
        return vectors;
    }

    SupportRows supportRows() {
        return supportStarts == null || supportColumns == null
                ? new SupportRows(
                        Rows.of(supportValues, null, support.length, supportValues.length / support.length), null)
                : new SupportRows(null, new Csr.Copy(supportStarts, supportColumns, supportValues, sparseDimension));
    }

    /**
     * Each point's distance from the centre in feature space, less the radius, so it is positive outside. It runs on the solver's pool.
     *
     * @throws IllegalArgumentException for rows of another dimension, for radii, or for a value that is not finite
     */
    public double[] score(BallSet points) {
        return scorer().of(points.rows(), spread(), radius);
    }

    /** The same for sparse rows, whichever form the ball was found from. */
    public double[] score(SparseRows points) {
        return scorer().of(points.rows(), spread(), radius);
    }

    private RbfScores scorer() {
        return new RbfScores(supportRows(), weights, gamma, statistics.workers());
    }

    private double spread() {
        Double known = spreadIsExact ? Double.valueOf(spread) : exactSpread;
        if (known == null) {
            known = scorer().spread();
            exactSpread = known;
        }
        return known;
    }

    /** How the solve ended. {@link Status#OPTIMAL} means that the root of F exceeds that of D by at most the tolerance times itself, plus 1e-30. */
    @Override
    public Status status() {
        return status;
    }

    @Override
    public Statistics statistics() {
        return statistics;
    }

    /** The copies keep the ball immutable, whatever else the stream refers to. */
    private Object readResolve() throws InvalidObjectException {
        if (outside == null
                || support == null
                || weights == null
                || supportValues == null
                || status == null
                || statistics == null
                || support.length == 0
                || support.length != weights.length
                || !hasWholeRows()) {
            throw new InvalidObjectException("the stream holds no whole RBF ball");
        }
        double[] values = supportValues.clone();
        return new RbfBall(
                gamma,
                new RbfProof(spread, spreadIsExact, objective, lowerBound, radius, outside(), support(), weights()),
                supportStarts == null || supportColumns == null
                        ? supportRows()
                        : new SupportRows(
                                null,
                                new Csr.Copy(supportStarts.clone(), supportColumns.clone(), values, sparseDimension)),
                status,
                statistics);
    }

    private boolean hasWholeRows() {
        if (supportStarts == null || supportColumns == null) {
            return supportValues.length > 0 && supportValues.length % support.length == 0;
        }
        try {
            supportRows().compressed().view().check();
            return supportStarts.length == support.length + 1;
        } catch (IllegalArgumentException broken) {
            return false;
        }
    }

    @Override
    public String toString() {
        return "RbfBall[" + status + ", gamma=" + gamma + ", radius=" + radius + ", outside=" + outside.length
                + " rows, support=" + support.length + " rows, objective=" + objective + ", lowerBound=" + lowerBound
                + "]";
    }
}
