package io.enball.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.enball.Method;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VerifyTest {
    /** As format version 1 wrote it. Every later release must read it unchanged. */
    private static final Path STORED = Run.ROOT.resolve("src/cli/test/resources/sensors-v1.json");

    @Test
    void aStoredResultAndAFreshOneVerify() {
        assertThat(Run.of("verify", Run.SENSORS, STORED.toString()).out()).startsWith("verified: OPTIMAL");
        for (Method method : Method.values()) {
            String result = Run.of("solve", Run.SENSORS, "--json", "--method", method.toString())
                    .out();
            assertThat(Run.piping(result, "verify", Run.SENSORS, "-").code()).isZero();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "center, 1e-11, not inside",
        "radius, -1e-11, not inside",
        "radius, 1e-9, gap",
        "lower_bound, 1e-11, prove a lower bound",
        "weights, 1e-9, sum to",
        "weights, -1, negative",
        "support, 1, prove a lower bound",
        "support, 99, not in the data",
        "count, 1, the data has",
        "format_version, 1, format version 2"
    })
    void tamperingIsCaught(String key, double change, String message) throws IOException {
        String result = Files.readString(STORED);
        result = with(result, key, first(result, key) + change);
        result = with(result, "gap", first(result, "radius") - first(result, "lower_bound"));
        Run run = Run.piping(result, "verify", Run.SENSORS, "-");
        assertThat(run.code()).isEqualTo(1);
        assertThat(run.err()).contains(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "[]", "{}", "{\"radius\": 1"})
    void anythingButAWholeResultIsRefused(String result) {
        Run run = Run.piping(result, "verify", Run.SENSORS, "-");
        assertThat(run.code()).isEqualTo(1);
        assertThat(run.err()).hasLineCount(1).doesNotContain("internal error");
    }

    private static Matcher firstNumber(String json, String key) {
        return Pattern.compile("(\"" + key + "\":\\[?)([^,\\]]+)").matcher(json);
    }

    private static double first(String json, String key) {
        return Double.parseDouble(
                firstNumber(json, key).results().findFirst().orElseThrow().group(2));
    }

    private static String with(String json, String key, double value) {
        return firstNumber(json, key).replaceFirst("$1" + value);
    }

    @Test
    void theReportOnGroupsNamesWhatClaimsLittle() {
        String airports = Run.ROOT.resolve("examples/airports.csv").toString();
        String results =
                Run.of("solve", airports, "--group-by", "country", "--json").out();
        assertThat(Run.piping(results, "verify", airports, "-").out()).endsWith("its status.\n");
        String loose = results.replaceFirst("OPTIMAL", "TIME_LIMIT").replace("1.0E-12", "0.5");
        assertThat(Run.piping(loose, "verify", airports, "-").out())
                .contains("as loose as 0.5")
                .containsPattern("group \".*\" is TIME_LIMIT");
    }

    @Test
    void aSemicolonInANameStartsNoFormula(@TempDir Path folder) throws IOException {
        String table = Files.writeString(folder.resolve("a.csv"), "name,x,y\n\"a;=4\",1,2\nb,3,4\nc,5,7\n")
                .toString();
        assertThat(Run.of("solve", table, "--group-by", "name").out()).contains("\n\"a;=4\",1,");
        assertThat(Run.piping(Run.of("solve", table, "--json").out(), "score", table, "-")
                        .out())
                .contains("0,\"a;'=4\",");
    }
}
