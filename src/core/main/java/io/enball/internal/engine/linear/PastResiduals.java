package io.enball.internal.engine.linear;

import io.enball.internal.engine.kernel.ArrayKernel;
import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;

/**
 * The residuals of conjugate gradients so far. Exact arithmetic makes each orthogonal to those before. Rounding undoes
 * that, and the method then finds the same large eigenvalues again and again, in several times as many steps.
 */
final class PastResiduals {
    /** 16 MiB. Beyond it only the first are kept, since those hold the large eigenvalues. */
    private static final int MAX_VALUES = 1 << 21;

    private final ToDoubleBiFunction<double[], double[]> dot;
    private final ArrayKernel arrays;
    private double[][] residuals = new double[8][];
    private double[] squares = new double[8];
    private int count;

    PastResiduals(ToDoubleBiFunction<double[], double[]> dot, ArrayKernel arrays) {
        this.dot = dot;
        this.arrays = arrays;
    }

    /** Keeps a copy, if there is room. {@code squared} is its positive dot product with itself. */
    private void add(double[] residual, double squared) {
        if (count >= MAX_VALUES / residual.length) {
            return;
        }
        if (count == squares.length) {
            residuals = Arrays.copyOf(residuals, 2 * count);
            squares = Arrays.copyOf(squares, 2 * count);
        }
        residuals[count] = residual.clone();
        squares[count++] = squared;
    }

    /** Takes out of a new residual its parts along the old ones. */
    private void removeFrom(double[] residual) {
        for (int k = 0; k < count; k++) {
            arrays.addScaled(
                    -dot.applyAsDouble(residuals[k], residual) / squares[k], residuals[k], residual, residual.length);
        }
    }

    /** Makes a residual orthogonal to those before, keeps it, and returns it. */
    double[] orthogonal(double[] residual) {
        removeFrom(residual);
        add(residual, dot.applyAsDouble(residual, residual));
        return residual;
    }
}
