package io.enball.jmh.report;

import io.enball.internal.kernel.gate.LoopChoice;
import io.enball.jmh.ExpBenchmark;
import io.enball.jmh.KernelBenchmark;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The tables of the kernels. */
final class KernelReport {
    private KernelReport() {}

    static void print() {
        for (String kernel : List.of("distances", "hessianProduct")) {
            Report.header(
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
        Report.header("`squaredDistances`, n", "Read's time / vector's: 64 bits", "32 bits");
        for (int dimension : new int[] {2, 3, 8}) {
            Function<Integer, String> share = bits -> shareOfRead(Figure.of(
                    KernelBenchmark.class,
                    "squaredDistances",
                    "dimension=" + dimension,
                    "bits=" + bits,
                    "cached=false",
                    "kernels=VECTOR"));
            Report.row(dimension, share.apply(64), share.apply(32));
        }
        Report.header("`shiftedExp`, rows", "Vector, ns a row", "Scalar, ns a row");
        for (int rows : new int[] {1 << 12, 1 << 24}) {
            Function<LoopChoice, String> time = kernels ->
                    Figure.brief(Figure.of(ExpBenchmark.class, "shiftedExp", "rows=" + rows, "kernels=" + kernels)
                                    .time()
                            / rows);
            Report.row(rows, time.apply(LoopChoice.VECTOR), time.apply(LoopChoice.SCALAR));
        }
    }

    private static void kernelRow(String kernel, int dimension, int bits) {
        List<Object> cells = new ArrayList<>(List.of(dimension, bits));
        List<Figure> figures = new ArrayList<>();
        for (boolean cached : new boolean[] {true, false}) {
            for (LoopChoice kernels : List.of(LoopChoice.VECTOR, LoopChoice.SCALAR)) {
                figures.add(Figure.of(
                        KernelBenchmark.class,
                        kernel,
                        "dimension=" + dimension,
                        "bits=" + bits,
                        "cached=" + cached,
                        "kernels=" + kernels));
                cells.add(Figure.brief(KernelBenchmark.BYTES / figures.getLast().time() / 1e6));
            }
        }
        cells.add(shareOfRead(figures.get(2)));
        // The runs from memory also count what their reads allocate.
        cells.add(Math.round(
                Math.max(figures.get(0).allocatedBytes(), figures.get(1).allocatedBytes())));
        Report.row(cells.toArray());
    }

    private static String shareOfRead(Figure figure) {
        return Math.round(100 / figure.reads()) + "%";
    }
}
