package io.enball.internal.ball.paper;

import io.enball.internal.engine.kernel.ArrayKernel;
import io.enball.internal.engine.linear.ConjugateGradients;
import io.enball.internal.engine.scan.RowPasses;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * Conjugate gradients within the span of the gradient and the offsets x - c_i of S, which their iterates never leave.
 * The steps are those of the whole space, but each costs |S|^2 in place of 2 |S| n. The offsets' dot products are kept
 * from one Newton step to the next.
 */
final class SpanSolver {
    /** In fewer dimensions a product costs too little to matter. The largest matrices take 64 MiB. */
    private static final int MIN_DIMENSION = 128, MAX_ROWS = 2048;

    private static final int RANGE_ROWS = 64;

    private final double[] origin;
    private int[] rows = {};

    /** (origin - c_i) . (origin - c_j) for j <= i. */
    private double[][] kept = {};

    /** The products that were taken in the whole space since this was last used. They show what it could save. */
    private long credit;

    SpanSolver(int dimension) {
        origin = new double[dimension];
    }

    /** What the Hessian of section 3.2 is made of, at x. */
    @SuppressWarnings("ArrayRecordComponent") // A bundle of views, never compared.
    record Hessian(
            ActiveRows offsets,
            int[] rows,
            int count,
            double[] rankWeights,
            double diagonal,
            double mu,
            double[] x,
            double[] gradient) {}

    /** Whether it is likely to be the quicker way. A row that is new to S costs half a product. */
    boolean suits(Hessian h) {
        if (origin.length < MIN_DIMENSION || h.count() > Math.min(MAX_ROWS, origin.length)) {
            return false;
        }
        return Arrays.stream(indicesOf(h)).filter(index -> index < 0).count() / 2 + 2 <= credit;
    }

    void noteSteps(int steps, boolean inSpan) {
        credit = inSpan ? Math.max(credit / 2, steps) : credit + steps;
    }

    /** Where each row of S was in the last step, or -1. */
    private int[] indicesOf(Hessian h) {
        int[] indices = new int[h.count()];
        Arrays.setAll(indices, p -> Math.max(-1, Arrays.binarySearch(rows, h.rows()[p])));
        return indices;
    }

    /** As {@link ConjugateGradients#solve}. A vector is its coefficients, followed by its dot products with the same basis. */
    int solve(Hessian h, double eta, double[] d, BooleanSupplier giveUp) {
        RowPasses passes = h.offsets().passes();
        ArrayKernel arrays = passes.arrays();
        int k = h.count(), size = k + 1;
        double[][] gram = gram(h);
        double[] gradient = new double[2 * size], solution = new double[2 * size];
        gradient[k] = 1;
        System.arraycopy(gram[k], 0, gradient, size, size);
        int steps = ConjugateGradients.solve(
                (v, into) -> {
                    for (int p = 0; p < k; p++) {
                        into[p] = h.diagonal() * v[p] + h.rankWeights()[p] * v[size + p];
                    }
                    into[k] = h.diagonal() * v[k] - v[size + k] / h.mu();
                    passes.forRanges(size, RANGE_ROWS, (long) size * size, (kernel, chunk, from, to) -> {
                        for (int p = from; p < to; p++) {
                            into[size + p] = kernel.arrays().dot(gram[p], 0, into, 0, size);
                        }
                    });
                },
                (a, b) -> arrays.dot(a, 0, b, size, size),
                gradient,
                eta,
                solution,
                arrays,
                giveUp);
        passes.combine(h.offsets().picks(), solution, k, h.x(), d);
        arrays.addScaled(solution[k], h.gradient(), d, d.length);
        return steps;
    }

    /** The dot products of the offsets and, last, the gradient. */
    private double[][] gram(Hessian h) {
        RowPasses passes = h.offsets().passes();
        int k = h.count();
        double[] shift = follow(h), along = new double[k];
        passes.slopes(h.offsets().picks(), k, origin, shift, along);
        double shiftSquared = passes.arrays().dot(shift, shift);
        double[][] gram = new double[k + 1][k + 1];
        passes.slopes(h.offsets().picks(), k, h.x(), h.gradient(), gram[k]);
        gram[k][k] = passes.arrays().dot(h.gradient(), h.gradient());
        for (int i = 0; i < k; i++) {
            for (int j = 0; j <= i; j++) {
                gram[i][j] = kept[i][j] + (along[i] + along[j] + shiftSquared);
                gram[j][i] = gram[i][j];
            }
            gram[i][k] = gram[k][i];
        }
        return gram;
    }

    /** Brings the kept products up to date with S, and returns x less their origin. */
    private double[] follow(Hessian h) {
        double[] shift = h.x().clone();
        ArrayKernel arrays = h.offsets().passes().arrays();
        arrays.addScaled(-1, origin, shift, shift.length);
        // From far away, the products would cancel.
        if (rows.length == 0 || !(arrays.dot(shift, shift) < kept[0][0] / 4)) {
            System.arraycopy(h.x(), 0, origin, 0, origin.length);
            Arrays.fill(shift, 0);
            rows = new int[0];
        }
        int[] indices = indicesOf(h);
        double[][] products = new double[h.count()][];
        for (int i = 0; i < products.length; i++) {
            products[i] = new double[i + 1];
            for (int j = 0; j <= i && indices[i] >= 0; j++) {
                products[i][j] = indices[j] < 0 ? 0 : kept[indices[i]][indices[j]];
            }
        }
        for (int i = 0; i < products.length; i++) {
            if (indices[i] < 0) {
                addRow(h, i, products);
            }
        }
        rows = Arrays.copyOf(h.rows(), h.count());
        kept = products;
        return shift;
    }

    private void addRow(Hessian h, int i, double[][] products) {
        RowPasses passes = h.offsets().passes();
        double[] offset = new double[origin.length], dots = new double[products.length];
        passes.rows().copyRow(h.offsets().picks()[i], offset, 0);
        Arrays.setAll(offset, j -> origin[j] - offset[j]);
        // With nothing kept, the later rows bring their own products with this one.
        int count = rows.length == 0 ? i + 1 : products.length;
        passes.slopes(h.offsets().picks(), count, origin, offset, dots);
        for (int j = 0; j < count; j++) {
            products[Math.max(i, j)][Math.min(i, j)] = dots[j];
        }
    }
}
