package io.enball.jmh.report;

import io.enball.internal.engine.warmup.LoopChoice;
import io.enball.jmh.ExpBenchmark;
import io.enball.jmh.KernelBenchmark;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The table of the kernels: each one's speed from memory, as a share of a read's. */
final class KernelReport {
    private static final List<Integer> DIMENSIONS = List.of(3, 12, 100, 1000, 10_000);

    private KernelReport() {}

    private static String shareOfARead(String kernel, int n, int bits) {
        Figure figure = Figure.of(
                KernelBenchmark.class, kernel, "dimension=" + n, "bits=" + bits, "cached=false", "kernels=VECTOR");
        return Math.round(100 / figure.reads()) + "%";
    }

    static void print() {
        Report.header(
                Stream.concat(Stream.of("Kernel, and bits"), DIMENSIONS.stream().map(n -> "n = " + n))
                        .toArray(String[]::new));
        for (String kernel : List.of("squaredDistances", "hessianProduct")) {
            for (int bits : new int[] {64, 32}) {
                Stream<String> speeds = DIMENSIONS.stream().map(n -> shareOfARead(kernel, n, bits));
                Report.row(Stream.concat(Stream.of("`" + kernel + "`, " + bits), speeds)
                        .toArray());
            }
        }
        Report.header("`shiftedExp`", "Vector, ns a row", "Plain, ns a row");
        int rows = 1 << 24;
        Function<LoopChoice, String> time = kernels ->
                Figure.brief(Figure.of(ExpBenchmark.class, "shiftedExp", "rows=" + rows, "kernels=" + kernels)
                                .time()
                        / rows);
        Report.row(rows + " rows", time.apply(LoopChoice.VECTOR), time.apply(LoopChoice.SCALAR));
    }
}
