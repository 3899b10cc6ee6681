package io.enball.internal.engine.linear;

import static org.assertj.core.api.Assertions.assertThat;

import io.enball.internal.engine.kernel.ArrayKernel;
import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.warmup.LoopChoice;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** On a diagonal matrix whose eigenvalues span ten orders of magnitude. */
class ConjugateGradientsTest {
    private static final int N = 100;
    private static final double ETA = 1e-6;

    private final ArrayKernel arrays = new Kernels(LoopChoice.SCALAR).arrays();
    private final double[] g = new SplittableRandom(1).doubles(N, 1, 2).toArray(), d = new double[N];

    private static double eigenvalue(int j) {
        return Math.pow(1e10, (double) j / N);
    }

    private static void multiply(double[] v, double[] into) {
        Arrays.setAll(into, j -> eigenvalue(j) * v[j]);
    }

    private double relativeResidual() {
        return Math.sqrt(IntStream.range(0, N)
                        .mapToDouble(j -> Math.pow(eigenvalue(j) * d[j] + g[j], 2))
                        .sum()
                / arrays.dot(g, g));
    }

    private int solveWith(IntToDoubleFunction diagonal) {
        Cholesky factor = new Cholesky(arrays);
        for (int j = 0; j <= N; j++) {
            factor.append(new double[j + 1], diagonal.applyAsDouble(j));
        }
        return ConjugateGradients.solve(ConjugateGradientsTest::multiply, factor, g, ETA, d, arrays, () -> false);
    }

    @Test
    void roundingAddsNoStepsToThoseOfExactArithmetic() {
        assertThat(ConjugateGradients.solve(ConjugateGradientsTest::multiply, g, ETA, d, arrays, () -> false))
                .isLessThanOrEqualTo(N);
        assertThat(relativeResidual()).isLessThan(ETA);
    }

    @Test
    void aPreconditionerThatLeavesThreeEigenvaluesTakesThreeSteps() {
        assertThat(solveWith(j -> 7 * eigenvalue(j) * (1 + j % 3))).isEqualTo(3);
        assertThat(relativeResidual()).isLessThan(ETA);
    }

    @Test
    void aPoorPreconditionerSaysSo() {
        assertThat(solveWith(unused -> 1)).isEqualTo(ConjugateGradients.MAX_PRECONDITIONED_STEPS);
    }
}
