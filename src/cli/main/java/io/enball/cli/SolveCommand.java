package io.enball.cli;

import io.enball.Method;
import io.enball.Rbf;
import io.enball.cli.answer.BallJob;
import io.enball.cli.answer.Job;
import io.enball.cli.answer.RbfJob;
import io.enball.cli.answer.SoftJob;
import io.enball.cli.answer.TrimJob;
import io.enball.cli.console.Console;
import java.io.IOException;
import java.util.Objects;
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
            "  enball solve examples/airports.csv --geo --group-by country",
            "  enball solve examples/fields.geojson --geo --each --geojson",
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
            paramLabel = "scale|GAMMA",
            description = "The ball in the feature space of a Gaussian kernel. Without --outliers it holds every row.")
    @Nullable
    String rbf;

    SolveCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        answering.settings.require(!each || groupColumn == null, "give --each or --group-by, not both");
        return answering.run(console, job(), groupColumn, each);
    }

    private Job job() {
        SolverOptions settings = answering.settings;
        settings.require(
                rbf == null || (trim == null && !answering.geojson),
                "--rbf cannot be combined with --trim or --geojson");
        if (trim != null) {
            settings.require(
                    trim >= 0 && (trim < 1 || trim == Math.rint(trim)),
                    "--trim must be a whole number of rows, or a share under 1");
            settings.require(outliers == null, "give --trim or --outliers, not both");
            settings.require(settings.method == Method.AUTO, "--trim needs --method auto");
            return new TrimJob(trim);
        }
        if (outliers == null && rbf == null) {
            return new BallJob();
        }
        String option = rbf == null ? "--outliers" : "--rbf";
        settings.require(
                outliers == null || (outliers > 0 && outliers < 1),
                "--outliers must be a share between 0 and 1, such as 0.01");
        settings.require(
                answering.input.radii == null && answering.input.radiusColumn == null,
                option + " is for points, which cannot have radii");
        settings.require(
                !answering.geo && groupColumn == null && !each,
                option + " cannot be combined with --geo, --group-by or --each");
        settings.require(settings.method == Method.AUTO, option + " needs --method auto");
        return rbf == null ? new SoftJob(Objects.requireNonNull(outliers)) : new RbfJob(kernel(rbf), outliers);
    }

    private Rbf kernel(String word) {
        double gamma = word.matches("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?") ? Double.parseDouble(word) : Double.NaN;
        answering.settings.require(
                word.equals("scale") || (gamma > 0 && Double.isFinite(gamma)),
                "--rbf must be scale, or a gamma that is positive and finite");
        return word.equals("scale") ? Rbf.scaled() : Rbf.gamma(gamma);
    }
}
