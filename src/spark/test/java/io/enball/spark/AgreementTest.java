package io.enball.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.enball.BallSet;
import io.enball.Enball;
import io.enball.EnclosingBall;
import io.enball.Status;
import io.enball.io.internal.generate.Instance;
import io.enball.io.internal.generate.Kind;
import io.enball.io.internal.result.BallClaim;
import io.enball.io.internal.result.Claim;
import io.enball.io.internal.result.SavedResults;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Spark's answer is the single machine's, and its certificate holds on the same data. */
class AgreementTest {
    private static final SparkSession SPARK = Frames.local();
    private static final SparkOptions BALLS = SparkOptions.defaults().withRadiusColumn("radius");

    static void assertAgrees(Claim claim, Instance instance) {
        try (Arena arena = Arena.ofShared()) {
            BallSet balls = instance.toBalls(arena);
            assertThat(claim.terms().status()).isEqualTo(Status.OPTIMAL);
            assertThat(claim.fault(balls)).isEmpty();
            assertThat(claim.ball().radius())
                    .isCloseTo(
                            Enball.solve(balls).radius(),
                            within(1e-12 * claim.ball().radius()));
        }
    }

    static void assertAgrees(EnclosingBall ball, Instance instance) {
        assertAgrees(BallClaim.of(ball, 1e-12), instance);
        assertThat(ball.statistics().kernel()).isEqualTo("vector");
        assertThat(SPARK.sparkContext().getPersistentRDDs().size()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "GAUSSIAN, 60000, 40, 1",
        "GAUSSIAN, 20000, 3, 7",
        "GAUSSIAN, 150, 10, 200",
        "BALLS, 5000, 2, 1",
        "BALLS, 8000, 30, 7",
        "BALLS, 20000, 12, 200",
        "SHELL, 5000, 10, 7",
        "PAPER, 16000, 20, 7"
    })
    void forAnyNumberOfPartitions(Kind kind, int count, int dimension, int partitions) {
        Instance instance = new Instance(kind, count, dimension, 1);
        Dataset<Row> data = Frames.of(SPARK, instance, partitions);
        assertAgrees(
                kind.hasRadii() ? SparkEnball.solve(data, "features", BALLS) : SparkEnball.solve(data, "features"),
                instance);
    }

    @Test
    void forFloatsInAColumnWithAnAwkwardName() {
        Instance instance = new Instance(Kind.EMBEDDINGS, 5000, 48, 1);
        Dataset<Row> data = Frames.of(SPARK, instance, 3)
                .select(col("features").cast("array<float>").as("a.b `c`"));
        assertAgrees(SparkEnball.solve(data, "a.b `c`"), instance);
    }

    @Test
    void forDenseAndSparseVectors() {
        List<Row> rows = List.of(
                RowFactory.create(Vectors.dense(4, -3)),
                RowFactory.create(Vectors.sparse(2, new int[] {1}, new double[] {5})),
                RowFactory.create(Vectors.sparse(2, new int[0], new double[0])),
                RowFactory.create(Vectors.dense(-4, -3)));
        EnclosingBall ball = SparkEnball.solve(
                SPARK.createDataFrame(rows, new StructType().add("features", SQLDataTypes.VectorType())), "features");
        assertThat(ball.radius()).isCloseTo(5, within(5e-12));
        assertThat(ball.support()).containsExactly(0, 1, 3);
    }

    @Test
    void skewedAndEmptyPartitionsReportTheSupportById() {
        Instance instance = new Instance(Kind.BALLS, 4000, 5, 2);
        Dataset<Row> data = Frames.of(SPARK, instance, 2)
                .repartition(20, expr("least(id, 3)"))
                .withColumn("key", expr("cast(7 - id as int)"));
        EnclosingBall ball = SparkEnball.solve(data, "features", BALLS.withIdColumn("key"));
        assertThat(ball.support()).isSorted();

        assertAgrees(BallClaim.of(ball, 1e-12).renumbered(key -> 7 - key), instance);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-300, 0, 1e300})
    void forScalesWhoseSquaresAreOutOfRange(double scale) {
        Dataset<Row> data = SPARK.range(0, 1001, 1, 3)
                .select(expr("array(id * " + scale + "D, 0D)").as("features"));
        EnclosingBall ball = SparkEnball.solve(data, "features");
        assertThat(ball.status()).isEqualTo(Status.OPTIMAL);
        assertThat(ball.radius()).isCloseTo(500 * scale, within(500e-12 * scale));
    }

    @Test
    void fromParquetToTheResultJson(@TempDir Path folder) throws IOException {
        Instance instance = new Instance(Kind.BALLS, 3000, 8, 3);
        String input = folder.resolve("balls").toString(),
                output = folder.resolve("result.json").toString();
        Frames.of(SPARK, instance, 4).write().parquet(input);
        StringWriter errors = new StringWriter();
        PrintWriter err = new PrintWriter(errors);
        assertThat(SolveParquet.run(err, input, output, "--time-limit", "0")).isEqualTo(3);
        assertThat(SolveParquet.run(err, input, output, "--radius-column", "radius", "--id-column", "id"))
                .isZero();
        assertThat(SolveParquet.run(err, input, output, "--column", "absent")).isEqualTo(1);
        assertThat(SolveParquet.run(err, input + "-absent", output)).isEqualTo(1);
        assertThat(SolveParquet.run(err, input, output, "--tolerance", "2")).isEqualTo(2);
        Path text = Files.writeString(folder.resolve("text.csv"), "x,y\n1,2\n3,4\n5,6\n");
        assertThat(SolveParquet.run(err, text.toString(), output)).isEqualTo(1);
        Files.delete(text);
        assertThat(errors.toString())
                .contains("text.csv could not be read as Parquet")
                .doesNotContain("\tat ");
        assertThat(errors.toString()).contains("column \"absent\"", "balls-absent", "tolerance");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("balls", "result.json");
        try (InputStream saved = Files.newInputStream(Path.of(output))) {
            assertAgrees(new SavedResults("result", saved).first().claim(), instance);
        }
    }
}
