package io.enball.internal.paper;

import io.enball.internal.run.Step;
import java.util.List;

/**
 * The settings of the paper's algorithms.
 *
 * @param sufficientDecrease c_1
 * @param backtracking beta
 */
public record Schedule(List<Stage> stages, double sufficientDecrease, double backtracking) {
    /** One smoothed problem: mu_k, epsilon_2(mu_k) and epsilon_3(mu_k). */
    public record Stage(double mu, double gradientTolerance, double truncation) {}

    boolean endsStage(Step step) {
        return stages.stream()
                .anyMatch(stage -> stage.mu() == step.mu() && step.gradientNorm() <= stage.gradientTolerance());
    }

    /** The same schedule with epsilon_3 = 0, so that S holds every row. */
    public Schedule untruncated() {
        List<Stage> exact = stages.stream()
                .map(stage -> new Stage(stage.mu(), stage.gradientTolerance(), 0))
                .toList();
        return new Schedule(exact, sufficientDecrease, backtracking);
    }
}
