package io.enball.cli;

import io.enball.Rbf;
import io.enball.cli.answer.Finder;
import io.enball.cli.console.Console;
import io.enball.internal.entry.Internals;
import io.enball.internal.jobs.JobKind;
import io.enball.io.internal.table.Shapes;
import java.io.IOException;
import java.util.concurrent.Callable;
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
            "  enball solve examples/airports.csv  --group-by country",
            "  enball solve examples/fields.geojson  --each --geojson",
            "  enball solve vectors.npy --trim 0.01 --json > result.json",
            "  cut -f 2-4 table.tsv | enball solve -"
        })
final class SolveCommand implements Callable<Integer> {
    private final Console console;

    @Mixin
    Answering answering;

    @Option(
            names = "--group-by",
            paramLabel = "LIST",
            description = "Solves each value of one or more columns, and prints a CSV table.")
    @Nullable
    String groupColumn;

    @Option(names = "--each", description = "Solves each feature, each row's shape, or each mesh of a scene.")
    boolean each;

    @Option(
            names = "--trim",
            paramLabel = "K",
            description = "Ignores up to K strays, or a share of the rows if K is under 1.")
    @Nullable
    Double trim;

    @Option(
            names = "--outliers",
            paramLabel = "SHARE",
            description = "The soft ball, which leaves up to this share of the points outside.")
    @Nullable
    Double outliers;

    @Option(
            names = "--rbf",
            paramLabel = "scale[:FACTOR]|GAMMA",
            description =
                    "The ball in the feature space of a Gaussian kernel. scale:4 is 4 times the gamma of scale. Without --outliers it holds every row.")
    @Nullable
    String rbf;

    SolveCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        answering.settings.require(!each || groupColumn == null, "give --each or --group-by, not both");
        answering.input.features = rbf != null || outliers != null;
        answering.input.faces = trim == null ? Shapes.Use.OUTLINES : Shapes.Use.NONE;
        return answering.run(console, finder(), groupColumn, each);
    }

    private Finder finder() {
        SolverOptions settings = answering.settings;
        settings.require(
                rbf == null || (trim == null && !answering.geojson),
                "--rbf cannot be combined with --trim or --geojson");
        if (trim != null) {
            settings.require(
                    trim >= 0 && (trim < 1 || trim == Math.rint(trim)),
                    "--trim must be a whole number of rows, or a share under 1");
            settings.require(outliers == null, "give --trim or --outliers, not both");
            double amount = trim;
            return new Finder(
                    JobKind.TRIMMED,
                    (solver, data, rows) -> {
                        // A group that is too small keeps a row.
                        long k = Math.min(
                                Internals.rowsToTrim(amount, rows.count()),
                                data.table().groups() == null ? Long.MAX_VALUE : rows.count() - 1);
                        return data.isOnEarth() ? solver.onEarth().solveTrimmed(rows, k) : solver.solveTrimmed(rows, k);
                    },
                    null);
        }
        Double share = outliers;
        settings.require(
                share == null || (share >= 0 && share < 1), "--outliers must be a share between 0 and 1, such as 0.01");
        if (rbf != null) {
            Rbf kernel = kernel(rbf);
            return new Finder(
                    JobKind.RBF,
                    (solver, data, rows) -> solver.solveRbf(rows, kernel, share == null ? 0.5 / rows.count() : share),
                    null);
        }
        return share == null
                ? new Finder(
                        JobKind.BALL,
                        (solver, data, rows) ->
                                data.isOnEarth() ? solver.onEarth().solve(rows) : solver.solve(rows),
                        null)
                : new Finder(JobKind.SOFT, (solver, data, rows) -> solver.solveSoft(rows, share), null);
    }

    private Rbf kernel(String word) {
        String number = word.equals("scale") ? "1" : word.replaceFirst("^scale:", "");
        double value =
                number.matches("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?") ? Double.parseDouble(number) : Double.NaN;
        answering.settings.require(
                value > 0 && Double.isFinite(value),
                "--rbf must be scale, scale:FACTOR, or a gamma that is positive and finite");
        return word.startsWith("scale") ? Rbf.scaled(value) : Rbf.gamma(value);
    }
}
