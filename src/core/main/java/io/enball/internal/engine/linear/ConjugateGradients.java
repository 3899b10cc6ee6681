package io.enball.internal.engine.linear;

import io.enball.internal.engine.kernel.ArrayKernel;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;

/** Solves A d = -g from d = 0, for a symmetric positive semidefinite A that is known only by its products. */
public final class ConjugateGradients {
    /** With a factor, d is no answer after so many. */
    public static final int MAX_PRECONDITIONED_STEPS = 16;

    private final BiConsumer<double[], double[]> product;
    private final ToDoubleBiFunction<double[], double[]> dot;
    private final ArrayKernel arrays;
    private final BooleanSupplier giveUp;

    private ConjugateGradients(
            BiConsumer<double[], double[]> product,
            ToDoubleBiFunction<double[], double[]> dot,
            ArrayKernel arrays,
            BooleanSupplier giveUp) {
        this.product = product;
        this.dot = dot;
        this.arrays = arrays;
        this.giveUp = giveUp;
    }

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
        PastResiduals past = new PastResiduals(dot, arrays);
        // Exact arithmetic needs at most n steps; rounding delays them.
        return new ConjugateGradients(product, dot, arrays, giveUp)
                .iterate(g, eta, d, 4 * g.length + 20, past::orthogonal);
    }

    /**
     * For a matrix that is nearly a multiple of a factored one, which takes few steps or else none help. The factor may have more
     * unknowns than the equations do. Those are eliminated.
     */
    public static int solve(
            BiConsumer<double[], double[]> product,
            Cholesky near,
            double[] g,
            double eta,
            double[] d,
            ArrayKernel arrays,
            BooleanSupplier giveUp) {
        return new ConjugateGradients(product, arrays::dot, arrays, giveUp)
                .iterate(g, eta, d, MAX_PRECONDITIONED_STEPS, residual -> {
                    double[] guess = Arrays.copyOf(residual, near.size());
                    near.forward(guess, 0);
                    near.backward(guess);
                    return Arrays.copyOf(guess, residual.length);
                });
    }

    /** {@code steer} gives the next direction from the residual, which it may correct in place. */
    private int iterate(double[] g, double eta, double[] d, int limit, UnaryOperator<double[]> steer) {
        int n = g.length, steps = 0;
        double[] residual = g.clone(), search = new double[n], image = new double[n];
        Arrays.fill(d, 0);
        double goal = eta * eta * dot.applyAsDouble(g, g), last = Double.POSITIVE_INFINITY;
        while (steps < limit && !giveUp.getAsBoolean()) {
            double[] guess = steer.apply(residual);
            if (!(dot.applyAsDouble(residual, residual) > goal)) {
                break;
            }
            double squared = dot.applyAsDouble(residual, guess), beta = squared / last;
            for (int j = 0; j < n; j++) {
                search[j] = beta * search[j] - guess[j];
            }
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
            last = squared;
        }
        return steps;
    }
}
