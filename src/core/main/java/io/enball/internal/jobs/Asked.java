package io.enball.internal.jobs;

import io.enball.internal.jobs.cover.Goal;
import io.enball.internal.jobs.rbf.KernelRunner;

/**
 * What an answer's claim depends on, which a checker needs.
 *
 * @param tolerance 0 if an old release stored the answer
 * @param figure the share, the count of rows or balls, or the radius; otherwise 0
 * @param within whether the figure is a radius
 * @param whole whether the rows are the corners of shapes
 */
public record Asked(double tolerance, double figure, boolean within, boolean onEarth, boolean whole, boolean weighted) {
    public static Asked of(double tolerance, double figure, Metric metric) {
        return new Asked(tolerance, figure, false, metric == Metric.EARTH, false, false);
    }

    static Asked of(double tolerance, Goal goal, Metric metric, boolean whole) {
        return new Asked(
                tolerance,
                goal instanceof Goal.Count count ? count.k() : ((Goal.Within) goal).radius(),
                goal instanceof Goal.Within,
                metric == Metric.EARTH,
                whole,
                false);
    }

    static Asked of(double tolerance, KernelRunner.Share share) {
        return new Asked(tolerance, share.nu(), false, false, false, share.rowWeights() != null);
    }
}
