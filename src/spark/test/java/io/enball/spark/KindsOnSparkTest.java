package io.enball.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.enball.BallSet;
import io.enball.Cover;
import io.enball.Enball;
import io.enball.EnclosingBall;
import io.enball.SoftBall;
import io.enball.Solver;
import io.enball.Status;
import io.enball.TrimmedBall;
import io.enball.io.internal.generate.Instance;
import io.enball.io.internal.generate.Kind;
import io.enball.io.internal.result.CoverClaim;
import io.enball.io.internal.result.Euclidean;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Groups and soft balls, against the library's own answers. */
@Timeout(120)
class KindsOnSparkTest {
    private static final SparkSession SPARK = Frames.local();

    @Test
    void eachKeyGetsTheBallOfItsRows() {
        Instance instance = new Instance(Kind.BALLS, 600, 3, 1);
        BallSet all = instance.toBalls(Arena.ofAuto());
        Dataset<Row> data = Frames.of(SPARK, instance, 3).selectExpr("*", "nullif(id % 7, 0) as part");
        List<Row> rows = SparkEnball.solveEach(
                        data,
                        "part",
                        "features",
                        SparkOptions.defaults().withRadiusColumn("radius").withIdColumn("id"))
                .collectAsList();
        assertThat(rows).hasSize(7);
        for (Row row : rows) {
            int[] ids = IntStream.iterate(row.isNullAt(0) ? 0 : (int) row.getLong(0), id -> id < 600, id -> id + 7)
                    .toArray();
            EnclosingBall ball = Enball.solve(all.select(MemorySegment.ofArray(ids)));
            assertThat(List.<Object>of(
                            row.getAs("count"), row.getAs("radius"), row.getAs("lower_bound"), row.getAs("status")))
                    .containsExactly((long) ids.length, ball.radius(), ball.lowerBound(), "OPTIMAL");
            assertThat(row.<Double>getList(2))
                    .isEqualTo(Arrays.stream(ball.center()).boxed().toList());
            assertThat(row.<Long>getList(6))
                    .isEqualTo(Arrays.stream(ball.support())
                            .mapToObj(p -> (long) ids[(int) p])
                            .toList());
        }
    }

    @Test
    void aBadOrTooLargeGroupIsNamed() {
        Dataset<Row> data = SPARK.range(0, 30, 1, 2)
                .selectExpr(
                        "if(id < 25, 'big', 'small') as key",
                        "array(float(id), if(id = 27, float('NaN'), 1F)) as features");
        assertThatThrownBy(() -> SparkEnball.solveEach(data, "key", "features").collectAsList())
                .hasMessageContainingAll("key \"small\"", "NaN");
        EachGroup limited =
                new EachGroup(SparkOptions.defaults().layoutOf(data, "features"), 1e-12, Long.MAX_VALUE, 200);
        assertThatThrownBy(() -> limited.apply(data.where("key = 'big'"), "key").collectAsList())
                .hasMessageContainingAll("key \"big\"", "the limit of 20 rows");
    }

    @ParameterizedTest
    @CsvSource({"30000, 0.05", "500, 0.001"})
    void theSoftBallAgreesAndItsRowsOutsideAreADataFrame(int count, double share) {
        Instance instance = new Instance(Kind.GAUSSIAN, count, 6, 1);
        SoftBall local = Enball.solveSoft(instance.toBalls(Arena.ofAuto()), share);
        SparkSoftBall ball = SparkEnball.solveSoft(Frames.of(SPARK, instance, 3), "features", share);
        assertThat(ball.status()).isEqualTo(Status.OPTIMAL);
        assertThat(ball.objective()).isCloseTo(local.objective(), within(4e-12 * local.objective()));
        assertThat(ball.lowerBound()).isLessThanOrEqualTo(local.objective());
        double[] scores = Enball.score(instance.toBalls(Arena.ofAuto()), ball.center(), ball.radius());
        List<Long> outside = ball.outside().collectAsList().stream()
                .map(row -> row.getLong(0))
                .toList();
        assertThat(ball.outside().columns()).containsExactly("id", "features", "radius");
        assertThat(outside).hasSizeLessThanOrEqualTo((int) (share * count));
        assertThat(LongStream.range(0, count))
                .allMatch(id ->
                        Math.abs(scores[id.intValue()]) < 1e-14 || outside.contains(id) == (scores[id.intValue()] > 0));
        assertThat(SPARK.sparkContext().getPersistentRDDs().size()).isZero();
    }

    @Test
    void theGroupsAreSparksOwn() {
        for (String key : List.of(
                "collate(k, 'UTF8_LCASE')",
                "collate(k, 'UNICODE_CI')",
                "struct(collate(k, 'UTF8_LCASE') as s)",
                "array(collate(k, 'UTF8_LCASE'))",
                "k",
                "if(k = 'a', 0D, if(k = 'A', -0D, double('NaN')))")) {
            Dataset<Row> data = SPARK.sql("select * from values ('a', 0D), ('A', 6D), ('b', 1D) as t(k, x)")
                    .selectExpr(key + " as key", "array(x) as features");
            Dataset<Row> balls = SparkEnball.solveEach(data, "key", "features");
            assertThat(balls.select("count").collectAsList())
                    .as(key)
                    .containsExactlyInAnyOrderElementsOf(
                            data.groupBy("key").count().select("count").collectAsList());
            assertThat(balls.schema().apply("key").dataType().sql())
                    .isEqualTo(data.schema().apply("key").dataType().sql());
        }
    }

    @ParameterizedTest
    @CsvSource({"GAUSSIAN, 30000, 1500", "BALLS, 20000, 4"})
    void theTrimmedBallAgrees(Kind kind, int count, long k) {
        Instance instance = new Instance(kind, count, 3, 1);
        TrimmedBall local = Enball.solveTrimmed(instance.toBalls(Arena.ofAuto()), k);
        SparkTrimmedBall ball = SparkEnball.solveTrimmed(
                Frames.of(SPARK, instance, 3),
                "features",
                k,
                SparkOptions.defaults().withRadiusColumn("radius"));
        assertThat(ball.radius()).isCloseTo(local.radius(), within((k == 4 ? 1e-11 : 5e-3) * local.radius()));
        assertThat(ball.lowerBound()).isBetween(local.radius() / 2, local.radius());
        assertThat(ball.outside().count()).isBetween(k - 4, k);
    }

    @Test
    void aCoverIsTrueAndItsWitnessHasTheUsersIds() {
        Instance instance = new Instance(Kind.BALLS, 20_000, 3, 1);
        Cover cover = SparkEnball.cover(
                Frames.of(SPARK, instance, 3).selectExpr("id + 100 as key", "*"),
                "features",
                7,
                SparkOptions.defaults()
                        .withRadiusColumn("radius")
                        .withIdColumn("key")
                        .withSolver(Solver.builder().effort(0.05).build()));
        assertThat(CoverClaim.of(cover, 7, 0, Euclidean.SPACE, 1e-12)
                        .renumbered(key -> key - 100)
                        .fault(instance.toBalls(Arena.ofAuto())))
                .isEmpty();
        assertThat(Arrays.stream(cover.sizes()).sum()).isEqualTo(20_000);
        assertThat(cover.radius()).isLessThan(1.3 * cover.lowerBound());
    }
}
