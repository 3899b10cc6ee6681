package io.enball;

import io.enball.internal.ball.paper.Schedule;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The settings of the paper's methods, immutable.  {@link Method#AUTO} takes none.
 *
 * <p>mu is a length. The {@link #published} schedule suits radii from about 1 to 10,000, near the origin; the
 * {@link #relative} one, which is the default, suits any.
 */
public final class Smoothing {
    private static final Smoothing PUBLISHED =
            new Smoothing(new double[] {1, 1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6}, null, null, 1e-4, 0.5, null, false);

    private final double[] mus;
    private final @Nullable DoubleUnaryOperator gradientTolerance;
    private final @Nullable DoubleUnaryOperator truncation;
    private final double @Nullable [] start;
    private final Schedule schedule;

    private Smoothing(
            double[] mus,
            @Nullable DoubleUnaryOperator gradientTolerance,
            @Nullable DoubleUnaryOperator truncation,
            double sufficientDecrease,
            double backtracking,
            double @Nullable [] start,
            boolean relative) {
        this.mus = mus;
        this.gradientTolerance = gradientTolerance;
        this.truncation = truncation;
        this.start = start;
        require(mus.length > 0, "the schedule needs at least one mu", mus.length);
        require(sufficientDecrease > 0 && sufficientDecrease < 1, "c_1 must be between 0 and 1", sufficientDecrease);
        require(backtracking > 0 && backtracking < 1, "beta must be between 0 and 1", backtracking);
        List<Schedule.Stage> stages = new ArrayList<>();
        for (double mu : mus) {
            require(mu >= 1e-150 && mu <= 1e150, "mu must be from 1e-150 to 1e150", mu);
            double epsilon2 = gradientTolerance == null
                    ? Math.clamp(relative ? 100 * mu : mu / 10, 1e-5, 1e-1)
                    : gradientTolerance.applyAsDouble(mu);
            double epsilon3 = truncation == null ? 1e-2 : truncation.applyAsDouble(mu);
            require(epsilon2 > 0, "epsilon_2 must be positive", epsilon2);
            require(epsilon3 >= 0 && epsilon3 <= 1, "epsilon_3 must be from 0 to 1", epsilon3);
            stages.add(new Schedule.Stage(mu, epsilon2, epsilon3));
        }
        schedule = new Schedule(List.copyOf(stages), sufficientDecrease, backtracking, relative);
    }

    private static void require(boolean holds, String rule, double value) {
        if (!holds) {
            throw new IllegalArgumentException(rule + ", not " + value);
        }
    }

    /** The settings of the paper's section 5, which each method below names. */
    public static Smoothing published() {
        return PUBLISHED;
    }

    /**
     * Settings for data in any units, which prove a gap of about 1e-9 of the radius. The first iterate is the mean of a
     * sample, and mu is a share of the distance from there to the farthest row, in the methods below too. It falls from 1e-3
     * to 1e-9, with epsilon_2 = max(1e-5, min(0.1, 100 mu)). The rest is as published.
     */
    public static Smoothing relative() {
        return new Smoothing(
                new double[] {1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9}, null, null, 1e-4, 0.5, null, true);
    }

    /** The values of mu, in order. Published: 1, 0.1, ..., 1e-6. Theorem 3.1 covers mu up to 1 only. */
    public Smoothing withSchedule(double... mu) {
        return new Smoothing(mu.clone(), gradientTolerance, truncation, c1(), beta(), start, schedule.relative());
    }

    /** epsilon_2(mu), the gradient norm that ends a stage. Published: max(1e-5, min(0.1, mu / 10)). */
    public Smoothing withGradientTolerance(DoubleUnaryOperator epsilon2) {
        return new Smoothing(
                mus, Objects.requireNonNull(epsilon2), truncation, c1(), beta(), start, schedule.relative());
    }

    /** epsilon_3(mu), from 0 to 1, which sets how much weight {@code inexact-newton} may drop. Published: 0.01. */
    public Smoothing withTruncation(DoubleUnaryOperator epsilon3) {
        return new Smoothing(
                mus, gradientTolerance, Objects.requireNonNull(epsilon3), c1(), beta(), start, schedule.relative());
    }

    /** c_1, the share of the predicted decrease that a step must achieve. Published: 1e-4. */
    public Smoothing withSufficientDecrease(double c1) {
        return new Smoothing(mus, gradientTolerance, truncation, c1, beta(), start, schedule.relative());
    }

    /** beta, by which the Newton methods shorten a rejected step. Published: 0.5. */
    public Smoothing withBacktracking(double beta) {
        return new Smoothing(mus, gradientTolerance, truncation, c1(), beta, start, schedule.relative());
    }

    /** The first iterate. Published: the origin. A warm start takes its place. */
    public Smoothing withStart(double... point) {
        double[] copy = point.clone();
        for (double coordinate : copy) {
            require(Double.isFinite(coordinate), "the start must be finite", coordinate);
        }
        return new Smoothing(mus, gradientTolerance, truncation, c1(), beta(), copy, schedule.relative());
    }

    private double c1() {
        return schedule.sufficientDecrease();
    }

    private double beta() {
        return schedule.backtracking();
    }

    Schedule schedule() {
        return schedule;
    }

    double @Nullable [] start() {
        return start;
    }
}
