package io.enball.internal.jobs;

import io.enball.internal.ball.auto.Start;
import io.enball.internal.ball.proof.Solution;
import io.enball.internal.engine.rows.Csr;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.jobs.common.BallRunner;
import io.enball.internal.jobs.common.Job;
import io.enball.internal.jobs.common.RemoteSource;
import io.enball.internal.jobs.cover.CoverRunner;
import io.enball.internal.jobs.cover.FarthestFirst;
import io.enball.internal.jobs.cover.Goal;
import io.enball.internal.jobs.faces.Mesh;
import io.enball.internal.jobs.faces.WholeCover;
import io.enball.internal.jobs.geo.GeoRunner;
import io.enball.internal.jobs.groups.GroupAnswers;
import io.enball.internal.jobs.groups.Groups;
import io.enball.internal.jobs.groups.RowGroups;
import io.enball.internal.jobs.rbf.Entries;
import io.enball.internal.jobs.rbf.Gamma;
import io.enball.internal.jobs.rbf.KernelModel;
import io.enball.internal.jobs.rbf.KernelRunner;
import io.enball.internal.jobs.soft.SoftRunner;
import io.enball.internal.jobs.trim.TrimRunner;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One question, from any front end, whose answer is an A. Each hands over to the runner in its job's own package. */
public sealed interface Question<A> {
    JobKind kind();

    /** What it has beyond dense points in this JVM. */
    List<JobKind.Feature> features();

    Asked asked(double tolerance);

    A answer(Job job);

    /** A plain question loads none of the features' classes. */
    private static List<JobKind.Feature> featuresOf(Rows rows, Metric metric) {
        List<JobKind.Feature> features = new ArrayList<>();
        if (rows.hasRadii()) {
            features.add(JobKind.Feature.RADII);
        }
        if (metric == Metric.EARTH) {
            features.add(JobKind.Feature.EARTH);
        }
        return features;
    }

    /** The smallest ball or circle. The start is an earlier answer. */
    record Ball(Rows rows, Metric metric, @Nullable Start start) implements Question<Solution> {
        @Override
        public JobKind kind() {
            return JobKind.BALL;
        }

        @Override
        public List<JobKind.Feature> features() {
            return featuresOf(rows, metric);
        }

        @Override
        public Asked asked(double tolerance) {
            return Asked.of(tolerance, 0, metric);
        }

        @Override
        public Solution answer(Job job) {
            return metric == Metric.EARTH
                    ? GeoRunner.solve(job, rows)
                    : BallRunner.solve(job, rows, job.startFor(rows, start));
        }
    }

    /** One for each group. */
    record Each(Rows rows, Metric metric, RowGroups groups) implements Question<GroupAnswers> {
        @Override
        public JobKind kind() {
            return JobKind.BALL;
        }

        @Override
        public List<JobKind.Feature> features() {
            return featuresOf(rows, metric);
        }

        @Override
        public Asked asked(double tolerance) {
            return Asked.of(tolerance, 0, metric);
        }

        @Override
        public GroupAnswers answer(Job job) {
            return new Groups(job, rows, groups, metric == Metric.EARTH, false).solve();
        }
    }

    record Trimmed(Rows rows, Metric metric, long k) implements Question<Solution> {
        @Override
        public JobKind kind() {
            return JobKind.TRIMMED;
        }

        @Override
        public List<JobKind.Feature> features() {
            return featuresOf(rows, metric);
        }

        @Override
        public Asked asked(double tolerance) {
            return Asked.of(tolerance, (double) k, metric);
        }

        @Override
        public Solution answer(Job job) {
            return metric == Metric.EARTH ? GeoRunner.trim(job, rows, k) : TrimRunner.solve(job, rows, k);
        }
    }

    record Soft(Rows rows, double share) implements Question<Solution> {
        @Override
        public JobKind kind() {
            return JobKind.SOFT;
        }

        @Override
        public List<JobKind.Feature> features() {
            return featuresOf(rows, Metric.EUCLIDEAN);
        }

        @Override
        public Asked asked(double tolerance) {
            return Asked.of(tolerance, share, Metric.EUCLIDEAN);
        }

        @Override
        public Solution answer(Job job) {
            return SoftRunner.solve(job, rows, share);
        }
    }

    record Rbf(Rows rows, Gamma gamma, KernelRunner.Share share) implements Question<KernelModel> {
        @Override
        public JobKind kind() {
            return JobKind.RBF;
        }

        @Override
        public List<JobKind.Feature> features() {
            return featuresOf(rows, Metric.EUCLIDEAN);
        }

        @Override
        public Asked asked(double tolerance) {
            return Asked.of(tolerance, share);
        }

        @Override
        public KernelModel answer(Job job) {
            return KernelRunner.solve(job, rows, gamma, share);
        }
    }

