package io.enball.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.enball.Enball;
import io.enball.EnclosingBall;
import io.enball.io.internal.result.BallClaim;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveTest {
    @TempDir
    Path folder;

    @Test
    void theSummaryNamesTheSupportAndTheColumns() {
        Run run = Run.of("solve", Run.SENSORS);
        assertThat(run.code()).isZero();
        assertThat(run.out())
                .contains("OPTIMAL", "7.22833653559", "lighthouse, airfield, quarry", "x, y; radius: radius", " loops")
                .doesNotContain("kernel");
        assertThat(run.err()).containsOnlyOnce("left out column 1 (name)");
    }

    @Test
    void theJsonHasThePromisedKeysAndTheLibrarysBits() {
        Run run = Run.piping("0.1 5\n4 -3\n1 1\n-4 -3\n", "solve", "-", "--json");
        EnclosingBall ball = Enball.solve(new double[][] {{0.1, 5}, {4, -3}, {1, 1}, {-4, -3}});
        assertThat(run.claim()).usingRecursiveComparison().isEqualTo(BallClaim.of(ball, 1e-12));
        assertThat(Pattern.compile("\"(\\w+)\":").matcher(run.out()).results().map(key -> key.group(1)))
                .containsExactlyInAnyOrder(
                        "format_version",
                        "status",
                        "radius",
                        "lower_bound",
                        "gap",
                        "tolerance",
                        "center",
                        "support",
                        "weights",
                        "defaults",
                        "count",
                        "dimension",
                        "method",
                        "kernel",
                        "vector_share",
                        "threads",
                        "passes",
                        "seconds");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        solve FILE --method lbfgs                     | 0 | left out
        solve FILE --method newton --verbose          | 0 | gradient
        solve FILE --time-limit 0                     | 3 | left out
        solve absent.csv                              | 1 | absent.csv: no such file
        solve FILE --columns x,w                      | 1 | there is no column "w"
        solve FILE --plot absent/plot.svg             | 1 | its folder does not exist
        solve FILE --plot FILE                        | 2 | overwrite
        solve FILE --method simplex                   | 2 | inexact-newton
        solve FILE --tolerance 0                      | 2 | --tolerance
        solve FILE --threads 0                        | 2 | --threads
        solve FILE --radii FILE --radius-column 2     | 2 | not both
        solve                                         | 2 | FILE
        generate shell --count 0 --dimension 2 --out a.csv | 2 | count
        generate shell --count 1 --dimension 2 --out a.txt | 2 | .npy or .csv
        """)
    void exitCodes(String command, int code, String message) {
        Run run = Run.of(Arrays.stream(command.split(" ", -1))
                .map(word -> word.equals("FILE") ? Run.SENSORS : word)
                .toArray(String[]::new));
        assertThat(run.code()).isEqualTo(code);
        assertThat(run.err()).contains(message).doesNotContain("Exception");
        assertThat(run.out().isEmpty()).isEqualTo(code == 1 || code == 2);
    }

    @Test
    void aGeneratedInstanceSolvesWithItsRadii() {
        String centers = folder.resolve("paper.npy").toString();
        assertThat(Run.of("generate", "paper", "--count", "16000", "--dimension", "100", "--out", centers)
                        .code())
                .isZero();
        assertThat(Run.of(
                                "solve",
                                centers,
                                "--radii",
                                folder.resolve("paper.radii.npy").toString(),
                                "--json")
                        .claim()
                        .ball()
                        .radius())
                .isCloseTo(404.091805705168, within(404e-12));
    }

    @Test
    void helpHasExamplesAndTheVersionNamesTheKernel() {
        assertThat(Run.of("solve", "--help").out()).contains("Examples:", "--radius-column");
        assertThat(Run.of("--version").out()).contains("vector kernel");
    }

    @ParameterizedTest
    @ValueSource(strings = {"de-DE", "ar-EG", "tr-TR"})
    void outputIsTheSameInEveryLocale(String tag) {
        Locale before = Locale.getDefault();
        Supplier<String> output = () -> {
            Run run = Run.of("solve", Run.SENSORS, "--verbose", "--method", "inexact-newton");
            return run.out().replaceAll("\\d+\\.\\d+ s\n", "") + run.err();
        };
        String expected = output.get();
        try {
            Locale.setDefault(Locale.forLanguageTag(tag));
            assertThat(output.get()).isEqualTo(expected);
        } finally {
            Locale.setDefault(before);
        }
    }
}
