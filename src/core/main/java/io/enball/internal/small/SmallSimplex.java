package io.enball.internal.small;

import io.enball.internal.linear.Sum;
import io.enball.internal.proof.Incumbent;

/**
 * At most n + 1 points with positive weights, whose weighted mean is the centre of their smallest ball. It is the
 * finish's pivot step for points, in so few dimensions that starting each step afresh is quickest.
 */
final class SmallSimplex {
    /** An edge is dependent if its squared distance from the others' span is under this share of its own square. */
    private static final double DEPENDENT = 1e-13;

    private static final double U = 0x1.01p-53;

    private final int dimension;

    /** The most points, counting one that is entering. */
    private final int width;

    private final double[] points;
    private final int[] rows;
    private final double[] weights;
    private final double[] center;

    /** L D L^T of the Gram matrix of the edges from point 0, with D on the diagonal; row 0 is unused. */
    private final double[] factor;

    private final double[] solution;
    private int size;
    private double radius;

    SmallSimplex(int dimension) {
        this.dimension = dimension;
        width = dimension + 2;
        points = new double[width * dimension];
        rows = new int[width];
        weights = new double[width];
        center = new double[dimension];
        factor = new double[width * width];
        solution = new double[width];
    }

    /** Adds a point that lies outside the ball. Returns false if rounding got in the way. */
    boolean enter(int row, double[] point) {
        for (int j = 0; j < dimension; j++) {
            points[size * dimension + j] = point[j];
        }
        rows[size] = row;
        weights[size] = size == 0 ? 1 : 0;
        size++;
        for (boolean arrived = false; !arrived; ) {
            int independent = factorEdges();
            if (independent < size - 1) {
                return false;
            }
            int leaving = independent == size ? stepToCircumcenter() : stepAlongDependency();
            arrived = leaving < 0;
            if (!arrived) {
                if (size == 1) {
                    return false;
                }
                drop(leaving);
            }
        }
        locate();
        return rows[size - 1] == row && Double.isFinite(radius);
    }

    /** Returns how many points, from the first, are independent. It leaves half each edge's square in the solution. */
    private int factorEdges() {
        for (int p = 1; p < size; p++) {
            double length = edgeProduct(p, p), pivot = length;
            for (int q = 1; q < p; q++) {
                double entry = edgeProduct(p, q);
                for (int k = 1; k < q; k++) {
                    entry -= factor[p * width + k] * factor[q * width + k] * factor[k * width + k];
                }
                factor[p * width + q] = entry / factor[q * width + q];
                pivot -= factor[p * width + q] * entry;
            }
            if (p > dimension || !(pivot > DEPENDENT * length)) {
                return p;
            }
            factor[p * width + p] = pivot;
            solution[p] = length / 2;
        }
        return size;
    }

    private double edgeProduct(int p, int q) {
        double sum = 0;
        for (int j = 0; j < dimension; j++) {
            sum += (points[p * dimension + j] - points[j]) * (points[q * dimension + j] - points[j]);
        }
        return sum;
    }

    /** Returns the point whose weight reached 0 on the way, or -1. */
    private int stepToCircumcenter() {
        for (int p = 1; p < size; p++) {
            for (int q = 1; q < p; q++) {
                solution[p] -= factor[p * width + q] * solution[q];
            }
        }
        for (int p = 1; p < size; p++) {
            solution[p] /= factor[p * width + p];
        }
        solveBackward(size);
        for (int p = 0; p < size; p++) {
            solution[p] -= weights[p];
        }
        return step(1);
    }

    /** Moves weight to the last point, leaving the mean in place, and returns the first point to run out. */
    private int stepAlongDependency() {
        int last = size - 1;
        for (int q = 1; q < last; q++) {
            solution[q] = factor[last * width + q];
        }
        solveBackward(last);
        for (int p = 0; p < last; p++) {
            solution[p] = -solution[p];
        }
        solution[last] = 1;
        return step(Double.MAX_VALUE);
    }

    /** Solves with L^T, and gives point 0 what brings the sum to 1. */
    private void solveBackward(int count) {
        solution[0] = 1;
        for (int p = count - 1; p > 0; p--) {
            for (int q = p + 1; q < count; q++) {
                solution[p] -= factor[q * width + p] * solution[q];
            }
            solution[0] -= solution[p];
        }
    }

    private int step(double length) {
        int blocking = -1;
        for (int p = 0; p < size; p++) {
            if (weights[p] + length * solution[p] <= 0) {
                length = weights[p] == 0 ? 0 : weights[p] / -solution[p];
                blocking = p;
            }
        }
        for (int p = 0; p < size; p++) {
            weights[p] = Math.max(0, weights[p] + length * solution[p]);
        }
        return blocking;
    }

    private void drop(int position) {
        size--;
        for (int p = position; p < size; p++) {
            rows[p] = rows[p + 1];
            weights[p] = weights[p + 1];
            for (int j = 0; j < dimension; j++) {
                points[p * dimension + j] = points[(p + 1) * dimension + j];
            }
        }
    }

    private void locate() {
        double squared = 0;
        for (int j = 0; j < dimension; j++) {
            double offset = 0;
            for (int p = 1; p < size; p++) {
                offset += weights[p] * (points[p * dimension + j] - points[j]);
            }
            center[j] = points[j] + offset;
            squared += offset * offset;
        }
        radius = Math.sqrt(squared);
    }

    /**
     * L(w), rounded down. The variance is the sum of w_p w_q |c_p - c_q|^2 over pairs, in which nothing cancels.
     *
     * @param reach a radius that holds the points and their origin, whose shift moved each by up to 2 U of it
     */
    double provedRadius(double reach) {
        double variance = 0, total = 0;
        for (int p = 0; p < size; p++) {
            double partners = 0;
            for (int q = 0; q < p; q++) {
                double squared = 0;
                for (int j = 0; j < dimension; j++) {
                    double offset = points[p * dimension + j] - points[q * dimension + j];
                    squared += offset * offset;
                }
                partners += weights[q] * squared;
            }
            variance += weights[p] * partners;
            total += weights[p];
        }
        double bound = Math.sqrt(variance) / total * (1 - (dimension / 2.0 + 2 * size + 6) * U) - 3 * U * reach;
        return bound > 0 ? Math.nextDown(bound) : 0;
    }

    /** Gives the support in ascending order. */
    void writeProof(Incumbent best) {
        long[] support = new long[size];
        double[] ordered = new double[size];
        for (int p = 0; p < size; p++) {
            int rank = 0;
            for (int q = 0; q < size; q++) {
                rank += rows[q] < rows[p] ? 1 : 0;
            }
            support[rank] = rows[p];
            ordered[rank] = weights[p];
        }
        Sum.normalize(ordered, size);
        best.setProof(support, ordered);
    }

    boolean holds(int row) {
        for (int p = 0; p < size; p++) {
            if (rows[p] == row) {
                return true;
            }
        }
        return false;
    }

    int size() {
        return size;
    }

    double[] center() {
        return center;
    }

    double radius() {
        return radius;
    }
}
