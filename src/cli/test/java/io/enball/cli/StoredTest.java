package io.enball.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.enball.EnclosingBall;
import io.enball.Method;
import io.enball.Status;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each release wrote. Every later one must take it unchanged. */
class StoredTest {
    private static final Path STORED = Run.ROOT.resolve("src/cli/test/resources/0.2.0");

    @ParameterizedTest
    @CsvSource({
        "ball, examples/sensors.csv",
        "groups, examples/airports.csv",
        "geo, src/cli/test/resources/0.2.0/hundred.csv",
        "geo-groups, examples/airports.csv",
        "soft, src/cli/test/resources/0.2.0/hundred.csv",
        "soft-of-28, src/cli/test/resources/0.2.0/hundred.csv",
        "timestamp-groups, src/io/test/resources/times.parquet"
    })
    void aResultOfEachKindVerifies(String kind, String data) {
        Run run = Run.of(
                "verify",
                Run.ROOT.resolve(data).toString(),
                STORED.resolve(kind + ".json").toString());
        assertThat(run.out()).as(run.err()).startsWith("verified: ");
    }

    @ParameterizedTest
    @CsvSource({
        "trimmed, examples/readings.csv",
        "cover, examples/readings.csv",
        "geo-within, examples/airports.csv",
        "geo-trimmed, src/cli/test/resources/0.3.0/circles.csv"
    })
    void aSearchOfEachKindVerifies(String kind, String data) {
        Run run = Run.of(
                "verify",
                Run.ROOT.resolve(data).toString(),
                STORED.resolve("../0.3.0/" + kind + ".json").toString());
        assertThat(run.out()).as(run.err()).startsWith("verified: ");
    }

    @ParameterizedTest
    @CsvSource({
        "flat, examples/airports.csv",
        "vertices, examples/fields.geojson",
        "all-columns, src/cli/test/resources/0.5.0/shops.csv"
    })
    void aResultOfTheEarlierDefaultsVerifiesWithNoFlag(String kind, String data) {
        Run run = Run.of(
                "verify",
                Run.ROOT.resolve(data).toString(),
                STORED.resolve("../0.5.0/" + kind + ".json").toString());
        assertThat(run.out()).as(run.err()).startsWith("verified: ");
    }

    @Test
    @SuppressWarnings("BanSerializableRead") // The file is the project's own.
    void aSerialisedBallIsWhole() throws IOException, ClassNotFoundException {
        try (ObjectInputStream in = new ObjectInputStream(Files.newInputStream(STORED.resolve("ball.ser")))) {
            EnclosingBall ball = (EnclosingBall) in.readObject();
            assertThat(ball.center()).containsExactly(3, 4);
            assertThat(ball.radius()).isCloseTo(5, within(1e-13));
            assertThat(ball.lowerBound()).isCloseTo(5, within(1e-13));
            assertThat(ball.support()).containsExactly(0, 2);
            assertThat(ball.weights()).containsExactly(0.5, 0.5);
            assertThat(ball.status()).isEqualTo(Status.OPTIMAL);
            assertThat(ball.statistics().count()).isEqualTo(3);
            assertThat(ball.statistics().method()).isEqualTo(Method.AUTO);
        }
    }

    @Test
    void aShareThatIsAWholeNumberOfRowsLeavesOutThatMany() {
        String farRing = IntStream.range(0, 29)
                .mapToObj(k -> 9 * Math.cos(k) + "," + 9 * Math.sin(k) + "\n")
                .collect(Collectors.joining());
        String result = Run.piping(farRing + "0.5,0.5\n".repeat(71), "solve", "-", "--outliers", "0.29")
                .out();
        assertThat(result).contains("(29 in all)");
    }
}
