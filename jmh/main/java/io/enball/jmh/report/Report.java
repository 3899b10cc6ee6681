package io.enball.jmh.report;

import static io.enball.jmh.report.Figure.brief;

import io.enball.jmh.ColdBenchmark;
import io.enball.jmh.EarthBenchmark;
import io.enball.jmh.FormBenchmark;
import io.enball.jmh.GroupBenchmark;
import io.enball.jmh.HardBenchmark;
import io.enball.jmh.InteriorBenchmark;
import io.enball.jmh.LiblinearBenchmark;
import io.enball.jmh.MiniballBenchmark;
import io.enball.jmh.NewtonBenchmark;
import io.enball.jmh.RepeatsBenchmark;
import io.enball.jmh.ShapeBenchmark;
import io.enball.jmh.SizeBenchmark;
import io.enball.jmh.SmoothingBenchmark;
import io.enball.jmh.SoftBenchmark;
import io.enball.jmh.SolveBenchmark;
import io.enball.jmh.StageBenchmark;
import io.enball.jmh.data.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Runs the benchmarks, prints the tables of PERFORMANCE.md and draws its chart. The arguments choose sections. */
final class Report {
    private static final Path CHART = Path.of("docs/speed.svg");
    private static final List<String> SECTIONS = List.of(
            "jobs",
            "workloads",
            "sizes",
            "forms",
            "first",
            "settings",
            "small",
            "groups",
            "refits",
            "starts",
            "cells",
            "live",
            "views",
            "earth",
            "copies",
            "soft",
            "auc",
            "search",
            "hard",
            "newton",
            "kernels",
            "cold");

    /** These justify constants in the code, and run only when they are named. */
    private static final List<String> TUNING = List.of("smoothing", "interior");

    private Report() {}

    public static void main(String[] arguments) throws IOException {
        if (!Arrays.stream(arguments).allMatch(name -> SECTIONS.contains(name) || TUNING.contains(name))) {
            System.err.println("The sections are " + SECTIONS + " and " + TUNING);
            System.exit(2);
        }
        for (String section : arguments.length == 0 ? SECTIONS : List.of(arguments)) {
            switch (section) {
                case "workloads" -> workloads();
                case "forms" -> forms();
                case "settings" -> settings();
                case "small" -> SmallReport.print();
                case "first" -> FirstCallReport.print();
                case "groups" -> groups();
                case "soft" -> soft();
                case "jobs" -> FirstCallReport.printJobs();
                case "sizes" -> sizes();
                case "refits" -> RefitReport.printFrames();
                case "starts" -> RefitReport.printWarmStarts();
                case "cells" -> RefitReport.printCells();
                case "live" -> LiveReport.printWindows();
                case "views" -> LiveReport.printViews();
                case "earth" -> earth();
                case "copies" -> copies();
                case "auc" -> RbfReport.printAuc();
                case "search" -> SearchReport.print();
                case "hard" -> hard();
                case "newton" -> newton();
                case "kernels" -> KernelReport.print();
                case "smoothing" -> smoothing();
                case "interior" -> interior();
                default -> cold();
            }
        }
    }

    static void header(String... titles) {
        System.out.println();
        row((Object[]) titles);
        System.out.println("|---" + "|--:".repeat(titles.length - 1) + "|");
    }

