package io.enball.cli;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.enball.Enball;
import io.enball.io.internal.buffer.Labels;
import io.enball.io.internal.columns.Selection;
import io.enball.io.internal.output.Quoting;
import io.enball.io.internal.read.Dataset;
import io.enball.io.internal.result.Checkable;
import io.enball.io.internal.result.GeoClaim;
import io.enball.io.internal.text.PlainNumber;
import java.io.BufferedWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** Writes CSV in which users' text stays text. */
final class Tables {
    private static final int SCORED_ROWS = 1 << 16;

    private Tables() {}

    static void writeGroups(Findings findings, Writer out) {
        CsvWriter csv = csv(out);
        Checkable first = findings.result(0);
        Selection selection = findings.data().table().selection();
        List<String> cells = new ArrayList<>(List.of("group", "count", "radius", "lower_bound", "status"));
        for (int j = 0; j < first.center().length; j++) {
            boolean named = !selection.vector()
                    && !selection.columns().name(selection.centers().get(j)).isEmpty();
            cells.add(
                    first instanceof GeoClaim
                            ? List.of("latitude", "longitude").get(j)
                            : named
                                    ? text(selection
                                            .columns()
                                            .name(selection.centers().get(j)))
                                    : "center_" + (j + 1));
        }
        csv.writeRecord(cells);
        for (int g = 0; g < findings.count(); g++) {
            Checkable result = findings.result(g);
            cells = new ArrayList<>(List.of(
                    text(findings.names().get(g)),
                    Long.toString(result.count()),
                    Double.toString(result.radius()),
                    Double.toString(result.lowerBound()),
                    result.status().name()));
            for (double coordinate : result.center()) {
                cells.add(Double.toString(coordinate));
            }
            csv.writeRecord(cells);
        }
    }

    /** Stops early if the reader has gone. */
    static void writeScores(Dataset data, Checkable ball, PrintWriter console) {
        PrintWriter out = new PrintWriter(new BufferedWriter(console, 1 << 16));
        CsvWriter csv = csv(out);
        Labels labels = data.table().labels();
        csv.writeRecord(labels == null ? List.of("row", "score") : List.of("row", "label", "score"));
        for (long first = 0; first < data.balls().count() && !console.checkError(); first += SCORED_ROWS) {
            double[] scores = Enball.score(data.balls(), ball.center(), ball.radius(), first, (int)
                    Math.min(SCORED_ROWS, data.balls().count() - first));
            for (int i = 0; i < scores.length; i++) {
                long row = data.rows().inFile(first + i);
                csv.writeRecord(
                        labels == null
                                ? List.of(Long.toString(row), Double.toString(scores[i]))
                                : List.of(Long.toString(row), text(labels.of(row)), Double.toString(scores[i])));
            }
            out.flush();
        }
    }

    private static CsvWriter csv(Writer out) {
        return CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(out);
    }

    /** A spreadsheet would run a cell that begins with one of these signs, unless an apostrophe comes first. */
    private static String text(String cell) {
        String shown = Quoting.cell(cell), start = shown.stripLeading();
        boolean formula = !start.isEmpty()
                && "=+-@\uff1d\uff0b\uff0d\uff20".indexOf(start.charAt(0)) >= 0
                && !PlainNumber.is(shown);
        return formula ? "'" + shown : shown;
    }
}
