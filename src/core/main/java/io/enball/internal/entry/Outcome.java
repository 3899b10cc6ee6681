package io.enball.internal.entry;

import io.enball.Status;
import io.enball.internal.ball.proof.Found;
import io.enball.internal.ball.proof.Solution;
import io.enball.internal.engine.kernel.Kernels;
import io.enball.internal.engine.warmup.Gates;
import io.enball.internal.jobs.Asked;
import io.enball.internal.jobs.JobKind;
import io.enball.internal.jobs.Metric;
import io.enball.internal.jobs.Question;
import io.enball.internal.jobs.common.Job;
import io.enball.internal.jobs.common.Settings;
import io.enball.internal.jobs.groups.GroupAnswers;
import io.enball.internal.jobs.groups.Groups;
import io.enball.internal.jobs.live.Live;
import java.util.ArrayList;
import java.util.List;

/**
 * An answer, and how its job went. Every question comes in here, once.
 *
 * @param finished whether the method reached its own goal, in every group
 */
public record Outcome<A>(A answer, Status status, boolean finished, Job job, Asked asked) {
    public static <A extends Found> Outcome<A> of(Settings settings, Question<A> question) {
        Job job = open(settings, question);
        A answer = question.answer(job);
        return new Outcome<>(
                answer,
                job.status(answer.proved()),
                job.finished(answer.proved()),
                job,
                question.asked(job.tolerance()));
    }

    public static Outcome<GroupAnswers> ofEach(Settings settings, Question.Each question) {
        Job job = open(settings, question);
        return ofEach(question.answer(job), job, question.metric());
    }

    public static Outcome<GroupAnswers> ofEach(GroupAnswers answers, Job job, Metric metric) {
        return new Outcome<>(answers, answers.status(), answers.finished(), job, Asked.of(job.tolerance(), 0, metric));
    }

    /** Groups that are to be solved again and again. */
    public static Groups refit(Settings settings, Question.Each question) {
        Groups groups = new Groups(open(settings, question), question.rows(), question.groups(), false, true);
        Kernels.expectManySolves(question.rows());
        return groups;
    }

    /** For a live ball, which is solved again and again on one job. */
    public static Job live(Settings settings) {
        if (!settings.isAuto()) {
            throw new IllegalArgumentException(
                    "a live ball cannot be found by a method of the paper: the method must be auto");
        }
        return Job.unwatched(settings);
    }

    public static Outcome<Solution> of(Live live, Metric metric) {
        Solution ball = live.solution();
        Job report = live.report();
        return new Outcome<>(
                ball, live.status(), live.status() == Status.OPTIMAL, report, Asked.of(report.tolerance(), 0, metric));
    }

    private static Job open(Settings settings, Question<?> question) {
        List<JobKind.Feature> features = new ArrayList<>(question.features());
        if (!settings.isAuto()) {
            features.add(JobKind.Feature.PAPER);
        }
        question.kind().require(features);
        Gates.countSolve();
        return new Job(settings);
    }
}
