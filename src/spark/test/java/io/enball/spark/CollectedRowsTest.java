package io.enball.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.enball.BallSet;
import io.enball.Cover;
import io.enball.Enball;
import io.enball.EnclosingBall;
import io.enball.Solver;
import io.enball.Status;
import io.enball.spark.internal.data.Collected;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** DataFrames whose rows, or their order, change if a column is pruned. */
@Timeout(120)
class CollectedRowsTest {
    private static final SparkSession SPARK = Frames.local();

    private static Dataset<Row> points() {
        return SPARK.range(0, 1200, 1, 3)
                .selectExpr("hex(id * 7919) as note", "id", "id % 2 as key", "array(randn(4), randn(5)) as features");
    }

    private static BallSet rowsOf(List<Row> rows) {
        return BallSet.of(rows.stream()
                .map(row -> row.<Double>getList(row.fieldIndex("features")).stream()
                        .mapToDouble(value -> value)
                        .toArray())
                .toArray(double[][]::new));
    }

    @ParameterizedTest
    @ValueSource(strings = {"limit", "sample", "join"})
    void everyAnswerIsAboutTheCollectedRows(String step) {
        Dataset<Row> data = switch (step) {
            case "limit" -> points().repartition(3).limit(200);
            case "sample" -> points().repartition(3).sample(0.2, 3);
            default ->
                points().join(
                                SPARK.range(0, 1200, 1, 2)
                                        .selectExpr(
                                                "1199 - id as id",
                                                "repeat(hex(id), 9) as a",
                                                "hex(id) as b",
                                                "hex(id) as c"),
                                "id");
        };
        List<Row> collected = data.collectAsList();
        BallSet rows = rowsOf(collected);
        assertThat(SparkEnball.solve(data, "features").support())
                .isEqualTo(Enball.solve(rows).support());

        SparkTrimmedBall trimmed = SparkEnball.solveTrimmed(data, "features", 3);
        double[] scores = Enball.score(rows, trimmed.center(), trimmed.radius());
        assertThat(trimmed.outside().select(data.col("id")).collectAsList())
                .hasSize(3)
                .map(row -> row.getLong(0))
                .containsExactlyElementsOf(IntStream.range(0, scores.length)
                        .filter(row -> scores[row] > 1e-12)
                        .mapToObj(row -> collected.get(row).<Long>getAs("id"))
                        .toList());

        for (Row group : SparkEnball.solveEach(data, "key", "features").collectAsList()) {
            EnclosingBall own = Enball.solve(rowsOf(collected.stream()
                    .filter(row -> row.getAs("key").equals(group.get(0)))
                    .toList()));
            assertThat(group.<Double>getAs("radius")).isBetween(own.lowerBound(), own.radius() * (1 + 1e-12));
        }
    }

    @Test
    void solveEachRunsNoJobUntilItsResultIsRead() {
        Dataset<Row> failing =
                points().selectExpr("*", "raise_error('read') as trap").repartition(2);
        assertThat(SparkEnball.solveEach(failing, "key", "features").columns()).contains("radius");
    }

    @Test
    void aPlainScanReadsOnlyItsColumn(@TempDir Path folder) {
        String table = folder.resolve("table").toString();
        points().write().parquet(table);
        Dataset<Row> pinned = Collected.pin(SPARK.read().parquet(table).where("size(features) > 0"));
        assertThat(pinned.select("features").queryExecution().executedPlan().toString())
                .contains("ReadSchema: struct<features:array<double>>");
    }

    @Test
    void aCancelledCoverNeedsNoJobToNameItsWitness() {
        AtomicBoolean cancelled = new AtomicBoolean();
        int[] jobs = new int[1];
        Solver solver = Solver.builder()
                .effort(0.01)
                .listener(iteration -> {
                    jobs[0] = SPARK.sparkContext().dagScheduler().nextJobId().get();
                    return !cancelled.getAndSet(true);
                })
                .build();
        Cover cover = SparkEnball.cover(
                points().selectExpr("id + 5000 as id", "features"),
                "features",
                3,
                SparkOptions.defaults().withIdColumn("id").withSolver(solver));
        assertThat(cover.status()).isEqualTo(Status.CANCELLED);
        assertThat(Arrays.stream(cover.witness())).hasSize(4).allMatch(id -> id >= 5000);
        assertThat(SPARK.sparkContext().dagScheduler().nextJobId().get()).isEqualTo(jobs[0]);
    }
}
