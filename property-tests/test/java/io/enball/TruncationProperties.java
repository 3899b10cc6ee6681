package io.enball;

import static org.assertj.core.api.Assertions.assertThat;

import io.enball.internal.ball.paper.SmoothedObjective;
import io.enball.internal.engine.warmup.LoopChoice;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** Theorem 3.1: what dropping the rows outside S does to the value, the gradient and the Hessian. */
@AddLifecycleHook(Seeding.class)
@StatisticsReport(onFailureOnly = true)
class TruncationProperties {
    @Provide
    Arbitrary<SmoothCase> nearThreshold() {
        return Seeding.cases(SmoothCase::nearThreshold);
    }

    @Provide
    Arbitrary<SmoothCase> cloud() {
        return Seeding.cases(SmoothCase::cloud);
    }

    /** An error, the theorem's bound on it, and the allowance for rounding. */
    private record Deviation(double size, double bound, double rounding) {
        Deviation {
            assertThat(rounding).isLessThan(bound / 1000);
        }

        boolean isWithinBound() {
            return size <= bound + rounding;
        }
    }

    private record Deviations(Deviation value, Deviation gradient, Deviation hessian, boolean dropsRows) {
        static Deviations of(SmoothCase input, LoopChoice kernels, double thresholdFactor) {
            SmoothedObjective f = input.objective(kernels, input.x, input.mu, thresholdFactor * input.epsilon3);
            DenseReference exact = input.exact();
            double value = exact.value
                    .subtract(f.startReach())
                    .subtract(f.truncatedValue())
                    .doubleValue();
            assertThat(value).as("dropping terms only lowers the value").isGreaterThan(-input.valueRounding());
            double hessian = new SingularValueDecomposition(MatrixUtils.createRealMatrix(exact.hessian)
                            .subtract(MatrixUtils.createRealMatrix(SmoothCase.hessian(f))))
                    .getNorm();
            return new Deviations(
                    new Deviation(value, input.mu * input.mu * input.epsilon3 / 9, input.valueRounding()),
                    new Deviation(
                            Vectors.norm(Vectors.plus(exact.gradient, -1, f.gradient())),
                            input.mu * input.epsilon3 / 5,
                            input.gradientRounding()),
                    new Deviation(hessian, 4 * input.epsilon3 / 5, input.hessianRounding()),
                    f.activeCount() < input.centers.length);
        }

        List<Deviation> all() {
            return List.of(value, gradient, hessian);
        }
    }

    private static void requireShare(String label, boolean happened, double leastPercent) {
        Statistics.label(label)
                .collect(happened)
                .coverage(coverage -> coverage.check(true).percentage(percent -> percent >= leastPercent));
    }

    @Property(tries = 1500)
    void theThreeBoundsHoldWhereTheyAreTightest(@ForAll("nearThreshold") SmoothCase input, @ForAll LoopChoice kernels) {
        Deviations deviations = Deviations.of(input, kernels, 1);
        assertThat(deviations.all()).allMatch(Deviation::isWithinBound);
        requireShare("drops rows", deviations.dropsRows(), 60);
        requireShare(
                "reaches half the value bound",
                deviations.value().size() > deviations.value().bound() / 2,
                50);
        requireShare(
                "reaches half the gradient bound",
                deviations.gradient().size() > deviations.gradient().bound() / 2,
                50);
        requireShare(
                "reaches a quarter of the Hessian bound",
                deviations.hessian().size() > deviations.hessian().bound() / 4,
                30);
    }

    @Property(tries = 500)
    void theThreeBoundsHoldOnClouds(@ForAll("cloud") SmoothCase input, @ForAll LoopChoice kernels) {
        assertThat(Deviations.of(input, kernels, 1).all()).allMatch(Deviation::isWithinBound);
    }

    @Property(tries = 500)
    void aThresholdAHundredTimesTooLargeIsCaught(
            @ForAll("nearThreshold") SmoothCase input, @ForAll LoopChoice kernels) {
        Deviations deviations = Deviations.of(input, kernels, 100);
        requireShare("breaks the value bound", !deviations.value().isWithinBound(), 10);
        requireShare("breaks the gradient bound", !deviations.gradient().isWithinBound(), 10);
        requireShare("breaks the Hessian bound", !deviations.hessian().isWithinBound(), 10);
    }

    @Property(tries = 500)
    void withNoTruncationOnlyRoundingIsLeft(@ForAll("cloud") SmoothCase input, @ForAll LoopChoice kernels) {
        Deviations deviations = Deviations.of(input, kernels, 0);
        assertThat(deviations.dropsRows()).isFalse();
        assertThat(deviations.all()).allMatch(deviation -> deviation.size() <= deviation.rounding());
    }

    @Property
    void theActiveSetIsNeverEmpty(
            @ForAll("cloud") SmoothCase input, @ForAll LoopChoice kernels, @ForAll @IntRange(max = 14) int digits) {
        SmoothedObjective f = input.objective(kernels, input.x, Math.pow(10, -digits), 1);
        assertThat(f.activeCount()).isPositive();
        assertThat(f.gradientNorm()).isLessThanOrEqualTo(1 + 1e-12);
        // The heaviest row is kept whatever the threshold. The paper's reason is that any weight of 1 / m passes it.
        double[] reaches = IntStream.range(0, input.radii.length)
                .mapToDouble(i -> Math.hypot(Vectors.norm(Vectors.plus(input.x, -1, input.centers[i])), input.mu)
                        + input.radii[i])
                .toArray();
        double largest = Arrays.stream(reaches).max().orElseThrow();
        double[] terms = Arrays.stream(reaches)
                .map(reach -> Math.exp((reach - largest) / input.mu))
                .toArray();
        double mean = Arrays.stream(terms).average().orElseThrow();
        SmoothedObjective atMu = input.objective(kernels, input.x, input.mu, 1);
        assertThat(IntStream.range(0, atMu.activeCount()).map(atMu::activeRow).toArray())
                .contains(IntStream.range(0, terms.length)
                        .filter(i -> terms[i] >= mean / 2)
                        .toArray());
    }
}
