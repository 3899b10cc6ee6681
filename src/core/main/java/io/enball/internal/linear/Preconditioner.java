package io.enball.internal.linear;

import io.enball.internal.kernel.ArrayKernel;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;

/** Conjugate gradients for a matrix that is nearly a multiple of a factored one. They need few steps, or else none help. */
public final class Preconditioner {
    public static final int MOST_STEPS = 16;

    private final Cholesky factor;
    private final ArrayKernel arrays;

    /** The factor may have more unknowns than the equations do. Those are eliminated. */
    public Preconditioner(Cholesky factor, ArrayKernel arrays) {
        this.factor = factor;
        this.arrays = arrays;
    }

    /** As {@link ConjugateGradients#solve}, but d is no answer if this returns {@link #MOST_STEPS}. */
    public int solve(
            BiConsumer<double[], double[]> product, double[] g, double eta, double[] d, BooleanSupplier giveUp) {
        int n = g.length, steps = 0;
        double[] residual = g.clone(), search = new double[n], image = new double[n];
        Arrays.fill(d, 0);
        double goal = eta * eta * arrays.dot(g, g), last = Double.POSITIVE_INFINITY;
        while (steps < MOST_STEPS && !(arrays.dot(residual, residual) <= goal) && !giveUp.getAsBoolean()) {
            double[] guess = Arrays.copyOf(residual, factor.size());
            factor.forward(guess, 0);
            factor.backward(guess);
            double squared = arrays.dot(residual, 0, guess, 0, n), beta = squared / last;
            for (int j = 0; j < n; j++) {
                search[j] = beta * search[j] - guess[j];
            }
            product.accept(search, image);
            double alpha = squared / arrays.dot(search, image);
            if (!(alpha > 0 && alpha < Double.POSITIVE_INFINITY)) {
                return MOST_STEPS;
            }
            arrays.addScaled(alpha, search, d, n);
            arrays.addScaled(alpha, image, residual, n);
            last = squared;
            steps++;
        }
        return steps;
    }
}
