package io.enball.cli;

import io.enball.cli.answer.Finder;
import io.enball.cli.console.Console;
import io.enball.internal.jobs.Amount;
import io.enball.internal.jobs.JobKind;
import io.enball.internal.jobs.rbf.Gamma;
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
            return new Finder(JobKind.TRIMMED, (data, rows) -> Amount.Trim.of(amount, rows), null);
        }
        Double share = outliers;
        settings.require(
                share == null || (share >= 0 && share < 1), "--outliers must be a share between 0 and 1, such as 0.01");
        if (rbf != null) {
            Gamma gamma = gamma(rbf);
            return new Finder(
                    JobKind.RBF,
                    (data, rows) -> new Amount.KernelShare(share == null ? 0.5 / rows : share, gamma, null),
                    null);
        }
        return share == null
                ? new Finder(JobKind.BALL, (data, rows) -> null, null)
                : new Finder(JobKind.SOFT, (data, rows) -> new Amount.Share(share), null);
    }

    private Gamma gamma(String word) {
        String number = word.equals("scale") ? "1" : word.replaceFirst("^scale:", "");
        double value =
                number.matches("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?") ? Double.parseDouble(number) : Double.NaN;
        answering.settings.require(
                value > 0 && Double.isFinite(value),
                "--rbf must be scale, scale:FACTOR, or a gamma that is positive and finite");
        return new Gamma(value, word.startsWith("scale"));
    }
}
