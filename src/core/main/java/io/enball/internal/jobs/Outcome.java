package io.enball.internal.jobs;

import io.enball.Status;
import io.enball.internal.ball.proof.Solution;
import io.enball.internal.jobs.rbf.KernelModel;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a job found: one solution, or a ball for each group. A kernel's ball has its model too. */
public final class Outcome {
    private final Job job;
    private final @Nullable Solution solution;
    private final @Nullable GroupAnswers groups;
    private final @Nullable KernelModel model;

    private Outcome(Job job, @Nullable Solution solution, @Nullable GroupAnswers groups, @Nullable KernelModel model) {
        this.job = job;
        this.solution = solution;
        this.groups = groups;
        this.model = model;
    }

    static Outcome of(Job job, Solution solution) {
        return new Outcome(job, solution, null, null);
    }

    static Outcome ofGroups(Job job, GroupAnswers groups) {
        return new Outcome(job, null, groups, null);
    }

    static Outcome ofModel(Job job, KernelModel model) {
        return new Outcome(job, model.toSolution(), null, model);
    }

    public Job job() {
        return job;
    }

    public Solution solution() {
        return Objects.requireNonNull(solution);
    }

    public GroupAnswers groups() {
        return Objects.requireNonNull(groups);
    }

    public KernelModel model() {
        return Objects.requireNonNull(model);
    }

    public Status status() {
        return groups == null ? job.status(solution().proved()) : groups.status();
    }

    /** Whether the method reached its own goal, in every group. */
    public boolean finished() {
        return groups == null ? job.finished(solution().proved()) : groups.finished();
    }
}
