package io.enball.internal.linear;

import io.enball.internal.kernel.ArrayKernel;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleBiFunction;

/** Solves A d = -g from d = 0, for a symmetric positive semidefinite A that is known only by its products. */
public final class ConjugateGradients {
    private ConjugateGradients() {}

    /**
     * Stops when |A d + g| is at most {@code eta} |g|, when rounding hides the curvature, or when told to. Every
     * iterate is a descent direction.
     *
     * @return the number of products taken
     */
    public static int solve(
            BiConsumer<double[], double[]> product,
            double[] g,
            double eta,
            double[] d,
            ArrayKernel arrays,
            BooleanSupplier giveUp) {
        return solve(product, arrays::dot, g, eta, d, arrays, giveUp);
    }

    /** The same, for vectors in coordinates that have an inner product of their own. */
    public static int solve(
            BiConsumer<double[], double[]> product,
            ToDoubleBiFunction<double[], double[]> dot,
            double[] g,
            double eta,
            double[] d,
            ArrayKernel arrays,
            BooleanSupplier giveUp) {
        int n = g.length;
        double[] residual = g.clone(), search = new double[n], image = new double[n];
        Arrays.fill(d, 0);
        double squared = dot.applyAsDouble(g, g);
        double goal = eta * eta * squared;
        double beta = 0;
        PastResiduals past = new PastResiduals(dot, arrays);
        // Exact arithmetic needs at most n steps; rounding delays them.
        int limit = 4 * n + 20, steps = 0;
        while (squared > goal && steps < limit && !giveUp.getAsBoolean()) {
            for (int j = 0; j < n; j++) {
                search[j] = beta * search[j] - residual[j];
            }
            past.add(residual, squared);
            product.accept(search, image);
            double alpha = squared / dot.applyAsDouble(search, image);
            steps++;
            if (!(alpha > 0 && alpha < Double.POSITIVE_INFINITY)) {
                if (steps == 1) {
                    System.arraycopy(search, 0, d, 0, n);
                }
                break;
            }
            arrays.addScaled(alpha, search, d, n);
            arrays.addScaled(alpha, image, residual, n);
            past.removeFrom(residual);
            double next = dot.applyAsDouble(residual, residual);
            beta = next / squared;
            squared = next;
        }
        return steps;
    }
}
