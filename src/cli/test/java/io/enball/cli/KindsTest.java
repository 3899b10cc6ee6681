package io.enball.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Groups, circles on the Earth, soft balls and scores, from solve to verify. */
class KindsTest {
    private static final String AIRPORTS =
            Run.ROOT.resolve("examples/airports.csv").toString();
    private static final String SHOPS = "shop,x,y\n=cmd(),0,0\n-1,5,5\n=cmd(),,1\n\"a,b\",1,1\n=cmd(),6,8\n-1,5,7\n";

    @TempDir
    Path folder;

    private String save(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content).toString();
    }

    @Test
    void groupsComeInOrderOfAppearanceAndTheirNamesStayText() {
        List<String> lines = Run.piping(SHOPS, "solve", "-", "--group-by", "shop", "--skip-invalid")
                .out()
                .lines()
                .toList();
        assertThat(lines).hasSize(4).first().isEqualTo("group,count,radius,lower_bound,status,x,y");
        assertThat(lines.get(1)).matches("'=cmd\\(\\),2,5\\.0{12}\\d+,4\\.9{12}\\d+,OPTIMAL,3\\.0,4\\.0");
        assertThat(lines.get(2)).startsWith("-1,2,1.0000");
        assertThat(lines.get(3)).isEqualTo("\"a,b\",1,0.0,0.0,OPTIMAL,1.0,1.0");
    }

    @Test
    void aGroupsNameKeepsItsSpellingButCannotSteerATerminal() {
        String names = "shop,x,y\na\u200cb,0,0\n\"c\nd\",0,0\ne\033[2Jf,0,0\ng\t=h,0,0\n";
        assertThat(Run.piping(names, "solve", "-", "--group-by", "shop").out())
                .contains("\na\u200cb,1,", "\n\"c\nd\",1,", "\ne [2Jf,1,", "\ng =h,1,");
    }

    @Test
    void theSupportCountsRowsOfTheFileAndEveryGroupIsVerified() throws IOException {
        String file = save("shops.csv", SHOPS),
                results =
                        Run.of("solve", file, "--group-by", "1", "--skip-invalid", "--json")
                                .out();
        assertThat(results.lines().findFirst().orElseThrow())
                .contains("\"group\":\"=cmd()\"", "\"support\":[0,4]", "\"format_version\":1");
        assertThat(Run.piping(results, "verify", file, "-", "--skip-invalid").out())
                .startsWith("verified: 3 groups");
        assertThat(Run.piping(results.substring(results.indexOf('\n')), "verify", file, "-", "--skip-invalid")
                        .err())
                .contains("has no result");
        assertThat(Run.piping(results.replace("[0,4]", "[0,5]"), "verify", file, "-", "--skip-invalid")
                        .err())
                .contains("is not in the data");
        assertThat(Run.piping(results.replace("[5.0,6.0]", "[5.0,6.1]"), "verify", file, "-", "--skip-invalid")
                        .err())
                .contains("group \"-1\"", "not inside");
    }

    @ParameterizedTest
    @CsvSource({"--geo, geo", "--geo --group-by country, geo", "--flat --outliers 0.2, soft"})
    void aNewKindIsSavedVerifiedAndDrawn(String options, String kind) throws IOException {
        Path svg = folder.resolve("plot.svg");
        Run run = Run.of(Stream.concat(
                        Stream.of("solve", AIRPORTS, "--json", "--plot", svg.toString()),
                        Arrays.stream(options.split(" ", -1)))
                .toArray(String[]::new));
        assertThat(run.out()).startsWith("{\"format_version\":2,\"kind\":\"" + kind + '"');
        assertThat(Files.readString(svg))
                .contains(kind.equals("soft") ? "outside" : "km east")
                .doesNotContain("NaN");
        assertThat(Run.piping(run.out(), "verify", AIRPORTS, "-").code()).isZero();
        String moved =
                save("moved.csv", Files.readString(Path.of(AIRPORTS)).replace("-37.01,174.79", "-77.01,-354.79"));
        assertThat(Run.piping(run.out(), "verify", moved, "-").err()).contains("verification failed");
        assertThat(Run.piping(
                                run.out().replaceAll("\"weights\":\\[([^,]+),([^,\\]]+)", "\"weights\":[0,$2"),
                                "verify",
                                AIRPORTS,
                                "-")
                        .code())
                .isEqualTo(1);
    }

    @Test
    void placesAreFoundByTheirNamesInEitherOrder() {
        assertThat(Run.piping("lng,Lat,height\n179,0,5\n-179,0,9\n", "solve", "-", "--geo")
                        .out())
                .contains("radius       111195.080", " m\n", "latitude 0.0");
        assertThat(Run.piping("a,b\n139,35\n", "solve", "-", "--geo", "--columns", "a,b")
                        .err())
                .contains("swapped");
        assertThat(Run.piping("lat,lon\n0,0\n0,180\n", "solve", "-", "--geo").err())
                .contains("fit in no open hemisphere");
        assertThat(Run.piping("lat,lon\n1,2\n", "solve", "-").out()).contains("latitude 1");
    }

    @Test
    void outliersAreNamedFarthestFirstAndScored() throws IOException {
        String file = save("rows.csv", "name,x\n@far,30\nfarther,-40\n" + "near,1\nnear,-1\n".repeat(20));
        assertThat(Run.of("solve", file, "--outliers", "0.1").out()).contains("farthest first: farther, @far");
        String ball = Run.piping("-2\n4\n", "solve", "-", "--json").out();
        List<String> scores = Run.piping(ball, "score", file, "-").out().lines().toList();
        assertThat(scores).hasSize(43).first().isEqualTo("row,label,score");
        assertThat(scores.get(1)).startsWith("0,'@far,25.99999999");
        assertThat(scores.get(3)).startsWith("2,near,-3.0000000");
        assertThat(Run.piping(
                                Run.of("solve", AIRPORTS, "--geo", "--group-by", "country", "--json")
                                        .out(),
                                "score",
                                AIRPORTS,
                                "-")
                        .err())
                .contains("needs one result");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--outliers 1",
                "--outliers -0.1",
                "--outliers 0.1 --geo",
                "--outliers 0.1 --group-by 2",
                "--outliers 0.1 --method lbfgs",
                "--outliers 0.1 --radius-column 3",
                "--time-limit 2d",
                "--schedule relative"
            })
    void whatMakesNoSenseIsWrongUsage(String options) {
        assertThat(Run.of(Stream.concat(Stream.of("solve", AIRPORTS), Arrays.stream(options.split(" ", -1)))
                                .toArray(String[]::new))
                        .code())
                .isEqualTo(2);
    }

    @Test
    void theDefaultScheduleSuitsAnyUnitsAndThePublishedOneHasAName() {
        String tiny = "0,0\n6e-5,8e-5\n1e-5,9e-5\n";
        assertThat(Run.piping(tiny, "solve", "-", "--method", "inexact-newton", "--schedule", "published", "--verbose")
                        .err())
                .contains("1.0e-06");
        Run relative = Run.piping(tiny, "solve", "-", "--method", "inexact-newton", "--json");
        assertThat(relative.err()).isEmpty();
        assertThat(relative.claim().ball().radius())
                .isCloseTo(
                        Run.piping(tiny, "solve", "-", "--json").claim().ball().radius(), within(5e-13));
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aPlotToAnOpenStreamIsAddedToWhatIsThere() throws IOException {
        Path log = Files.writeString(folder.resolve("log"), "earlier\n");
        OutputStream appending = Files.newOutputStream(log, StandardOpenOption.APPEND);
        try (appending;
                Stream<Path> open = Files.list(Path.of("/proc/self/fd"))) {
            Path descriptor =
                    open.filter(link -> leadsTo(link, log)).findFirst().orElseThrow();
            assertThat(Run.of(
                                    "solve",
                                    Run.SENSORS,
                                    "--plot",
                                    Files.createSymbolicLink(folder.resolve("stdout"), descriptor)
                                            .toString())
                            .code())
                    .isZero();
        }
        assertThat(Files.readString(log)).startsWith("earlier\n<svg");
    }

    private static boolean leadsTo(Path link, Path file) {
        try {
            return Files.isSameFile(link, file);
        } catch (IOException closed) {
            return false;
        }
    }
}
