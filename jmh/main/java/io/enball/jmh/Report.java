package io.enball.jmh;

import static io.enball.jmh.Figure.brief;

import io.enball.internal.kernel.Family;
import io.enball.io.internal.output.OutputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Runs the benchmarks, prints the tables of PERFORMANCE.md and draws its chart. The arguments choose sections. */
final class Report {
    private static final Path CHART = Path.of("docs/speed.svg");
    private static final List<String> SECTIONS =
            List.of("workloads", "settings", "small", "kernels", "smoothing", "interior", "cold");

    private Report() {}

    static void main(String[] arguments) throws IOException {
        if (!SECTIONS.containsAll(List.of(arguments))) {
            System.err.println("The sections are " + SECTIONS);
            System.exit(2);
        }
        for (String section : arguments.length == 0 ? SECTIONS : List.of(arguments)) {
            switch (section) {
                case "workloads" -> workloads();
                case "settings" -> settings();
                case "small" -> small();
                case "kernels" -> kernels();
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
                "In reads",
                "miniball, s",
                "Times miniball",
                "AVX2 only, ms");
        List<SpeedChart.Entry> entries = new ArrayList<>();
        for (Workload workload : EnumSet.range(Workload.TALL, Workload.CLOUD)) {
            if (workload == Workload.FASHION && !Files.exists(Workload.FASHION_FILE)) {
                continue;
            }
            Figure ours = solve(workload, "setting=PLAIN");
            String narrow = System.getProperty("os.arch").matches("amd64|x86_64")
                    ? solve(workload, "-XX:UseAVX=2").timeWithError()
                    : "";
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
                    Double.isNaN(peer) ? "" : brief(peer / ours.time()),
                    narrow);
            entries.add(new SpeedChart.Entry(workload.title(), ours.readMillis(), ours.time(), peer));
        }
        OutputFile.writeString(CHART, SpeedChart.draw(entries));
    }

    private static void settings() {
        header("Workload", "Setting", "Solve, ms", "In reads", "Time, against plain");
        compare(Workload.TALL, "setting=ONE_THREAD", "share=0.1", "setting=AFTER_OTHERS", "setting=MAPPED");
        compare(Workload.WIDE, "setting=WARM_START", "share=0.1", "setting=MAPPED");
        compare(Workload.EMBEDDINGS, "setting=AFTER_OTHERS", "setting=MAPPED");
        compare(Workload.CLOUD, "share=0.1", "setting=AFTER_OTHERS");
    }

    private static void compare(Workload workload, String... settings) {
        Figure plain = solve(workload, "setting=PLAIN");
        row(workload.title(), "plain", plain.timeWithError(), plain.readsWithError(), "");
        for (String setting : settings) {
            Figure figure = solve(workload, setting);
            String title = setting.startsWith("share")
                    ? "a tenth of the rows"
                    : setting.substring(setting.indexOf('=') + 1)
                            .toLowerCase(Locale.ROOT)
                            .replace('_', ' ');
            row("", title, figure.timeWithError(), figure.readsWithError(), brief(figure.time() / plain.time()));
        }
    }

    private static void small() {
        header("m x n", "`double[][]`, µs", "`BallSet`, µs", "miniball, µs", "JTS, µs", "Times miniball", "Times JTS");
        for (String size : List.of("10x2", "100x3", "1000x2", "200x30")) {
            Figure arrays = Figure.of(SmallBenchmark.class, "arrays", "size=" + size),
                    peer = Figure.of(SmallBenchmark.class, "miniball", "size=" + size);
            Optional<Figure> jts = Optional.of(size)
                    .filter(shape -> shape.endsWith("x2"))
                    .map(shape -> Figure.of(SmallBenchmark.class, "jts", "count=" + shape.replace("x2", "")));
            row(
                    size.replace("x", " x "),
                    arrays.timeWithError(),
                    Figure.of(SmallBenchmark.class, "ballSet", "size=" + size).timeWithError(),
                    peer.timeWithError(),
                    jts.map(Figure::timeWithError).orElse(""),
                    brief(peer.time() / arrays.time()),
                    jts.map(figure -> brief(figure.time() / arrays.time())).orElse(""));
        }
    }

    private static void kernels() {
        for (String kernel : List.of("distances", "hessianProduct")) {
            header(
                    "`" + kernel + "`, n",
                    "Bits",
                    "Cache: vector",
                    "scalar",
                    "Memory: vector",
                    "scalar",
                    "Read's time / vector's",
                    "Most allocated, bytes");
            for (int dimension : new int[] {2, 3, 8, 100, 1000, 10_000}) {
                kernelRow(kernel, dimension, 64);
                kernelRow(kernel, dimension, 32);
            }
        }
        header("`squaredDistances`, n", "Read's time / vector's: 64 bits", "32 bits");
        for (int dimension : new int[] {2, 3, 8}) {
            Function<Integer, String> share = bits -> shareOfRead(Figure.of(
                    KernelBenchmark.class,
                    "squaredDistances",
                    "dimension=" + dimension,
                    "bits=" + bits,
                    "cached=false",
                    "kernels=VECTOR"));
            row(dimension, share.apply(64), share.apply(32));
        }
        header("`shiftedExp`, rows", "Vector, ns a row", "Scalar, ns a row");
        for (int rows : new int[] {1 << 12, 1 << 24}) {
            Function<Family, String> time =
                    kernels -> brief(Figure.of(ExpBenchmark.class, "shiftedExp", "rows=" + rows, "kernels=" + kernels)
                                    .time()
                            / rows);
            row(rows, time.apply(Family.VECTOR), time.apply(Family.SCALAR));
        }
    }

    private static void kernelRow(String kernel, int dimension, int bits) {
        List<Object> cells = new ArrayList<>(List.of(dimension, bits));
        List<Figure> figures = new ArrayList<>();
        for (boolean cached : new boolean[] {true, false}) {
            for (Family kernels : List.of(Family.VECTOR, Family.SCALAR)) {
                figures.add(Figure.of(
                        KernelBenchmark.class,
                        kernel,
                        "dimension=" + dimension,
                        "bits=" + bits,
                        "cached=" + cached,
                        "kernels=" + kernels));
                cells.add(brief(KernelBenchmark.BYTES / figures.getLast().time() / 1e6));
            }
        }
        cells.add(shareOfRead(figures.get(2)));
        // The runs from memory also count what their reads allocate.
        cells.add(Math.round(
                Math.max(figures.get(0).allocatedBytes(), figures.get(1).allocatedBytes())));
        row(cells.toArray());
    }

    private static String shareOfRead(Figure figure) {
        return Math.round(100 / figure.reads()) + "%";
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
