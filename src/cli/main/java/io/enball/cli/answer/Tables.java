package io.enball.cli.answer;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import io.enball.io.internal.buffer.Labels;
import io.enball.io.internal.columns.Selection;
import io.enball.io.internal.output.Quoting;
import io.enball.io.internal.read.Dataset;
import io.enball.io.internal.result.Ball;
import io.enball.io.internal.result.Claim;
import io.enball.io.internal.text.PlainNumber;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes CSV in which users' text stays text. */
public final class Tables {
    private static final int SCORED_ROWS = 1 << 16, GROUPS_PER_BLOCK = 256, BLOCKS_AT_ONCE = 32, BUFFER = 1 << 13;

    private static final String FORMULA_SIGNS = "=+@\uff1d\uff0b\uff0d\uff20-";

    private Tables() {}

    public static void writeGroups(Findings findings, Writer out) throws IOException {
        List<String> cells = texts(
                findings.keyNames().size() == 1 && !findings.isOfFeatures() ? List.of("group") : findings.keyNames());
        cells.addAll(List.of("count", "radius", "lower_bound", "status"));
        cells.addAll(coordinateNames(findings));

        csv(out, 0).writeRecord(cells);
        // Printing a small group's doubles costs more than solving it, so all cores share that.
        int blocks = Math.ceilDiv(findings.count(), GROUPS_PER_BLOCK);
        for (int first = 0; first < blocks; first += BLOCKS_AT_ONCE) {
            for (String block : IntStream.range(first, Math.min(blocks, first + BLOCKS_AT_ONCE))
                    .parallel()
                    .mapToObj(b -> groupRows(findings, b * GROUPS_PER_BLOCK))
                    .toList()) {
                out.write(block);
            }
        }
    }

    private static String groupRows(Findings findings, int first) {
        StringWriter text = new StringWriter();
        CsvWriter csv = csv(text, BUFFER);
        for (int g = first; g < findings.count() && g - first < GROUPS_PER_BLOCK; g++) {
            Claim result = findings.claim(g);
            List<String> cells = texts(findings.key(g));
            cells.addAll(List.of(
                    Long.toString(result.terms().count()),
                    Double.toString(result.ball().radius()),
                    Double.toString(result.lowerBound()),
                    result.terms().status().name()));
            for (double coordinate : result.ball().center()) {
                cells.add(Double.toString(coordinate));
            }

            csv.writeRecord(cells);
        }
        try {
            csv.flush();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }

    private static List<String> coordinateNames(Findings findings) {
        Selection selection = findings.data().table().selection();
        return findings.isOnEarth()
                ? List.of("latitude", "longitude")
                : IntStream.range(0, findings.data().balls().dimension())
                        .mapToObj(j -> selection.name(j).isEmpty() ? "center_" + (j + 1) : text(selection.name(j)))
                        .toList();
    }

    /** The first cells of a row. */
    private static List<String> texts(List<String> cells) {
        List<String> shown = new ArrayList<>();
        for (String cell : cells) {
            shown.add(shown.isEmpty() ? firstCell(cell) : text(cell));
        }
        return shown;
    }

    /** Stops early if the reader has gone. */
    public static void writeScores(Dataset data, Claim claim, PrintWriter console) {
        PrintWriter out = new PrintWriter(new BufferedWriter(console, 1 << 16));

        for (long first = 0; first < data.balls().count() && !console.checkError(); first += SCORED_ROWS) {
            double[] scores = claim.scores(data.balls(), first, (int)
                    Math.min(SCORED_ROWS, data.balls().count() - first));
            long start = first;
            writeRows(
                    data,
                    first == 0 ? List.of("score") : List.of(),
                    scores.length,
                    at -> start + at,
                    at -> List.of(Double.toString(scores[at])),
                    out);
            out.flush();
        }
    }

    /** Spreadsheets in much of Europe split at semicolons, so those get quotes too. */
    private static CsvWriter csv(Writer out, int buffer) {
        QuoteStrategy semicolons = new QuoteStrategy() {
            @Override
            public boolean quoteValue(int line, int field, String value) {
                return value.indexOf(';') >= 0;
            }
        };
        return CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(semicolons)
                .bufferSize(buffer)
                .build(out);
    }

    /** A spreadsheet would run a cell that begins with one of these signs, unless an apostrophe comes first. */
    private static String firstCell(String cell) {
        String shown = Quoting.cell(cell), start = shown.stripLeading();
        boolean formula = !start.isEmpty() && FORMULA_SIGNS.indexOf(start.charAt(0)) >= 0 && !PlainNumber.is(shown);
        return formula ? "'" + shown : shown;
    }

    /** To a spreadsheet that splits at semicolons, only the first cell's quotes count. So any part of a later one may begin a cell. */
    private static String text(String cell) {
        String shown = firstCell(cell);
        return shown.indexOf(';') < 0 && shown.indexOf('\n') < 0
                ? shown
                : shown.replaceAll("([;\\n])(?=[\\s\"]*[" + FORMULA_SIGNS + "])", "$1'");
    }

    /** For text in the same stream as a table, where any comma may begin a cell. */
    public static String besideATable(String text) {
        return text.replaceAll("([,;\\t][\\s\"]*)(?=[" + FORMULA_SIGNS + "])", "$1'");
    }

    static void writeBalls(Findings findings, long[] sizes, Writer out) {
        CsvWriter csv = csv(out, 0);
        csv.writeRecord(Stream.concat(Stream.of("ball", "count", "radius"), coordinateNames(findings).stream())
                .toList());
        List<Ball> balls = findings.claim(0).balls();
        for (int ball = 0; ball < sizes.length; ball++) {
            csv.writeRecord(Stream.concat(
                            Stream.<Object>of(ball, sizes[ball], balls.get(ball).radius()),
                            Arrays.stream(balls.get(ball).center()).boxed())
                    .map(String::valueOf)
                    .toList());
        }
    }

    /**
     * Writes a line for each of some rows, with the row's number in the file, its label if there are any, and more cells. With no
     * heading, it goes on with a table.
     */
    public static void writeRows(
            Dataset data,
            List<String> headings,
            int count,
            IntToLongFunction rows,
            IntFunction<List<String>> cells,
            Writer out) {
        CsvWriter csv = csv(out, 0);
        Labels labels = data.table().labels();
        if (!headings.isEmpty()) {
            csv.writeRecord(
                    Stream.concat(labels == null ? Stream.of("row") : Stream.of("row", "label"), headings.stream())
                            .toList());
        }
        for (int at = 0; at < count; at++) {
            long row = data.rows().inFile(rows.applyAsLong(at));
            List<String> record = new ArrayList<>(
                    labels == null ? List.of(Long.toString(row)) : List.of(Long.toString(row), text(labels.of(row))));
            record.addAll(cells.apply(at));
            csv.writeRecord(record);
        }
    }
}
