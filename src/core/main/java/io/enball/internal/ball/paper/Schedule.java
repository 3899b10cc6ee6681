package io.enball.internal.ball.paper;

import io.enball.internal.engine.run.Step;
import java.util.List;

/**
 * The settings of the paper's algorithms.
 *
 * @param sufficientDecrease c_1
 * @param backtracking beta
 * @param relative whether mu is a share of the radius, and x_0 lies among the data
 */
public record Schedule(List<Stage> stages, double sufficientDecrease, double backtracking, boolean relative) {
    /** With mu in the data's units, and the published c_1 and beta. */
    public Schedule(List<Stage> stages) {
        this(stages, 1e-4, 0.5, false);
    }

    /** One smoothed problem: mu_k, epsilon_2(mu_k) and epsilon_3(mu_k).
     *
     * @param enough a residual at which conjugate gradients may stop, whatever eta is; 0 in the paper
     */
    public record Stage(double mu, double gradientTolerance, double truncation, double enough) {
        public Stage(double mu, double gradientTolerance, double truncation) {
            this(mu, gradientTolerance, truncation, 0);
        }
    }

    boolean endsStage(Step step) {
        return stages.stream()
                .anyMatch(stage -> stage.mu() == step.mu() && step.gradientNorm() <= stage.gradientTolerance());
    }

    /** The same schedule with epsilon_3 = 0, so that S holds every row. */
    public Schedule untruncated() {
        List<Stage> exact = stages.stream()
                .map(stage -> new Stage(stage.mu(), stage.gradientTolerance(), 0))
                .toList();
        return new Schedule(exact, sufficientDecrease, backtracking, relative);
    }

    /** A relative schedule in the data's units. The threshold of S holds mu too, and must not change with them. */
    public Schedule scaledTo(double radius) {
        List<Stage> scaled = stages.stream()
                .map(stage -> new Stage(
                        stage.mu() * radius, stage.gradientTolerance(), stage.truncation() / radius, stage.enough()))
                .toList();
        return new Schedule(scaled, sufficientDecrease, backtracking, false);
    }
}
