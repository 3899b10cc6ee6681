package io.enball.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.enball.io.internal.result.RbfClaim;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WholeAndRbfTest {
    private static final String READINGS =
            Run.ROOT.resolve("examples/readings.csv").toString();

    @TempDir
    Path folder;

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    @Test
    void anRbfBallIsSavedVerifiedScoredAndDrawn() throws IOException {
        Run solve = Run.of(
                "solve",
                READINGS,
                "--rbf",
                "scale",
                "--outliers",
                "0.1",
                "--json",
                "--plot",
                folder.resolve("a.svg").toString());
        String saved = file("a.json", solve.out());
        assertThat(Run.of("verify", READINGS, saved).out()).startsWith("verified: OPTIMAL. The RBF ball");
        assertThat(Run.of("score", READINGS, saved)
                        .out()
                        .lines()
                        .skip(1)
                        .filter(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)) > 0))
                .hasSize(((RbfClaim) solve.claim()).outside().length)
                .isNotEmpty();
        assertThat(Files.readString(folder.resolve("a.svg"))).contains("boundary");
        assertThat(Run.of("solve", READINGS, "--rbf", "0.5").out()).contains("outside      none");
        assertThat(Run.of("solve", READINGS, "--rbf", "0").err()).contains("positive and finite");
    }

    @Test
    void aWholeCoverHoldsTheAreaAndAPlainOneSaysThatItDoesNot() throws IOException {
        String field = file("a.wkt", "POLYGON ((0 0, 2 0, 2 1, 0 1, 0 0))");
        Run plain = Run.of("cover", field, "--count", "4");
        assertThat(plain.out()).contains("only the vertices");
        assertThat(plain.err()).contains("--whole");
        Run whole = Run.of(
                "cover",
                field,
                "--whole",
                "--geo",
                "--radius",
                "60km",
                "--effort",
                "0.02",
                "--json",
                "--plot",
                folder.resolve("a.svg").toString());
        assertThat(whole.claim().ball().radius()).isBetween(40_000.0, 60_000.0);
        assertThat(Run.of("verify", field, file("a.json", whole.out())).out()).contains("every point of the shapes");
        assertThat(Run.of("cover", READINGS, "--whole", "--count", "2").err()).contains("only points");
    }

    @Test
    void aStartMayBeAnEarlierSample() throws IOException {
        List<String> six =
                Run.of("sample", READINGS, "--count", "6").out().lines().toList();
        String start =
                file("start.csv", Run.of("sample", READINGS, "--count", "4").out());
        assertThat(Run.of("sample", READINGS, "--count", "2", "--start", start)
                        .out()
                        .lines()
                        .skip(1))
                .containsExactlyElementsOf(six.subList(5, 7));
        assertThat(Run.of("sample", READINGS, "--count", "2", "--start", "0-999")
                        .err())
                .contains("is not among the rows");
    }

    @Test
    void outputCanBeUsed() throws IOException {
        Run cover = Run.piping(
                "name,lat,lon\n=a,0,10\n=b,0,12\n=c,5,40\n",
                "cover",
                "-",
                "--count",
                "2",
                "--assign",
                folder.resolve("a.csv").toString());
        assertThat(cover.out()).contains(", '=b");
        assertThat(Files.readString(folder.resolve("a.csv"))).startsWith("row,label,ball,distance\n0,'=a,0,1.0\n");
        assertThat(Run.piping("lat,lon\n0,10\n0,12\n5,40\n", "cover", "-", "--count", "2", "--geojson")
                        .out())
                .contains("\"count\":2", "\"x\":11.0,\"y\":0.0");
        assertThat(Run.piping("SRID=25832;POINT (1 2)", "solve", "-", "--geojson")
                        .out())
                .contains("EPSG::25832");
    }
}
