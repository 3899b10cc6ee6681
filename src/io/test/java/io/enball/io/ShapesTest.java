package io.enball.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.enball.BallSet;
import io.enball.io.internal.read.Dataset;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Shapes and places in each form. All hold the same three places, whose x is the longitude. A tilde ends a line. */
class ShapesTest {
    private static final double[][] PLACES = {{58.5, 12.25}, {-33.75, -70.5}, {1, 2}};

    private static Dataset load(String text, String options) throws IOException {
        return Reading.load("a", text.replace('~', '\n').getBytes(UTF_8), Reading.options(options));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "LINESTRING (12.25 58.5, -70.5 -33.75, 2 1)",
                "wkt~POINT Z (12.25 58.5 7)~POLYGON EMPTY~SRID=4326;MULTIPOINT(-70.5 -33.75 1 1,~ 2 1 1 1)",
                "GEOMETRYCOLLECTION(POINT M (12.25 58.5 9),GEOMETRYCOLLECTION(LINESTRING(-70.5 -33.75,2 1)))",
                "id,shape,n~1,POINT EMPTY,5~2,\"MULTIPOINT ((12.25 58.5), (-70.5 -33.75))\",6~3,,7~4,POINT(2 1),8",
                "g~0101000020E610000000000000008028400000000000404D40~0000000001C051A00000000000C040E00000000000~\\x01010000000000000000000040000000000000f03f",
                "{\"features\":[{\"geometry\":{\"coordinates\":[[[12.25,58.5,3],[-70.5,-33.75,3]],[]],\"type\":\"MultiLineString\"},\"type\":\"Feature\"},{\"type\":\"Feature\",\"geometry\":null},{\"type\":\"Feature\",\"bbox\":[0,0,9,9],\"geometry\":{\"type\":\"GeometryCollection\",\"geometries\":[{\"type\":\"Point\",\"coordinates\":[2,1]}]}}],\"type\":\"FeatureCollection\"}",
                "\u001e{\"type\":\"Point\",\"coordinates\":[12.25,58.5]}~\u001e{\"type\":\"LineString\",\"coordinates\":[[-70.5,-33.75],[2,1]]}",
                "[{\"n\":4,\"at\":{\"type\":\"MultiPoint\",\"coordinates\":[[12.25,58.5],[-70.5,-33.75],[2,1]]}}]",
                "{\"n\":4,\"g\":\"LINESTRING(12.25 58.5,-70.5 -33.75,2 1)\"}",
                "<gpx><metadata><bounds minlat='0' minlon='0'/></metadata><wpt lat='58.5' lon='12.25'/><rte><rtept lat='-33.75' lon='-70.5'/></rte><trk><trkseg><trkpt lon='2' lat='1'><ele>7</ele></trkpt></trkseg></trk></gpx>",
                "<kml><Placemark><LookAt><longitude>9</longitude></LookAt><LineString><coordinates>~12.25,58.5,0 -70.5, -33.75~</coordinates></LineString></Placemark><Placemark><gx:Track><gx:coord>2 1 0</gx:coord></gx:Track></Placemark></kml>",
                "Surface Longitude,depth,decimalLatitude~12.25,9,58.5~-70.5,9,-33.75~2,9,1",
                "X,Y~12.25,58.5~-70.5,-33.75~2,1",
                "{\"at\":{\"lng\":12.25,\"lat\":58.5}}~{\"at\":{\"lng\":-70.5,\"lat\":-33.75}}~{\"at\":{\"lng\":2,\"lat\":1}}",
                "lat,lon,name~58\u00b030'00\"N,12\u00b015'E,a~S33.75,70\u00b0 30\u2032 0\u2033 W,b~1\u00b0,2 0 0 E,c",
                "lat;lon~58,5\u00b0;12,25\u00b0~-33,75\u00b0;-70,5\u00b0~1\u00b0;2\u00b0",
                "name,where~a,\"58.5, 12.25\"~b,\"70.5 W, 33.75 S\"~c,\"(1.0, 2.0)\"",
                "lon_lat\tn~12.25,58.5\t1~-70.5,-33.75\t2~2.0,1.0\t3",
                "name,where~a,58\u00b030'N 12\u00b015'E~b,33\u00b045'S 70\u00b030'W~c,1\u00b0N 2\u00b0E"
            })
    void readsAsThePlaces(String text) throws IOException {
        assertThat(Reading.rows(load(text, "geo").balls())).isDeepEqualTo(PLACES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"shapes-wkb", "shapes-geoarrow"})
    void soDoesGeoParquet(String name) throws IOException {
        Dataset data = Reading.load("a", resource(name), Reading.options("geo each"));
        assertThat(Reading.rows(data.balls())).isDeepEqualTo(PLACES);
        assertThat(data.table().properties().of(1)).isEqualTo("{\"name\":\"b\",\"n\":2}");
        assertThat(Reading.load("a", resource("shapes-projected"), Reading.options(""))
                        .isOnEarth())
                .as("Web Mercator")
                .isTrue();
    }

    @Test
    void parquetMayHoldTheHemispheresInColumnsOfTheirOwn() throws IOException {
        assertThat(Reading.rows(Reading.load("a", resource("hemispheres"), Reading.options("geo"))
                        .balls()))
                .isDeepEqualTo(new double[][] {{-1, 2}, {3, -4}});
    }

    private static byte[] resource(String name) throws IOException {
        try (InputStream in = ShapesTest.class.getResourceAsStream("/" + name + ".parquet")) {
            return in.readAllBytes();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            SRID=25832;POINT(1 2)                                    ! geo   ! projected
            {"type":"Point","coordinates":[1,2],"crs":{"name":"urn:ogc:def:crs:EPSG::27700"}} ! geo ! projected
            from_lat,from_lon,to_lat,to_lon~1,2,3,4                  ! geo   ! both column 1 (from_lat) and column 3
            a,b~POINT(1 2),POINT(3 4)                                !       ! each hold shapes
            lat,lon~12.5E,58.5N                                      ! geo   ! swapped
            id,g~1,POINT(1 2) POINT(3 4)                             !       ! more follows
            id,g~1,LINESTRING(0 0,1 1)                               !       ! line 2
            POINT(1 2)~CIRCULARSTRING(0 0,1 1,2 0)                   !       ! line 2: this is WKT of the curved
            POINT(1 2)~LINESTRING(0 0,                               !       ! not WKT
            POINT(1 2)                                               ! by=k  ! no feature has a property "k"
            x,y~1,2                                                  ! each  ! --each needs shapes
            {"type":"Point","coordinates":[1]}                       !       ! at least two
            <gpx><wpt lat="1"/></gpx>                                !       ! not finite
            <gpx><wpt lat="1" lon="2"/>                              !       ! XML cannot be read
            """)
    void isRefusedWithItsCause(String text, String options, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> load(text, options))
                .withMessageContaining(cause);
    }

    @Test
    void aLongFileOfShapesKeepsItsOrderAndNamesItsFirstBadLine() throws IOException {
        List<String> lines = IntStream.range(0, 50_000)
                .mapToObj(k -> "POINT (" + k + " 7)")
                .collect(Collectors.toCollection(ArrayList::new));
        assertThat(Arrays.stream(Reading.rows(load(String.join("~", lines), "").balls()))
                        .mapToInt(row -> (int) row[0])
                        .toArray())
                .isEqualTo(IntStream.range(0, lines.size()).toArray());
        lines.set(30_000, "POINT (1 x)");
        lines.set(30_002, "POINT (1 y)");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> load(String.join("~", lines), ""))
                .withMessageContaining("line 30001: ");
    }

    @Test
    void nestingHasALimitAndEntitiesAreNotRead() {
        for (String deep : List.of(
                "GEOMETRYCOLLECTION(".repeat(9000) + "POINT(1 2)" + ")".repeat(9000),
                "{\"type\":\"Point\",\"coordinates\":" + "[".repeat(9000),
                "<kml>" + "<a>".repeat(9000),
                "g~" + "010700000001000000".repeat(90_000))) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> load(deep, ""))
                    .withMessageContaining("limit");
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> load("<!DOCTYPE gpx [<!ENTITY e '1'>]><gpx><wpt lat='&e;' lon='2'/></gpx>", ""))
                .withMessageContaining("XML cannot be read");
    }

    @Test
    void zIsACoordinateWhereEveryVertexHasOneAndItIsNoHeight() throws IOException {
        assertThat(load("POINT Z (1 2 3)", "").balls().dimension()).isEqualTo(3);
        assertThat(load("POINT Z (1 2 3)", "columns=x,y").balls().dimension()).isEqualTo(2);
        assertThat(load("POINT M (1 2 3)", "").balls().dimension()).isEqualTo(2);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> load("POINT Z (1 2 3)~POINT (4 5)", ""))
                .withMessageContaining("--columns x,y");
        assertThat(load("{\"type\":\"Point\",\"coordinates\":[1,2,3]}", "")
                        .table()
                        .notes())
                .anyMatch(note -> note.contains("height"));
    }

    @Test
    void aLongListOfKmlCoordinatesStreams() throws IOException {
        String tuples =
                IntStream.range(0, 9000).mapToObj(k -> k / 100.0 + " , 5.5").collect(Collectors.joining("~ "));
        BallSet read = load("<kml><Placemark><coordinates>" + tuples + "</coordinates></Placemark></kml>", "flat")
                .balls();
        assertThat(Reading.rows(read))
                .isDeepEqualTo(IntStream.range(0, 9000)
                        .mapToObj(k -> new double[] {k / 100.0, 5.5})
                        .toArray(double[][]::new));
    }

    private static String scene(String uri, String more) {
        return """
            {"asset":{"version":"2.0"},%s"scenes":[{"nodes":[0,2]}],"images":[{"uri":"absent.png"}],
            "nodes":[{"children":[1],"translation":[10,0,0],"rotation":[0,0,1,0]},{"mesh":0,"scale":[2,2,2],"name":"a"},{"mesh":0}],
            "meshes":[{"name":"m","primitives":[{"attributes":{"POSITION":0}}]}],
            "accessors":[{"bufferView":0,"componentType":5126,"count":1,"type":"VEC3"}],
            "bufferViews":[{"buffer":0,"byteLength":12}],"buffers":[{"byteLength":12,"uri":"%s"}]}
            """.formatted(more, uri);
    }

    @Test
    void aSceneIsReadWithItsTransformsAndOnlyFromItsFolder(@TempDir Path folder) throws IOException {
        byte[] vertex = ByteBuffer.allocate(12)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putFloat(1)
                .putFloat(2)
                .putFloat(3)
                .array();
        Path file = Files.createDirectory(folder.resolve("in")).resolve("a.gltf");
        Files.write(file.resolveSibling("a b.bin"), vertex);
        Files.write(folder.resolve("outer.bin"), vertex);
        for (String uri : List.of(
                "a%20b.bin",
                "data:application/octet-stream;base64," + Base64.getEncoder().encodeToString(vertex))) {
            assertThat(Reading.rows(BallFiles.read(Files.writeString(file, scene(uri, "")))))
                    .isDeepEqualTo(new double[][] {{8, -4, 6}, {1, 2, 3}});
        }
        for (String uri :
                List.of("../outer.bin", folder.resolve("outer.bin").toUri().toString())) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> BallFiles.read(Files.writeString(file, scene(uri, ""))))
                    .withMessageContaining("not in the file's folder");
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> load(scene("a.bin", "\"extensionsRequired\":[\"KHR_draco_mesh_compression\"],"), ""))
                .withMessageContaining("Draco");
    }
}