    static void row(Object... cells) {
        System.out.println(Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
    }

    private static Figure solve(Workload workload, String setting) {
        return Figure.of(SolveBenchmark.class, "solve", "workload=" + workload, setting);
    }

    private static void workloads() throws IOException {
        header(
                "Workload",
                "m x n",
                "Read, ms",
                "Solve, ms",
                "Solve, in reads",
                "miniball, s",
                "miniball's time over ours");
        List<SpeedChart.Entry> entries = new ArrayList<>();
        for (Workload workload : EnumSet.range(Workload.TALL, Workload.SURFACE)) {
            if (workload == Workload.FASHION && !Files.exists(Workload.FASHION_FILE)) {
                continue;
            }
            Figure ours = solve(workload, "setting=PLAIN");

            double peer = workload == Workload.BALLS
                    ? Double.NaN
                    : Figure.of(MiniballBenchmark.class, "miniball", "workload=" + workload)
                            .time();
            row(
                    workload.title(),
                    workload.shape(),
                    brief(ours.readMillis()),
                    ours.timeWithError(),
                    ours.readsWithError(),
                    Double.isNaN(peer) ? "" : brief(peer / 1000),
                    Double.isNaN(peer) ? "" : brief(peer / ours.time()));
            entries.add(new SpeedChart.Entry(workload.title(), ours.readMillis(), ours.time(), peer));
        }
        Files.writeString(CHART, SpeedChart.draw(entries));
    }

    private static void forms() {
        header("Form", "Solve, ms", "Solve, in reads");
        for (FormBenchmark.Form form : FormBenchmark.Form.values()) {
            if (!form.name().startsWith("FASHION") || Files.exists(Workload.FASHION_FILE)) {
                Figure figure = Figure.of(FormBenchmark.class, "solve", "form=" + form);
                row(form.title(), figure.timeWithError(), figure.readsWithError());
            }
        }
    }

    private static void settings() {
        header("Workload", "Setting", "Time over that with no setting");
        compare(Workload.TALL, "setting=ONE_THREAD", "share=0.1", "setting=MAPPED");
        compare(Workload.WIDE, "setting=WARM_START");
        compare(Workload.EMBEDDINGS, "setting=AFTER_OTHERS", "setting=MAPPED");
    }

    private static void compare(Workload workload, String... settings) {
        Figure plain = solve(workload, "setting=PLAIN");

        for (String setting : settings) {
            Figure figure = solve(workload, setting);
            String title = setting.startsWith("share")
                    ? "a tenth of the rows"
                    : setting.substring(setting.indexOf('=') + 1)
                            .toLowerCase(Locale.ROOT)
                            .replace('_', ' ');
            row(workload.title(), title, brief(figure.time() / plain.time()));
        }
    }

    private static void groups() {
        header(
                "Patch",
                "Enball, µs",
                "On two threads, µs",
                "meshoptimizer, µs",
                "Its time over ours",
                "Bytes allocated",
                "Its radius over ours, mean",
                "The same, worst");
        for (boolean radii : new boolean[] {false, true}) {
            Figure ours = Figure.of(GroupBenchmark.class, "solveEach", "radii=" + radii),
                    both = Figure.of(GroupBenchmark.class, "solveEach", "radii=" + radii, "threads=2"),
                    peer = Figure.of(GroupBenchmark.class, "meshoptimizer", "radii=" + radii);
            DoubleSummaryStatistics excess = GroupBenchmark.peerExcess(radii);
            row(
                    radii ? "64 balls" : "64 points",
                    ours.timeWithError(),
                    both.timeWithError(),
                    peer.timeWithError(),
                    brief(peer.time() / ours.time()),
                    Math.round(ours.allocatedBytes()),
                    brief(excess.getAverage()),
                    brief(excess.getMax()));
        }
        header("Job", "Enball, ms", "JTS, ms");
        Function<String, String> time =
                method -> brief(Figure.of(ShapeBenchmark.class, method).time());
        row(
                "100,000 polygons: the whole of `--each`, beside JTS's parse alone",
                time.apply("eachProcess"),
                time.apply("jtsProcess"));
        row("That parse in a warm JVM", "", time.apply("jtsParse"));
        row("Their circles alone, on one thread", time.apply("solveEach"), time.apply("jtsCircles"));
        row("A million groups of four rows: the whole of `--group-by`", time.apply("groupsProcess"), "");
    }

    private static void sizes() {
        header("m x n", "Solve, ms", "Solve, in reads");
        for (String size : List.of("1100x128", "5000x128", "3000x768", "20000x32", "50000x128")) {
            Figure figure = Figure.of(SizeBenchmark.class, "solve", "size=" + size);
            row(size.replace("x", " x "), figure.timeWithError(), figure.readsWithError());
        }
    }

    private static void soft() {
        header("Workload", "Share of its rows", "nu", "Solve, ms", "Solve, in reads");
        soft(Workload.TALL, 1, 0.05);
        soft(Workload.TALL, 0.1, 0.05);
        if (Files.exists(Workload.FASHION_FILE)) {
            soft(Workload.FASHION, 1, 0.01);
        }
        soft(Workload.EMBEDDINGS, 0.25, 0.05);
        row(
                "The same, by LIBLINEAR",
                "",
                "",
                Figure.of(LiblinearBenchmark.class, "oneClass").timeWithError(),
                "");
        header("Rows", "n", "Solve, ms", "Time over that for Gaussian rows");
        for (String making : List.of("ONE_HOT 10", "BINARY 10", "BINARY 24", "CATEGORICAL 48", "HOUR_OF_DAY 2")) {
            String[] words = making.split(" ", -1);
            Function<String, Figure> solve =
                    rows -> Figure.of(RepeatsBenchmark.class, "solve", "making=" + rows, "dimension=" + words[1]);
            Figure repeats = solve.apply(words[0]);
            row(
                    words[0].toLowerCase(Locale.ROOT).replace('_', ' '),
                    words[1],
                    repeats.timeWithError(),
                    brief(repeats.time() / solve.apply("GAUSSIAN").time()));
        }
    }

    private static void soft(Workload workload, double share, double nu) {
        Figure figure = Figure.of(SoftBenchmark.class, "solve", "workload=" + workload, "share=" + share, "nu=" + nu);
        row(workload.title(), share, nu, figure.timeWithError(), figure.readsWithError());
    }

    private static void hard() {
        header("Workload", "m x n", "To a gap of 1e-6, s", "The same, in reads", "To 1e-12, s", "Gap reached");
        for (Workload workload : EnumSet.range(Workload.WIDE_SPHERE, Workload.HARMONICS)) {
            Figure loose = Figure.of(HardBenchmark.class, "solve", "workload=" + workload, "tolerance=1e-6"),
                    tight = Figure.of(HardBenchmark.class, "solve", "workload=" + workload, "tolerance=1e-12");
            row(
                    workload.title(),
                    workload.shape(),
                    brief(loose.time() / 1000),
                    brief(loose.reads()),
                    brief(tight.time() / 1000),
                    String.format(Locale.ROOT, "%.0e", tight.gap()));
        }
    }

    private static void earth() {
        EarthBenchmark places = new EarthBenchmark();
        places.share = 1;
        places.prepare();
        InTurn turns = new InTurn(() -> {}, List.of(places::onEarth, places::flat));
        header("Places", "On the Earth, ms", "Over a flat solve");
        row("3,000,000", brief(turns.medianNanos(0) / 1e6), brief(turns.ratio(0, 1)));
    }

    private static void copies() {
        header("Workload", "m x n", "Solve, ms", "Solve, in reads");
        for (Workload workload : EnumSet.range(Workload.HUNDRED_DISTINCT, Workload.NOISE)) {
            Figure figure = solve(workload, "setting=PLAIN");
            row(workload.title(), workload.shape(), figure.timeWithError(), figure.readsWithError());
        }
    }

    private static void newton() {
        header("m x n", "Native memory, ms", "Mapped file, ms");
        for (Workload workload : EnumSet.range(Workload.TALL_BALLS, Workload.VERY_WIDE_BALLS)) {
            Function<Boolean, String> time =
                    mapped -> Figure.of(NewtonBenchmark.class, "solve", "workload=" + workload, "mapped=" + mapped)
                            .timeWithError();
            row(workload.shape(), time.apply(false), time.apply(true));
        }
    }

    private static void smoothing() {
        header("Workload", "m x n", "Finish alone, ms", "Algorithm 2 first, ms");
        offAndOn(
                SmoothingBenchmark.class, "smooth", Workload.TALL, Workload.SHELL, Workload.CROWDED, Workload.THRONGED);
    }

    private static void interior() {
        header("Workload", "m x n", "Pivots alone, ms", "With the guess, ms");
        offAndOn(InteriorBenchmark.class, "guess", Workload.SHELL, Workload.ROUNDED);
    }

    private static void offAndOn(Class<? extends StageBenchmark> benchmark, String flag, Workload... workloads) {
        for (Workload workload : workloads) {
            Function<Boolean, String> time =
                    on -> Figure.of(benchmark, "solve", "workload=" + workload, flag + "=" + on)
                            .timeWithError();
            row(workload.title(), workload.shape(), time.apply(false), time.apply(true));
        }
    }

    private static void cold() {
        header("Process", "ms");
        for (ColdBenchmark.Job job : ColdBenchmark.Job.values()) {
            row(
                    job.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                    Figure.of(ColdBenchmark.class, "process", "job=" + job).timeWithError());
        }
    }
}
