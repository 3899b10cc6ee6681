package io.enball.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.enball.io.internal.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The trimmed ball, covers and picks, from the command line. */
class SearchesTest {
    private static final String
            READINGS = Run.ROOT.resolve("examples/readings.csv").toString(),
            AIRPORTS = Run.ROOT.resolve("examples/airports.csv").toString();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "solve R --trim 2",
                "solve R --trim 0.05",
                "solve R --trim 0",
                "solve A --geo --trim 3",
                "solve A --geo --group-by country --trim 99",
                "solve A --group-by country --trim 1",
                "cover R --count 4 --effort 0.1",
                "cover R --count 1",
                "cover R --radius 2 --effort 0.1",
                "cover A --geo --count 3 --effort 0.1",
                "cover A --geo --radius 600000 --effort 0.1"
            })
    void eachIsPrintedDrawnAndVerified(String command) {
        List<String> words = Arrays.stream(command.split(" ", -1))
                .map(word -> word.equals("R") ? READINGS : word.equals("A") ? AIRPORTS : word)
                .toList();
        Function<String, Run> with = option ->
                Run.of(Stream.concat(words.stream(), Stream.of(option)).toArray(String[]::new));
        Run run = with.apply("--plot=" + folder.resolve("a.svg"));
        assertThat(run.code()).as(run.err()).isZero();
        assertThat(folder.resolve("a.svg")).content().contains("</svg>");
        assertThat(Json.list(Json.objectIn(with.apply("--geojson").out()).get("features")))
                .isNotEmpty();
        Run verified = Run.piping(with.apply("--json").out(), "verify", words.get(1), "-");
        assertThat(verified.out()).as(verified.err()).startsWith("verified: ");
    }

    @Test
    void theSoftBallNamesTrimOnlyWhereItWasDragged() throws IOException {
        assertThat(Run.of("solve", READINGS, "--outliers", "0.05").err()).doesNotContain("--trim");
        String glitch = Files.readString(Path.of(READINGS))
                .lines()
                .skip(1)
                .findFirst()
                .orElseThrow()
                .replaceAll("[-\\d]+\\.\\d+", "-9999");
        String table = Files.readString(Path.of(READINGS)) + glitch + "\n";
        assertThat(Run.piping(table, "solve", "-", "--outliers", "0.05").err()).contains("--trim 0.05");
        assertThat(Run.piping(table, "solve", "-", "--trim", "1", "--json")
                        .claim()
                        .ball()
                        .radius())
                .isCloseTo(Run.of("solve", READINGS, "--json").claim().ball().radius(), within(1e-10));
    }

    @Test
    void aCoverPrintsItsBallsAndAssignsTheFilesRows() {
        Run run = Run.piping(
                "name,x\na,0\nb,\nc,10\nd,2\n",
                "cover",
                "-",
                "--count",
                "2",
                "--skip-invalid",
                "--assign",
                folder.resolve("a.csv").toString());
        assertThat(run.out()).contains("status       OPTIMAL", "\nball,count,radius,x\n0,2,1.0", "\n1,1,0.0,10.0\n");
        assertThat(folder.resolve("a.csv")).hasContent("row,label,ball,distance\n0,a,0,1.0\n2,c,1,0.0\n3,d,0,1.0");
        assertThat(Run.of("cover", READINGS).code()).isEqualTo(2);
        assertThat(Run.of("solve", READINGS, "--trim", "1.5").code()).isEqualTo(2);
        assertThat(Run.of("solve", READINGS, "--trim", "200").err()).contains("leaves none");
    }

    @Test
    void samplePrintsThePicks() {
        String table = "name,x\na,0\nb,4\nc,10\nd,10\ne,1\n";
        assertThat(Run.piping(table, "sample", "-", "--count", "9").out())
                .isEqualTo("row,label,distance\n0,a,Infinity\n2,c,10.0\n1,b,4.0\n4,e,1.0\n");
        assertThat(Run.piping(table, "sample", "-", "--radius", "4").out()).hasLineCount(3);
        assertThat(Run.piping("lat,lon\n0,179\n0,-179\n0,170\n", "sample", "-", "--geo", "--count", "2")
                        .out())
                .contains("\n2,1000755.");
    }
}
