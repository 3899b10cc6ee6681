package io.enball.jmh.report;

import io.enball.Cover;
import io.enball.Enball;
import io.enball.io.BallFiles;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;

/** Covers the instances in a folder, and compares with their known optima. Its optima.tsv has a header, then an instance, a count and a radius on each line. */
final class TsplibReport {
    private TsplibReport() {}

    public static void main(String[] arguments) throws IOException {
        if (arguments.length != 1) {
            System.err.println(
                    "Give a folder with TSPLIB files, and an optima.tsv that has the columns file, count and optimum.");
            System.exit(2);
        }
        Path folder = Path.of(arguments[0]);
        DoubleSummaryStatistics excess = new DoubleSummaryStatistics();
        Report.header("Instance", "Balls", "Radius above the optimum, %", "Time, s");
        for (String line : Files.readAllLines(folder.resolve("optima.tsv")).stream()
                .skip(1)
                .toList()) {
            String[] cells = line.split("\t", -1);
            Cover cover = Enball.cover(
                    BallFiles.read(
                            folder.resolve(cells[0].endsWith(".tsp") ? cells[0] : cells[0] + ".tsp"), Arena.ofAuto()),
                    Integer.parseInt(cells[1]));
            double above = 100 * (cover.radius() / Double.parseDouble(cells[2]) - 1);
            excess.accept(above);
            Report.row(
                    cells[0],
                    cells[1],
                    String.format(Locale.ROOT, "%.2f", above),
                    Figure.brief(cover.statistics().elapsed().toMillis() / 1000.0));
        }
        System.out.printf(Locale.ROOT, "%nMean %.2f%%, worst %.2f%%%n", excess.getAverage(), excess.getMax());
    }
}
