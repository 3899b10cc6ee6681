package io.enball.jmh.report;

import io.enball.jmh.ManyBallsBenchmark;
import io.enball.jmh.PicksBenchmark;
import io.enball.jmh.SearchBenchmark;
import io.enball.jmh.data.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** The tables of the trimmed ball, covers and farthest first. */
final class SearchReport {
    private SearchReport() {}

    static void print() throws IOException {
        Report.header("Trimmed ball", "m x n", "1%, ms", "In reads", "5%, ms", "In reads");
        for (Workload workload : List.of(Workload.NOISE, Workload.CLUSTERS_IN_SPACE, Workload.TALL)) {
            Figure few = Figure.of(SearchBenchmark.class, "trimmed", "workload=" + workload, "trimmedShare=0.01"),
                    many = Figure.of(SearchBenchmark.class, "trimmed", "workload=" + workload);
            Report.row(
                    workload.title(),
                    workload.shape(),
                    few.timeWithError(),
                    Figure.brief(few.reads()),
                    many.timeWithError(),
                    Figure.brief(many.reads()));
        }
        Report.header(
                "Cover",
                "k",
                "Solve, ms",
                "Solve, in reads",
                "Time over that for a tenth of the rows",
                "Radius over the greedy cover's");
        cover(Workload.CLUSTERS, 20);
        cover(Workload.TALL, 10);
        cover(Workload.CLOUD, 100);
        Report.header("Many balls, and whole faces", "Cover, s", "Verify, s");
        for (ManyBallsBenchmark.Job job : ManyBallsBenchmark.Job.values()) {
            Report.row(
                    job.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                    Figure.brief(Figure.of(ManyBallsBenchmark.class, "cover", "job=" + job)
                            .time()),
                    Figure.brief(Figure.of(ManyBallsBenchmark.class, "verify", "job=" + job)
                            .time()));
        }
        Report.header("Farthest first", "k", "Enball, s", "Plain loop, s", "The loop's time over ours", "ELKI, s");
        for (PicksBenchmark.Job job : PicksBenchmark.Job.values()) {
            if (job != PicksBenchmark.Job.FASHION || Files.exists(Workload.FASHION_FILE)) {
                ToDoubleFunction<String> seconds = method ->
                        Figure.of(PicksBenchmark.class, method, "job=" + job).time() / 1000;
                double ours = seconds.applyAsDouble("farthestFirst"),
                        plain = seconds.applyAsDouble("plainLoop") * job.picks / PicksBenchmark.FIRST_PICKS;
                Report.row(
                        job.name().toLowerCase(Locale.ROOT),
                        job.picks,
                        Figure.brief(ours),
                        Figure.brief(plain),
                        Figure.brief(plain / ours),
                        Figure.brief(seconds.applyAsDouble("elki") * job.picks / PicksBenchmark.ELKI_PICKS));
            }
        }
    }

    private static void cover(Workload workload, int k) throws IOException {
        Figure all = Figure.of(SearchBenchmark.class, "cover", "workload=" + workload, "balls=" + k),
                tenth = Figure.of(SearchBenchmark.class, "cover", "workload=" + workload, "balls=" + k, "share=0.1");
        Report.row(
                workload.title(),
                k,
                all.timeWithError(),
                Figure.brief(all.reads()),
                Figure.brief(all.time() / tenth.time()),
                Figure.brief(SearchBenchmark.overRecentredPicks(workload, k)));
    }
}
