package io.enball.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.enball.EnclosingBall;
import io.enball.Solver;
import io.enball.io.internal.result.ResultJson;
import io.enball.spark.internal.round.Jobs;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkException;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The main class for {@code spark-submit}. Its flags and exit codes are a promise; its members are not. */
@Command(
        name = "enball-spark",
        description = "Finds the smallest ball around the rows of a Parquet table.",
        sortOptions = false)
public final class SolveParquet {
    @Parameters(index = "0", paramLabel = "INPUT", description = "A Parquet file or folder.")
    String input;

    @Parameters(
            index = "1",
            paramLabel = "RESULT.json",
            description = "Where the result goes, on any file system that Spark knows.")
    String output;

    @Option(names = "--column", paramLabel = "NAME", description = "The centres. Default: features.")
    String column = "features";

    @Option(names = "--radius-column", paramLabel = "NAME", description = "The radii.")
    @Nullable
    String radiusColumn;

    @Option(names = "--id-column", paramLabel = "NAME", description = "Integers by which the support is reported.")
    @Nullable
    String idColumn;

    @Option(names = "--tolerance", paramLabel = "T", description = "The relative gap that is optimal. Default: 1e-12.")
    double tolerance = 1e-12;

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "Ends the solve with the best ball so far.")
    double seconds = Double.POSITIVE_INFINITY;

    @Option(names = "--help", usageHelp = true, description = "Shows this.")
    boolean help;

    private SolveParquet() {}

    /** Exits with 1 for bad input, 2 for wrong usage and 3 if the solve stopped short of the tolerance. */
    public static void main(String[] arguments) {
        int code = run(new PrintWriter(System.err, true, UTF_8), arguments);
        if (SparkSession.getDefaultSession().isDefined()) {
            SparkSession.getDefaultSession().get().stop();
        }
        // Some cluster managers count any call of exit as a failure.
        if (code != 0) {
            System.exit(code);
        }
    }

    static int run(PrintWriter err, String... arguments) {
        SolveParquet job = new SolveParquet();
        CommandLine command = new CommandLine(job).setExpandAtFiles(false);
        SparkOptions options;
        try {
            if (command.parseArgs(arguments).isUsageHelpRequested()) {
                command.usage(System.out);
                return 0;
            }
            options = job.options();
        } catch (CommandLine.ParameterException | IllegalArgumentException wrong) {
            err.println("enball-spark: " + wrong.getMessage() + "\nTry --help.");
            return 2;
        }
        try {
            return job.solve(options) ? 0 : 3;
        } catch (IOException | AnalysisException | IllegalArgumentException | IllegalStateException bad) {
            err.println("enball-spark: " + bad.getMessage());
            return 1;
        } catch (SparkException failed) {
            String cause = String.valueOf(Jobs.causes(failed).toList().getLast().getMessage());
            err.println("enball-spark: " + job.input + " could not be read as Parquet: "
                    + cause.lines().findFirst().orElse(""));
            return 1;
        }
    }

    private SparkOptions options() {
        SparkOptions options = SparkOptions.defaults()
                .withSolver(Solver.builder()
                        .tolerance(tolerance)
                        .timeLimit(Duration.ofNanos((long) (seconds * 1e9)))
                        .build());
        options = radiusColumn == null ? options : options.withRadiusColumn(radiusColumn);
        return idColumn == null ? options : options.withIdColumn(idColumn);
    }

    @SuppressWarnings("unused") // Scala throws its exceptions without declaring them.
    private boolean solve(SparkOptions options) throws IOException, AnalysisException, SparkException {
        // Spark's own reading of a Parquet schema fails where Kryo requires registration.
        SparkSession.Builder session = SparkSession.builder();
        SparkSession spark = (SparkSession.getDefaultSession().isDefined()
                        ? session
                        : session.config("spark.kryo.registrationRequired", false))
                .getOrCreate();
        Path target = new Path(output);
        FileSystem files = target.getFileSystem(spark.sparkContext().hadoopConfiguration());
        // The plain local file system leaves no checksum file behind.
        FileSystem plain = files instanceof LocalFileSystem local ? local.getRawFileSystem() : files;
        Path source = new Path(input);
        if (plain.exists(target)
                && (plain.getFileStatus(target).isDirectory()
                        || plain.makeQualified(target)
                                .equals(source.getFileSystem(files.getConf()).makeQualified(source)))) {
            throw new IOException(output + " is a folder, or the input itself");
        }
        // The draft is opened first, so that a wrong path is seen before a long solve.
        Path draft = target.suffix("." + UUID.randomUUID() + ".part");
        try {
            EnclosingBall ball;
            try (OutputStream out = plain.create(draft)) {
                ball = SparkEnball.solve(spark.read().parquet(input), column, options);
                out.write(ResultJson.of(ball, tolerance, new String[0]).getBytes(UTF_8));
            }
            // Some file systems rename only to a free name.
            if (!plain.rename(draft, target) && !(plain.delete(target, false) && plain.rename(draft, target))) {
                throw new IOException(output + " could not be written");
            }
            return ball.statistics().finished();
        } finally {
            plain.delete(draft, false);
        }
    }
}
