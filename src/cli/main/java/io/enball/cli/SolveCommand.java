package io.enball.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.enball.EnclosingBall;
import io.enball.GeoCircle;
import io.enball.Method;
import io.enball.SoftBall;
import io.enball.Solver;
import io.enball.cli.answer.BallPresentation;
import io.enball.cli.answer.Findings;
import io.enball.cli.answer.SoftPresentation;
import io.enball.cli.answer.Summary;
import io.enball.cli.answer.Tables;
import io.enball.cli.console.Console;
import io.enball.cli.console.Interruption;
import io.enball.cli.console.Progress;
import io.enball.cli.console.Trace;
import io.enball.cli.plot.DepthPlot;
import io.enball.cli.plot.PlanePlot;
import io.enball.internal.rows.BadInput;
import io.enball.io.internal.output.OutputFile;
import io.enball.io.internal.read.Dataset;
import io.enball.io.internal.read.Grouping;
import io.enball.io.internal.result.BallClaim;
import io.enball.io.internal.result.Claim;
import io.enball.io.internal.result.ResultJson;
import io.enball.io.internal.result.SoftClaim;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Writer;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "solve",
        description = "Finds the smallest ball around the rows of a file.",
        footer = {
            "  enball solve examples/sensors.csv --plot sensors.svg",
            "  enball solve table.csv --columns x,y,z --radius-column size",
            "  enball solve examples/airports.csv --geo --group-by country",
            "  enball solve vectors.npy --outliers 0.01 --json > result.json",
            "  cut -f 2-4 table.tsv | enball solve -"
        })
final class SolveCommand implements Callable<Integer> {
    private final Console console;

    @Mixin
    InputOptions input;

    @Mixin
    SolverOptions settings;

    @Option(
            names = "--group-by",
            paramLabel = "NAME|NUMBER",
            description = "Solves each value of a column, and prints a CSV table.")
    @Nullable
    String groupColumn;

    @Option(
            names = "--geo",
            description =
                    "Takes places in degrees, and gives a radius in metres. Where the columns' names do not say which is which, the latitude comes first.")
    boolean geo;

    @Option(
            names = "--outliers",
            paramLabel = "SHARE",
            description = "Leaves up to this share of the points outside, such as 0.01.")
    @Nullable
    Double outliers;

    @Option(names = "--json", description = "Prints one JSON object for each result, in place of the summary.")
    boolean json;

    @Option(names = "--plot", paramLabel = "FILE.svg", description = "Draws the answer.")
    @Nullable
    Path plot;

    @Option(names = "--verbose", description = "Prints each iteration on standard error.")
    boolean verbose;

    SolveCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        check();
        // The drawing is opened first, so that a wrong path is seen before a long solve.
        try (OutputFile drawing = plot == null ? null : new OutputFile(plot);
                Arena arena = Arena.ofShared();
                ForkJoinPool pool = new ForkJoinPool(settings.threads)) {
            Dataset data = input.load(console, arena, groupColumn, geo);
            Trace trace = new Trace(console, verbose, data.table().centers().element(), settings.tolerance);
            Findings findings;
            Interruption interruption = new Interruption();
            try (interruption) {
                Progress.Work<Findings> work = () -> input.naming(() -> solve(data, pool, trace));
                findings = verbose ? work.run() : Progress.during(console, trace::status, work);
                report(findings);
            }
            if (drawing != null) {
                drawing.stream()
                        .write(Progress.during(
                                        console,
                                        () -> "drawing",
                                        () -> data.balls().dimension() == 2
                                                ? new PlanePlot(findings).draw()
                                                : DepthPlot.draw(findings, trace))
                                .getBytes(UTF_8));
                drawing.commit();
            }
            return findings.finished() ? Main.ANSWERED : Main.STOPPED_SHORT;
        }
    }

    private void check() throws IOException {
        settings.check();
        settings.require(plot == null || !input.reads(plot), "--plot would overwrite the input");
        boolean radii = input.radii != null || input.radiusColumn != null, paper = settings.method != Method.AUTO;
        settings.require(!geo || !radii, "--geo is for places, which cannot have radii");
        settings.require(!geo || !paper, "--geo needs --method auto");
        if (outliers != null) {
            settings.require(outliers > 0 && outliers < 1, "--outliers must be a share between 0 and 1, such as 0.01");
            settings.require(!radii, "--outliers is for points, which cannot have radii");
            settings.require(!geo && groupColumn == null, "--outliers cannot be combined with --geo or --group-by");
            settings.require(!paper, "--outliers needs --method auto");
        }
    }

    private Findings solve(Dataset data, ForkJoinPool pool, Trace trace) {
        Solver solver = settings.solver(pool, trace, 0);
        double tolerance = settings.tolerance;
        if (groupColumn != null) {
            Grouping groups = new Grouping(data);
            try {
                return geo
                        ? Findings.ofGeoGroups(
                                data, groups, tolerance, spent -> settings.solver(pool, iteration -> true, spent))
                        : Findings.ofGroups(data, groups, tolerance, solver);
            } catch (BadInput bad) {
                throw groups.explain(bad, data.rows());
            }
        }
        if (geo) {
            GeoCircle circle = solver.solveGeo(data.balls());
            return Findings.of(
                    data,
                    new BallPresentation(
                            BallClaim.of(circle, tolerance, data.balls().count())),
                    circle.statistics());
        }
        if (outliers != null) {
            SoftBall ball = solver.solveSoft(data.balls(), outliers);
            return Findings.of(data, new SoftPresentation(SoftClaim.of(ball, outliers, tolerance)), ball.statistics());
        }
        EnclosingBall ball = solver.solve(data.balls());
        return Findings.of(data, new BallPresentation(BallClaim.of(ball, tolerance)), ball.statistics());
    }

    private void report(Findings findings) throws IOException {
        // Not the console's own writer, which would flush each of a million lines.
        Writer out = new BufferedWriter(console.out(), 1 << 16);
        if (json) {
            for (int g = 0; g < findings.count(); g++) {
                Claim result = findings.claim(g).renumbered(findings.data().rows()::inFile);
                Map<String, String> group = groupColumn == null
                        ? Map.of()
                        : new TreeMap<>(Map.of("group", findings.names().get(g), "group_by", groupColumn));
                out.write(ResultJson.of(
                        result,
                        findings.statisticsOf().apply(g),
                        findings.data().labels(result.labelledRows()),
                        group));
            }
        } else if (groupColumn != null) {
            Tables.writeGroups(findings, out);
        } else {
            out.write(Summary.of(findings, input.describe(findings.data())));
        }
        out.flush();
        findings.answer(0).notes(findings.data()).forEach(note -> console.say("note: " + note));
        if (verbose) {
            console.err()
                    .printf(
                            Locale.ROOT,
                            "vector loops did %.0f%% of the work\n",
                            100 * findings.statistics().vectorShare());
        }
        if (settings.scheduleDoesNotSuit(findings.claim(0), findings.statistics())) {
            console.say(
                    "note: the published schedule suits radii from about 1 to 10,000, near the origin; for this data, give --schedule relative");
        }
    }
}
