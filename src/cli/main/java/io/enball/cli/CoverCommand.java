package io.enball.cli;

import io.enball.BallSet;
import io.enball.Cover;
import io.enball.Faces;
import io.enball.GeoSolver;
import io.enball.Solver;
import io.enball.cli.answer.Finder;
import io.enball.cli.console.Console;
import io.enball.internal.entry.Internals;
import io.enball.internal.jobs.JobKind;
import io.enball.io.internal.output.OutputFile;
import io.enball.io.internal.read.Dataset;
import io.enball.io.internal.table.Shapes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "cover",
        description = "Covers the rows with a few balls, and bounds how well that can be done.",
        footer = {
            "  enball cover examples/readings.csv --count 5 --plot cover.svg",
            "  enball cover examples/airports.csv --radius 500km --assign depots.csv",
            "  enball cover part.stl --count 20"
        })
final class CoverCommand implements Callable<Integer> {
    private final Console console;

    @Option(
            names = "--count",
            paramLabel = "K",
            description = "The most balls. The largest is made as small as can be found.")
    @Nullable
    Integer count;

    @Option(
            names = "--radius",
            paramLabel = "R",
            description =
                    "The largest radius. The balls are as few as can be found. On the Earth it is in metres, or as in 150km or 30mi.")
    @Nullable
    String radius;

    @Option(
            names = "--whole",
            description = "Requires faces, areas or lines. A cover holds every point of those by default.")
    boolean whole;

    @Option(names = "--vertices", description = "Holds only the vertices of faces, areas and lines.")
    boolean vertices;

    @Option(names = "--effort", paramLabel = "E", description = "How long to search. Default: 1.")
    double effort = 1;

    @Option(
            names = "--assign",
            paramLabel = "FILE.csv",
            description = "Writes each row's ball, and its distance to that centre.")
    @Nullable
    Path assign;

    @Mixin
    Answering answering;

    CoverCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        SolverOptions settings = answering.settings;
        settings.require((count == null) != (radius == null), "give one of --count and --radius");
        settings.require(count == null || count >= 1, "--count must be at least 1");
        settings.require(!whole || !vertices, "give --whole or --vertices, not both");
        if (count == null) {
            within(!answering.space.flat); // A wrong radius is refused before a long read.
        }
        answering.input.faces = whole ? Shapes.Use.ALL : vertices ? Shapes.Use.NONE : Shapes.Use.IF_ANY;
        settings.require(effort > 0 && effort <= 1e6, "--effort must be over 0, and at most 1e6");

        settings.require(assign == null || !answering.input.reads(assign), "--assign would overwrite the input");
        settings.effort = effort;
        try (OutputFile assignment = assign == null ? null : new OutputFile(assign)) {

            return answering.run(console, new Finder(JobKind.COVER, this::cover, assignment), null, false);
        }
    }

    private Cover cover(Solver solver, Dataset data, BallSet rows) {
        Faces faces = data.mesh() == null ? null : Internals.get().facesOf(data.mesh());
        GeoSolver earth = solver.onEarth();
        if (count != null) {
            return data.isOnEarth()
                    ? (faces == null ? earth.cover(rows, count) : earth.cover(faces, count))
                    : (faces == null ? solver.cover(rows, count) : solver.cover(faces, count));
        }
        double within = within(data.isOnEarth());
        return data.isOnEarth()
                ? (faces == null ? earth.coverWithin(rows, within) : earth.coverWithin(faces, within))
                : (faces == null ? solver.coverWithin(rows, within) : solver.coverWithin(faces, within));
    }

    private double within(boolean onEarth) {
        return answering.input.length("--radius", String.valueOf(radius), onEarth);
    }
}
