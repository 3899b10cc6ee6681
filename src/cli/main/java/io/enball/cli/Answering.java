package io.enball.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.enball.Method;
import io.enball.Solver;
import io.enball.cli.answer.Finder;
import io.enball.cli.answer.Findings;
import io.enball.cli.answer.Summary;
import io.enball.cli.answer.Tables;
import io.enball.cli.console.Console;
import io.enball.cli.console.Interruption;
import io.enball.cli.console.Progress;
import io.enball.cli.console.Trace;
import io.enball.cli.plot.DepthPlot;
import io.enball.cli.plot.PlanePlot;
import io.enball.cli.plot.RbfPlot;
import io.enball.cli.plot.ViewsPlot;
import io.enball.internal.jobs.JobKind;
import io.enball.io.internal.columns.Names;
import io.enball.io.internal.columns.ReadOptions;
import io.enball.io.internal.output.OutputFile;
import io.enball.io.internal.read.Dataset;
import io.enball.io.internal.result.Claim;
import io.enball.io.internal.result.GeoJsonWriter;
import io.enball.io.internal.result.RbfClaim;
import io.enball.io.internal.result.ResultJson;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Writer;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ForkJoinPool;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options and the steps that every command with an answer shares: read, solve, print and draw. */
final class Answering {
    @Mixin
    InputOptions input;

    @Mixin
    SolverOptions settings;

    @Mixin
    SpaceOptions space;

    @Option(names = "--json", description = "Prints one JSON object for each result, in place of the summary.")
    boolean json;

    @Option(names = "--geojson", description = "Prints a polygon around each circle, as a GeoJSON FeatureCollection.")
    boolean geojson;

    @Option(names = "--plot", paramLabel = "FILE.svg", description = "Draws the answer.")
    @Nullable
    Path plot;

    @Option(names = "--verbose", description = "Prints each iteration on standard error.")
    boolean verbose;

    /** Returns the exit code. */
    int run(Console console, Finder finder, @Nullable String groupColumn, boolean each) throws IOException {
        settings.check();
        settings.require(plot == null || !input.reads(plot), "--plot would overwrite the input");
        settings.require(
                plot == null || !String.valueOf(plot.getFileName()).matches("(?i).+\\.(?!svg$)[a-z]+"),
                "--plot draws SVG, so its file must end in .svg");
        String refusal = finder.refusal(features(groupColumn != null || each));
        settings.require(refusal == null, String.valueOf(refusal));
        settings.require(!json || !geojson, "give --json or --geojson, not both");
        // The drawing is opened first, so that a wrong path is seen before a long solve.
        try (OutputFile drawing = plot == null ? null : new OutputFile(plot);
                Arena arena = Arena.ofShared();
                ForkJoinPool pool = new ForkJoinPool(settings.threads)) {
            Dataset data = input.load(console, arena, groupColumn, space.onEarth(), each);
            if (data.isOnEarth()) {
                String onEarth = finder.refusal(
                        settings.method == Method.AUTO
                                ? List.of(JobKind.Feature.EARTH)
                                : List.of(JobKind.Feature.EARTH, JobKind.Feature.PAPER));
                if (onEarth != null) {
                    throw new IllegalArgumentException(input.name() + ": this holds places, and " + onEarth
                            + "; give --flat for the plane of degrees");
                }
            }
            if (geojson && data.balls().dimension() != 2) {
                throw new IllegalArgumentException(input.name() + ": --geojson draws circles, but the rows have "
                        + data.balls().dimension() + " coordinates; choose two, as with --columns x,y");
            }
            Trace trace = new Trace(console, verbose, data.table().centers().element(), settings.tolerance);
            LongFunction<Solver> solvers =
                    spent -> settings.solver(pool, spent == 0 ? trace : iteration -> true, spent);
            Findings findings;
            Interruption interruption = new Interruption();
            try (interruption) {
                Progress.Work<Findings> work = () -> input.naming(() -> finder.find(data, solvers));
                findings = verbose ? work.run() : Progress.during(console, trace::status, work);
                print(console, findings, groupColumn);
                addNotes(console, findings);
            }
            finder.writeFiles(data);
            if (drawing != null) {
                String svg = Progress.during(console, () -> "drawing", () -> draw(findings, trace));
                drawing.stream().write(svg.getBytes(UTF_8));
                drawing.commit();
            }
            return findings.finished() ? Main.ANSWERED : Main.STOPPED_SHORT;
        }
    }

    private static String draw(Findings findings, Trace trace) {
        if (findings.data().balls().dimension() == 3 && findings.answer(0).sizes().length > 0) {
            return ViewsPlot.draw(findings);
        }
        if (findings.data().balls().dimension() != 2) {
            return DepthPlot.draw(findings, trace);
        }
        return findings.claim(0) instanceof RbfClaim ? RbfPlot.draw(findings) : new PlanePlot(findings).draw();
    }

    /** As far as the options show them, so that a wrong mixture is refused before a long read. */
    private List<JobKind.Feature> features(boolean grouped) {
        List<JobKind.Feature> features = new ArrayList<>();
        if (input.radii != null || (input.radiusColumn != null && !input.radiusColumn.equals(ReadOptions.NO_RADIUS))) {
            features.add(JobKind.Feature.RADII);
        }
        if (space.geo) {
            features.add(JobKind.Feature.EARTH);
        }
        if (grouped) {
            features.add(JobKind.Feature.GROUPS);
        }
        if (settings.method != Method.AUTO) {
            features.add(JobKind.Feature.PAPER);
        }
        return features;
    }

    private void print(Console console, Findings findings, @Nullable String groupColumn) throws IOException {
        // Not the console's own writer, which would flush each of a million lines.
        Writer out = new BufferedWriter(console.out(), 1 << 16);
        if (json) {
            List<String> columns = findings.data().table().selection().centerNames();
            for (int g = 0; g < findings.count(); g++) {
                Claim result = findings.claim(g).renumbered(findings.data().rows()::inFile);
                Map<String, String> group = new LinkedHashMap<>();
                if (findings.groups() != null) {
                    group.put("group", findings.names().get(g));
                    group.put(
                            groupColumn == null ? "each" : "group_by",
                            Objects.requireNonNullElse(groupColumn, "feature"));
                }
                out.write(ResultJson.of(
                        result,
                        findings.statisticsOf().apply(g),
                        findings.data().labels(result.labelledRows()),
                        group,
                        columns));
            }
        } else if (geojson) {
            GeoJsonWriter features = new GeoJsonWriter(
                    out,
                    findings.data().shapes().projected(),
                    Names.mentionsLatitude(findings.data().table().selection().name(0))
                            && Names.mentionsLongitude(
                                    findings.data().table().selection().name(1)));
            for (int g = 0; g < findings.count(); g++) {
                features.add(findings.claim(g), findings.answer(g).sizes(), findings.properties(g));
            }
            features.finish();
        } else if (findings.groups() != null) {
            Tables.writeGroups(findings, out);
        } else {
            String summary = Summary.of(findings, input.describe(findings.data()));
            out.write(findings.answer(0).sizes().length > 0 ? Tables.besideATable(summary) : summary);
            findings.answer(0).writeTable(findings, out);
        }
        out.flush();
    }

    private void addNotes(Console console, Findings findings) {
        findings.answer(0).notes(findings.data()).forEach(note -> console.say("note: " + note));
        if (verbose) {
            console.err()
                    .printf(
                            Locale.ROOT,
                            "vector loops did %.0f%% of the work\n",
                            100 * findings.statistics().vectorShare());
        }
    }
}