    record SparseRbf(Csr rows, Gamma gamma, KernelRunner.Share share) implements Question<KernelModel> {
        @Override
        public JobKind kind() {
            return JobKind.RBF;
        }

        @Override
        public List<JobKind.Feature> features() {
            return List.of(JobKind.Feature.SPARSE);
        }

        @Override
        public Asked asked(double tolerance) {
            return Asked.of(tolerance, share);
        }

        @Override
        public KernelModel answer(Job job) {
            return KernelRunner.solve(job, rows, gamma, share);
        }
    }

    record Kernel(Entries matrix, KernelRunner.Share share) implements Question<KernelModel> {
        @Override
        public JobKind kind() {
            return JobKind.KERNEL;
        }

        @Override
        public List<JobKind.Feature> features() {
            return List.of();
        }

        @Override
        public Asked asked(double tolerance) {
            return Asked.of(tolerance, share);
        }

        @Override
        public KernelModel answer(Job job) {
            return KernelRunner.solve(job, matrix, share);
        }
    }

    record Cover(Rows rows, Metric metric, Goal goal) implements Question<Solution> {
        @Override
        public JobKind kind() {
            return JobKind.COVER;
        }

        @Override
        public List<JobKind.Feature> features() {
            return featuresOf(rows, metric);
        }

        @Override
        public Asked asked(double tolerance) {
            return Asked.of(tolerance, goal, metric, false);
        }

        @Override
        public Solution answer(Job job) {
            return metric == Metric.EARTH ? GeoRunner.cover(job, rows, goal) : CoverRunner.cover(job, rows, goal);
        }
    }

    record Shapes(Mesh mesh, Metric metric, Goal goal) implements Question<Solution> {
        @Override
        public JobKind kind() {
            return JobKind.WHOLE_COVER;
        }

        @Override
        public List<JobKind.Feature> features() {
            return featuresOf(mesh.vertices(), metric);
        }

        @Override
        public Asked asked(double tolerance) {
            return Asked.of(tolerance, goal, metric, true);
        }

        @Override
        public Solution answer(Job job) {
            return WholeCover.run(job, mesh, goal, metric == Metric.EARTH);
        }
    }

    record Picks(Rows rows, Metric metric, FarthestFirst.Request request) implements Question<FarthestFirst.Result> {
        @Override
        public JobKind kind() {
            return JobKind.PICKS;
        }

        @Override
        public List<JobKind.Feature> features() {
            return featuresOf(rows, metric);
        }

        @Override
        public Asked asked(double tolerance) {
            return Asked.of(tolerance, 0, metric);
        }

        @Override
        public FarthestFirst.Result answer(Job job) {
            return metric == Metric.EARTH ? GeoRunner.pick(job, rows, request) : CoverRunner.pick(job, rows, request);
        }
    }

    /** About rows on other machines. */
    sealed interface Remote extends Question<Solution> {
        RemoteSource source();

        @Override
        default List<JobKind.Feature> features() {
            return source().hasRadii()
                    ? List.of(JobKind.Feature.RADII, JobKind.Feature.SPARK)
                    : List.of(JobKind.Feature.SPARK);
        }
    }

    record RemoteBall(RemoteSource source) implements Remote {
        @Override
        public JobKind kind() {
            return JobKind.BALL;
        }

        @Override
        public Asked asked(double tolerance) {
            return Asked.of(tolerance, 0, Metric.EUCLIDEAN);
        }

        @Override
        public Solution answer(Job job) {
            return BallRunner.solve(job, source);
        }
    }

    record RemoteTrimmed(RemoteSource source, long k) implements Remote {
        @Override
        public JobKind kind() {
            return JobKind.TRIMMED;
        }

        @Override
        public Asked asked(double tolerance) {
            return Asked.of(tolerance, (double) k, Metric.EUCLIDEAN);
        }

        @Override
        public Solution answer(Job job) {
            return TrimRunner.solve(job, source, k);
        }
    }

    record RemoteSoft(RemoteSource source, double share) implements Remote {
        @Override
        public JobKind kind() {
            return JobKind.SOFT;
        }

        @Override
        public Asked asked(double tolerance) {
            return Asked.of(tolerance, share, Metric.EUCLIDEAN);
        }

        @Override
        public Solution answer(Job job) {
            return SoftRunner.solve(job, source, share);
        }
    }

    record RemoteCover(RemoteSource source, int k) implements Remote {
        @Override
        public JobKind kind() {
            return JobKind.COVER;
        }

        @Override
        public Asked asked(double tolerance) {
            return Asked.of(tolerance, k, Metric.EUCLIDEAN);
        }

        @Override
        public Solution answer(Job job) {
            return CoverRunner.cover(job, source, new Goal.Count(k));
        }
    }
}
