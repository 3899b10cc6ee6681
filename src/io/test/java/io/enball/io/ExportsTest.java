package io.enball.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.enball.BallSet;
import io.enball.internal.entry.Internals;
import io.enball.io.internal.columns.ReadOptions;
import io.enball.io.internal.read.Dataset;
import io.enball.io.internal.read.Input;
import io.enball.io.internal.read.Loader;
import io.enball.io.internal.table.Shapes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Maps and scenes as their tools write them. Each row gives a file, the options, and the values read or a part of the refusal. */
class ExportsTest {
    private static String outcome(String name, byte[] content, String options) throws IOException {
        try {
            return Arrays.deepToString(Reading.rows(Reading.load(name, content, Reading.options(options))
                            .balls()))
                    .replace(".0", "")
                    .replace(" ", "");
        } catch (IllegalArgumentException refused) {
            return refused.getMessage();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            a.csv ! n;lat;lon~a;1.5;2.5~b;3.5;4.5 ! geo ! [[1.5,2.5],[3.5,4.5]]
            a.csv ! X,Y~1,2~3,4 ! geo columns=X,Y ! [[2,1],[4,3]]
            a.csv ! lat,ns,lon,ew~1,S,2,E~3,N,4,W ! geo ! [[-1,2],[3,-4]]
            a.json ! [{"lat":1,"ns":"S","lon":2,"ew":"E"},{"lat":3,"ns":"N","lon":4,"ew":"W"}] ! geo ! [[-1,2],[3,-4]]
            a.csv ! lat,ns,lon,ew~-1,N,2,E~3,N,4,W ! geo ! its N/S is
            a.csv ! lat,lon,Radius (km)~1,2,3~4,5,6 ! geo ! [[1,2,3000],[4,5,6000]]
            a.csv ! lat,lon,Radius (furlongs)~1,2,3~4,5,6 ! geo ! a unit that is not known
            a.csv ! # site name,lon,lat~a,1,2~b,3,4 ! geo ! [[2,1],[4,3]]
            a.json ! [{"w":9,"at":{"x":1,"y":2}},{"w":8,"at":{"x":3,"y":4}}] ! ! [[1,2],[3,4]]
            a.wkt ! SRID=4978;POINT Z (1 2 3) ! ! [[1,2,3]]
            a.wkt ! SRID=6706;POINT Z (1 2 3) ! geo ! [[2,1]]
            a.wkt ! SRID=4087;POINT (1 2) ! geo ! is projected
            a.wkt ! SRID=4806;POINT (1 2) ! geo ! Greenwich
            a.wkt ! SRID=10606;POINT (1 2) ! geo ! [[2,1]]
            a.wkt ! SRID=987654;POINT (1 2) ! ! give --geo if it is in degrees
            a.json ! {"type":"Point","coordinates":[1,2],"crs":{"properties":{"name":"IAU_2015:49900"}}} ! geo ! Earth
            a.csv ! version https://git-lfs.github.com/spec/v1~oid sha256:4d7a~size 12345 ! ! Git LFS
            a.npy ! version https://git-lfs.github.com/spec/v1~oid sha256:4d7a~size 12345 ! ! Git LFS
            a.fbin ! 12345678 ! ! numpy.fromfile(FILE, 'float32', offset=8)
            a.wkt ! GEOMETRYCOLLECTION M (POINT (1 2 99)) ! ! [[1,2]]
            a.wkt ! CIRCULARSTRING (0 0, 1 1, 2 0) ! ! CONVERT_TO_LINEAR
            a.csv ! wkb~000000000101000000000000000000F03F0000000000000040 ! ! [[1,2]]
            a.csv ! wkb~0101000000000000000000F03F0000000000000040FFFF ! ! 2 bytes follow the shape
            a.json ! {"type":"FeatureCollection","features":[{"type":"Feature","geometry":{"type":"Point","coordinates":[1,2,3]}}],"crs":{"properties":{"name":"EPSG:25832"}}} ! ! [[1,2,3]]
            a.json ! {"type":"Feature","properties":{"asset":1,"scenes":2,"type":"Topology"},"geometry":{"type":"Point","coordinates":[1,2]}} ! ! [[2,1]]
            a.kml ! <kml xmlns:s="urn:s"><Placemark><ExtendedData><s:Location>x</s:Location></ExtendedData><Point><coordinates>1,2,3</coordinates></Point></Placemark></kml> ! flat columns=x,y,z ! [[1,2,3]]
            a.gpx ! <gpx xmlns:g="http://www.garmin.com/xmlschemas/GpxExtensions/v3"><rte><rtept lat="1" lon="2"><extensions><g:RoutePointExtension><g:rpt lat="3" lon="4"/></g:RoutePointExtension></extensions></rtept></rte></gpx> ! geo ! [[1,2],[3,4]]
            a.gpx ! <gpx><wpt lat="1" lon="2"><ele>3</ele></wpt></gpx> ! flat columns=x,y,z ! [[2,1,3]]
            a.xml ! <?xml version="1"?>~<COLLADA/> ! ! this is COLLADA
            a.xml ! <robot name="r">~<link/>~</robot> ! ! this is URDF
            """)
    void text(String name, String text, String options, String expected) throws IOException {
        assertThat(outcome(name, text.replace('~', '\n').getBytes(UTF_8), options))
                .contains(expected);
    }

    /** One vertex at 1, 0, 0, bound wholly to joint 0. Accessor 3 is the same vertex, stored sparsely. */
    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            0 ! {"mesh":0,"translation":[16777217,0,0]} ! ! [[1.6777218E7,0,0]]
            0 ! {"mesh":0,"rotation":[0,0,1.0000001,0]} ! ! [[-1,0,0]]
            0 ! {"mesh":0,"rotation":[0,0,3,0]} ! ! nodes[0].rotation is missing or not valid
            0 ! {"mesh":0,"skin":0,"scale":[9,9,9]},{"translation":[0,5,0]} ! ,"skins":[{"joints":[1]}] ! [[1,5,0]]
            3 ! {"mesh":0} ! ! [[1,0,0]]
            0 ! {"mesh":0} ! ,"extensionsRequired":["ACME_warp"] ! needs the extension ACME_warp
            """)
    void scenes(int positions, String nodes, String more, String expected) throws IOException {
        byte[] buffer = ByteBuffer.allocate(32)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putFloat(0, 1)
                .putFloat(16, 1)
                .array();
        String scene = """
                {"asset":{"version":"2.0"},"nodes":[%s]%s,"meshes":[{"primitives":[{"attributes":{"POSITION":%d,"JOINTS_0":1,"WEIGHTS_0":2}}]}],
                "buffers":[{"byteLength":32,"uri":"data:application/octet-stream;base64,%s"}],"bufferViews":[{"buffer":0,"byteLength":32}],
                "accessors":[{"bufferView":0,"componentType":5126,"count":1,"type":"VEC3"},{"bufferView":0,"byteOffset":12,"componentType":5121,"count":1,"type":"VEC4"},
                {"bufferView":0,"byteOffset":16,"componentType":5126,"count":1,"type":"VEC4"},{"componentType":5126,"count":1,"type":"VEC3",
                "sparse":{"count":1,"indices":{"bufferView":0,"byteOffset":12,"componentType":5121},"values":{"bufferView":0}}}]}
                """.formatted(
                        nodes,
                        Objects.requireNonNullElse(more, ""),
                        positions,
                        Base64.getEncoder().encodeToString(buffer));
        assertThat(outcome("a.gltf", scene.getBytes(UTF_8), "")).contains(expected);
    }

    @Test
    void aDeclaredEncodingIsUsed() throws IOException {
        String map =
                "<?xml version=\"1.0\" encoding=\"KOI8-R\"?><gpx><wpt lat=\"1\" lon=\"2\"><name>\u043c\u0438\u0440</name></wpt></gpx>";
        assertThat(Reading.load("a.gpx", map.getBytes(Charset.forName("KOI8-R")), ReadOptions.GUESS)
                        .labels(new long[1]))
                .containsExactly("\u043c\u0438\u0440");
    }

    @Test
    void deepAndLongShapes() throws IOException {
        String deep = "{\"type\":\"GeometryCollection\",\"geometries\":[".repeat(210)
                + "{\"type\":\"Point\",\"coordinates\":[1,2]}" + "]}".repeat(210);
        assertThat(outcome("a.geojson", deep.getBytes(UTF_8), "")).contains("limit of 200");
        assertThat(outcome(
                        "a.csv",
                        ("wkb\n" + "010700000001000000".repeat(210) + "0101000000000000000000F03F0000000000000040")
                                .getBytes(UTF_8),
                        ""))
                .contains("limit of 200");
        assertThat(outcome(
                        "a.csv",
                        ("\"LINESTRING (" + "1 2, ".repeat(20_000) + "3 4)\",a\n\"POINT (5 6)\",b\n").getBytes(UTF_8),
                        ""))
                .endsWith("[3,4],[5,6]]");
    }

    @Test
    void aTablesOptionsSettleWhatItWouldGuess(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "7;8;9\n1,500;2;3\n");
        FileOptions options = FileOptions.defaults().withHeader(true).withColumns("1,3");
        assertThat(Reading.rows(BallFiles.load(file, options.withDecimalMark(','), Arena.ofAuto())
                        .balls()))
                .isDeepEqualTo(new double[][] {{1.5, 3}});
        assertThat(Reading.rows(BallFiles.load(file, options.withDecimalMark('.'), Arena.ofAuto())
                        .balls()))
                .isDeepEqualTo(new double[][] {{1500, 3}});
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            a.wkt ! POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 2 1, 2 2, 1 2, 1 1)) ! 15
            a.geojson ! {"coordinates":[[[[0,0],[4,0],[4,4],[0,4],[0,0]],[[1,1],[2,1],[2,2],[1,1]]],[[[5,0],[7,0],[7,1],[5,0]]]],"type":"MultiPolygon"} ! 16.5
            a.kml ! <kml><Placemark><Polygon><outerBoundaryIs><LinearRing><coordinates>0,0 2,0 2,2 0,0</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></kml> ! 2
            a.obj ! v 0 0 0~v 4 0 0~v 1 1 0~v 0 4 0~f 2/1 3/1 -1 1 ! 4
            a.off ! OFF~4 1 0~0 0 0~2 0 0~2 2 0~0 2 0~4 0 1 2 3 255 0 0 ! 4
            a.ply ! ply~format ascii 1.0~element vertex 3~property float x~property float y~element face 1~property list uchar int vertex_indices~end_header~0 0~2 0~0 3~3 0 1 2 ! 3
            a.stl ! solid s~facet normal 0 0 1~outer loop~vertex 0 0 0~vertex 2 0 0~vertex 0 1 0~endloop~endfacet~endsolid ! 1
            a.wkt ! POLYGON ((0 0, 1 1, 2 2, 0 0)) ! 0
            a.wkt ! POLYGON ((0 0, 1 1, 1 0, 0 1, 0 0)) ! 0.5
            a.obj ! v 0 0 0~v 4 0 0~v 1 1 0~f 1 2 4 ! the corner 3
            a.wkt ! MULTIPOINT ((0 0), (1 1)) ! only points
            """)
    void wholeShapesHaveTheirArea(String name, String text, String expected) throws IOException {
        Input input =
                Input.of(name, new ByteArrayInputStream(text.replace('~', '\n').getBytes(UTF_8)));
        Loader loader = new Loader(Arena.ofAuto(), Shapes.Use.ALL);
        if (!expected.matches("[\\d.]+")) {
            assertThatThrownBy(() -> loader.load(input, ReadOptions.GUESS, null))
                    .hasMessageContaining(expected);
            return;
        }
        Dataset data = loader.load(input, ReadOptions.GUESS, null);
        BallSet vertices = Internals.get().setOf(data.mesh().vertices());
        double area = 0;
        for (int at = 0; at < data.mesh().corners().length; at += 3) {
            double[] a = vertices.center(data.mesh().corners()[at]),
                    b = vertices.center(data.mesh().corners()[at + 1]),
                    c = vertices.center(data.mesh().corners()[at + 2]);
            area += Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
        }
        assertThat(area).isEqualTo(Double.parseDouble(expected));
    }
}
