package io.enball;

import static io.enball.Vectors.dot;
import static io.enball.Vectors.norm;
import static io.enball.Vectors.plus;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.enball.internal.ball.paper.NewtonCg;
import io.enball.internal.ball.paper.SmoothedObjective;
import io.enball.internal.engine.warmup.LoopChoice;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Lemma 2.1, and the lemmas on the Newton-CG direction. */
@AddLifecycleHook(Seeding.class)
class SmoothingProperties {
    @Provide
    Arbitrary<SmoothCase> cases() {
        return Seeding.cases(
                random -> random.nextBoolean() ? SmoothCase.cloud(random) : SmoothCase.nearThreshold(random));
    }

    @Property
    void theValueRisesWithMu(
            @ForAll("cases") SmoothCase input,
            @ForAll LoopChoice kernels,
            @ForAll @IntRange(min = 1, max = 99) int percent) {
        assertThat(SmoothCase.value(input.objective(kernels, input.x, input.mu * percent / 100, 0)))
                .isLessThan(SmoothCase.value(input.objective(kernels, input.x, input.mu, 0)));
    }

    @Property
    void theValueIsSandwiched(@ForAll("cases") SmoothCase input, @ForAll LoopChoice kernels) {
        double excess = input.exact()
                .reach
                .negate()
                .add(SmoothCase.value(input.objective(kernels, input.x, input.mu, 0)))
                .doubleValue();
        assertThat(excess)
                .isPositive()
                .isLessThanOrEqualTo(input.mu * (1 + Math.log(input.centers.length)) + input.valueRounding());
    }

    /** A central difference errs by h^2 / 6 times the third derivative. The k-th derivative is under 8^(k-1) / mu^(k-1). */
    @Property
    void theDerivativesMatchFiniteDifferences(
            @ForAll("cases") SmoothCase input, @ForAll LoopChoice kernels, @ForAll long seed) {
        double[] d = Vectors.unit(new SplittableRandom(seed), input.x.length), product = new double[d.length];
        double h = 1e-4 * input.mu;
        SmoothedObjective f = input.objective(kernels, input.x, input.mu, 0);
        SmoothedObjective ahead = input.objective(kernels, plus(input.x, h, d), input.mu, 0);
        SmoothedObjective behind = input.objective(kernels, plus(input.x, -h, d), input.mu, 0);
        assertThat((SmoothCase.value(ahead) - SmoothCase.value(behind)) / (2 * h))
                .isCloseTo(dot(f.gradient(), d), within(64e-8 / 6 + input.valueRounding() / h));
        f.hessianProduct(d, product);
        assertThat(norm(plus(product, -1 / (2 * h), plus(ahead.gradient(), -1, behind.gradient()))))
                .isLessThan(512e-8 / 6 / input.mu + input.gradientRounding() / h);
    }

    @Property
    void aPointOnTheLineNeedsNoSecondPass(
            @ForAll("cases") SmoothCase input, @ForAll LoopChoice kernels, @ForAll long seed) {
        double[] d = Vectors.unit(new SplittableRandom(seed), input.x.length);
        SmoothedObjective f = input.objective(kernels, input.x, input.mu, 0);
        f.readAlong(d);
        double exact = new DenseReference(input.centers, input.radii, plus(input.x, input.mu, d), input.mu)
                .value.doubleValue();
        assertThat(f.startReach() + f.evaluate(input.mu)).isCloseTo(exact, within(2 * input.valueRounding()));
    }

    @Property
    void theTruncatedHessianIsSymmetricAndPositiveDefinite(
            @ForAll("cases") SmoothCase input, @ForAll LoopChoice kernels) {
        SmoothedObjective f = input.objective(kernels, input.x, input.mu, input.epsilon3);
        RealMatrix hessian = MatrixUtils.createRealMatrix(SmoothCase.hessian(f));
        assertThat(hessian.subtract(hessian.transpose()).getFrobeniusNorm()).isLessThan(input.hessianRounding());
        assertThat(eigenvalues(f).getMin()).isPositive();
    }

    @Property
    void theCgDirectionDescends(@ForAll("cases") SmoothCase input, @ForAll LoopChoice kernels) {
        SmoothedObjective f = input.objective(kernels, input.x, input.mu, input.epsilon3);
        Assume.that(f.gradientNorm() > 0);
        double[] d = new double[input.x.length], product = new double[d.length];
        f.solveNewtonEquation(NewtonCg.eta(f, 0), d, () -> false);
        f.hessianProduct(d, product);
        assertThat(dot(d, f.gradient()))
                .isNegative()
                .isCloseTo(-dot(d, product), within(input.hessianRounding() * dot(d, d)));
    }

    @Property
    void theCgDirectionHasABoundedLength(@ForAll("cases") SmoothCase input, @ForAll LoopChoice kernels) {
        SmoothedObjective f = input.objective(kernels, input.x, input.mu, input.epsilon3);
        double[] d = new double[input.x.length];
        f.solveNewtonEquation(NewtonCg.eta(f, 0), d, () -> false);
        double eta = Math.min(0.5, Math.sqrt(f.gradientNorm()));
        DoubleSummaryStatistics sigma = eigenvalues(f);
        assertThat(norm(d))
                .isBetween(
                        (1 - eta) / sigma.getMax() * f.gradientNorm(), (1 + eta) / sigma.getMin() * f.gradientNorm());
    }

    private static DoubleSummaryStatistics eigenvalues(SmoothedObjective f) {
        RealMatrix hessian = MatrixUtils.createRealMatrix(SmoothCase.hessian(f));
        return Arrays.stream(
                        new EigenDecomposition(hessian.add(hessian.transpose()).scalarMultiply(0.5))
                                .getRealEigenvalues())
                .summaryStatistics();
    }
}
