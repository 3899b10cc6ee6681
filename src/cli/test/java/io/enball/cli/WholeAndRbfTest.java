package io.enball.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.enball.io.internal.result.RbfClaim;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
    void aWholeCoverHoldsTheAreaUnlessTheVerticesAreAskedFor() throws IOException {
        String field = file("a.wkt", "POLYGON ((0 0, 2 0, 2 1, 0 1, 0 0))");
        assertThat(Run.of("cover", field, "--count", "4").out()).contains("hold the whole shapes");
        Run plain = Run.of("cover", field, "--count", "4", "--vertices");
        assertThat(plain.out()).contains("only the vertices");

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

    /** Each row is a file, and a point that the file draws but that no cover of its vertices or of one cut would hold. */
    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            a.wkt ! POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0)) ! 3.5,2 ! feature 0: self-intersection
            a.wkt ! POLYGON ((0 0, 1 0, 1 1, 0 0), (5 5, 9 5, 9 9, 5 5)) ! 8,6 ! hole lies outside shell
            a.wkt ! POLYGON ((0 0, 2 0, 9 0, 2 0, 2 2, 0 0)) ! 5,0 ! repaired
            a.wkt ! POLYGON ((0 8, 8 8, 8 1, 0 8), (8 6, 7 6, 7 5, 8 6), (7 6, 7 7, 6 7, 7 6), (7 5, 6 4, 7 4, 7 5)) ! 4,7 ! ''
            a.obj ! v 0 0 0;v 4 4 0;v 0 4 4;v 4 0 4;f 1 2 3 4 ! 0,2,2 ! ''
            a.obj ! v 0 0 0;v 4 4 0;v 0 4 4;v 4 0 4;f 1 2 3 4 ! 4,2,2 ! ''
            a.obj ! v 0 0 0;v 8 0 0;v 4 8 0;v 3 1 0;v 4 3 0;v 5 1 0;f 1 2 3 1 4 5 6 4 ! 4,5,0 ! ''
            """)
    void flawedAndBentShapesAreHeld(String name, String text, String point, String note) throws IOException {
        String shape = file(name, text.replace(';', '\n') + "\n"),
                plot = folder.resolve("a.svg").toString();
        Run cover = Run.of("cover", shape, "--whole", "--count", "12", "--effort", "0.01", "--json", "--plot", plot);
        assertThat(cover.err()).contains(note).doesNotContain("xception");
        String saved = file("a.json", cover.out());
        assertThat(Run.of("verify", shape, saved).out()).startsWith("verified");
        assertThat(Run.piping(point, "score", "-", saved).out()).contains("0,-");
        assertThat(Files.readString(Path.of(plot))).contains(">11</text>");
    }

    @Test
    void aRouteTakesTheShortWayAndAnOlderResultKeepsItsOwnTerms() throws IOException {
        String walk = file(
                "a.gpx", "<gpx><rte><rtept lat=\"0\" lon=\"179.99\"/><rtept lat=\"0\" lon=\"-179.99\"/></rte></gpx>");
        Run cover = Run.of("cover", walk, "--geo", "--whole", "--count", "1", "--json");
        assertThat(cover.claim().ball().radius()).isBetween(1111.0, 1113.0);
        assertThat(Run.of("verify", walk, file("a.json", cover.out())).out()).startsWith("verified");
        String straight = Run.piping(
                        "LINESTRING (179.99 0, -179.99 0)",
                        "cover",
                        "-",
                        "--geo",
                        "--whole",
                        "--count",
                        "3",
                        "--effort",
                        "0.01",
                        "--json")
                .out();
        assertThat(Run.of("verify", walk, file("b.json", straight)).err()).contains("the data's are great_circle");
        Run older = Run.of("verify", walk, file("c.json", straight.replace("\"edges\":\"straight\",", "")));
        assertThat(older.out() + older.err()).contains("verified", "the file means great circles");
    }

    @Test
    void savedColumnsAreMatchedByName() throws IOException {
        String saved = file(
                "a.json",
                Run.piping("volts,amps\n230,1\n232,3\n", "solve", "-", "--json").out());
        assertThat(Run.piping("Amps,ohms,volts\n2,9,231\n", "score", "-", saved).out())
                .contains("0,-1.41");
        assertThat(Run.piping("amps,volts\n1,230\n3,232\n", "verify", "-", saved)
                        .out())
                .startsWith("verified");
        assertThat(Run.piping("amps,v\n2,231\n", "score", "-", saved).err()).contains("volts", "lacks");
        assertThat(Run.piping("amps,v\n2,231\n", "score", "-", saved, "--columns", "v,amps")
                        .out())
                .contains("0,-1.41");
        assertThat(Run.piping("231,2\n", "score", "-", saved).out()).contains("0,-1.41");
    }

    @Test
    void oneBadLatitudeIsNamedByItsLineButManyAreNotSkipped() {
        String slip = "lat,lon\n1,1\n2,2\n511,3\n1,4\n";
        assertThat(Run.piping(slip, "solve", "-", "--geo").err())
                .contains("line 4: the latitude 511.0", "--skip-invalid");
        assertThat(Run.piping(slip, "solve", "-", "--geo", "--skip-invalid").out())
                .contains("3 rows");
        assertThat(Run.piping(slip + "120,3\n", "solve", "-", "--geo", "--skip-invalid")
                        .code())
                .isEqualTo(1);
    }

    @Test
    void oneNoteNamesEverySuspectColumn() {
        String table = IntStream.range(0, 40)
                .mapToObj(row -> Math.sin(row) + "," + row % 2 + "," + Math.cos(row) + "," + row % 3 + "\n")
                .collect(Collectors.joining("", "a,flag,b,kind\n", ""));
        assertThat(Run.piping(table, "solve", "-").err())
                .contains("column 2 (flag), column 4 (kind) each hold ", "--columns a,b to");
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
                "--flat",
                "--count",
                "2",
                "--assign",
                folder.resolve("a.csv").toString());
        assertThat(cover.out()).contains(", '=b");
        assertThat(Files.readString(folder.resolve("a.csv"))).startsWith("row,label,ball,distance\n0,'=a,0,1.0\n");
        assertThat(Run.piping("lat,lon\n0,10\n0,12\n5,40\n", "cover", "-", "--count", "2", "--flat", "--geojson")
                        .out())
                .contains("\"count\":2", "\"x\":11.0,\"y\":0.0");
        assertThat(Run.piping("SRID=25832;POINT (1 2)", "solve", "-", "--geojson")
                        .out())
                .contains("EPSG::25832");
    }

    @Test
    void eachModelOfAMoleculeGetsABall() throws IOException {
        String frames = file("a.xyz", "2\none\nC 0 0 0\nC 2 0 0\n2\ntwo\nC 0 0 0\nC 6 0 0\n");
        assertThat(Run.of("solve", frames, "--each").out().lines().skip(1))
                .satisfiesExactly(
                        first -> assertThat(first).contains(",1.0"),
                        second -> assertThat(second).contains(",3.0"));
    }

    @Test
    void aWidePolygonIsNotTakenForItsCorners() throws IOException {
        String band = file("a.wkt", "SRID=4326;POLYGON ((-170 -20, 170 -20, 170 20, -170 20, -170 -20))");
        assertThat(Run.of("solve", band).err()).contains("no open hemisphere");
    }
}
