package io.enball.io;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.enball.io.internal.buffer.Spool;
import io.enball.io.internal.columns.ReadOptions;
import io.enball.io.internal.read.Dataset;
import io.enball.io.internal.read.Input;
import io.enball.io.internal.read.Loader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each format, written from its specification, reads as the same three points. */
class FormatsTest {
    private static final double[][] POINTS = {{1.5, -2, 0.25}, {3, 4.25, -1}, {-0.5, 10, 2}};

    private static Dataset load(String name, String text) throws IOException {
        return Reading.load(name, text.replace('~', '\n').getBytes(UTF_8), ReadOptions.GUESS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
a.obj  ! # "mesh~mtllib a.mtl~v 1.5 -2 0.25 1~vn 0 0 1~v 3 4.25 \\~-1~v -0.5 10 2 0.1 0.2 0.3~f 1 2 3
a      ! v 1.5 -2 0.25~v 3 4.25 -1~v -0.5 10 2~f 1 2 3
a      ! OFF3 1 0~1.5 -2 0.25~3 4.25 -1~-0.5 10 2~3 0 1 2
a      ! COFF~# colours~3 0 0~1.5 -2 0.25 9 9 9~3 4.25 -1 9 9 9~-0.5 10 2 9 9 9
a      ! solid s~facet normal 0 0 1~outer loop~vertex 1.5 -2 0.25~vertex 3 4.25 -1~vertex -0.5 10 2~endloop~endfacet~endsolid s
a      ! ply~format ascii 1.0~element camera 1~property float f~element vertex 3~property uchar red~property float z~property float y~property float x~end_header~7~9 0.25 -2 1.5~9 -1 4.25 3~9 2 10 -0.5
a.xyz  ! 1.5 -2 0.25 200 0 0~3 4.25 -1 0 200 0~-0.5 10 2 0 0 200
a.pts  ! 2~1.5 -2 0.25 77~3 4.25 -1 78~1~-0.5 10 2 79
a      ! 2~energy 1.5~C 1.5 -2 0.25~H 3 4.25 -1~1~~O -0.5 10 2
a.xyz  ! 3~water~8 1.5 -2 0.25~1 3 4.25 -1~1 -0.5 10 2
a      ! REMARK 1~ATOM      1  N   LEU A   1       1.500  -2.000   0.250  1.00  0.00~HETATM10002  O   HOH A   2       3.000   4.250  -1.000~ATOM      3  C   LEU A   3      -0.500  10.000   2.000  1.00 99.00~END
a      ! 3 3~" 1.5 -2 0.25~2010 3 4.25 -1~# -0.5 10 2
a      ! the 1.5 -2 0.25~, 3 4.25 -1~" -0.5 10 2
a      ! [[1.5, -2, 0.25], [3, 4.25, -1],~[-0.5, 10, 2]]
a      ! array([[[ 1.5 , -2.  ,  0.25]],~ [[ 3.  ,  4.25, -1.  ]],~ [[-0.5 , 10.  ,  2.  ]]], dtype=float32)
a      ! (1.5, -2, 0.25)~(3, 4.25, -1)~(-0.5, 10, 2)
a      ! {"id": 7, "v": [1.5, -2, 0.25]}~{"v": [3, 4.25, -1], "id": 8}~{"id": 9, "v": [-0.5, 10, 2], "more": {}}
a      ! [{"x": 1.5, "y": -2, "z": 0.25}, {"x": 3, "y": 4.25, "z": -1}, {"x": -0.5, "y": 10, "z": 2}]
a.csv  ! size,vector~9,"[1.5, -2, 0.25]"~8,"[ 3.  4.25~ -1. ]"~7,"{-0.5,10,2}"
a.csv  ! //X,Y,Z,R,G,B,Scalar field~1.5,-2,0.25,1,2,3,4~3,4.25,-1,1,2,3,4~-0.5,10,2,1,2,3,4
a.csv  ! Easting,Northing,Elevation,target~m,m,m,~1.5,-2,0.25,1~3,4.25,-1,2~-0.5,10,2,1
a.csv  ! name,a,b,c~##ing,1.5,-2,0.25~"# 7",3,4.25,-1~ #x,-0.5,10,2~Total,4,12.25,1.25
a.csv  ! #ff0000,1.5,-2,0.25~#00ff00,3,4.25,-1~#0000ff,-0.5,10,2
a      ! 1.5 -2 0.25 # the "best~3 4.25 -1~# "a~-0.5 10 2
a      ! NAME : a~DIMENSION: 3~EDGE_WEIGHT_TYPE : EUC_3D~NODE_COORD_SECTION~1 1.5 -2 0.25~2 3 4.25 -1~3 -0.5 10 2~DEMAND_SECTION~1 7~EOF
a      ! 3 rbox 3 D3~3~1.5 -2 0.25~3 4.25 -1~-0.5 10 2
""")
    void readsAsThePoints(String name, String text) throws IOException {
        assertThat(Reading.rows(load(name, text).balls())).isDeepEqualTo(POINTS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
a.xyzr ! 1.5 -2 0.25 1.7
a      ! ATOM      1  C   LIG A   1       1.500  -2.000   0.250 -0.2000 1.7000
a.pqr  ! HETATM 1 C LIG 1 1.500-2.000 0.250 -0.2 1.7 C
""")
    void readsAsABall(String name, String text) throws IOException {
        assertThat(Reading.rows(load(name, text).balls())).isDeepEqualTo(new double[][] {{1.5, -2, 0.25, 1.7}});
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            {"type": "Topology", "arcs": []}                 ! TopoJSON
+1 1:0.5 3:-1~-1 2:2 3:1                         ! LIBSVM
y,features~1,1:0.5 3:-1~0,2:2 3:1                ! LIBSVM
EDGE_WEIGHT_TYPE: GEO~NODE_COORD_SECTION~1 0 0   ! only Euclidean
LASF                                             ! LAS
VERSION .7~FIELDS x y z~SIZE 4 4 4               ! PCD
ARROW1                                           ! Arrow
MATLAB 5.0 MAT-file, Platform: x                 ! MATLAB
[[1 2 ... 9]~ [3 4 ... 9]]                       ! not printed
[[1, 2], [3]]                                    ! line 1: the row has 1 values
[[1, 2], [3, 4]                                  ! truncated
4 3~1 2 3~4 5 6                                  ! says that it has 4 rows, but it has 2
3~comment~C 1 2 3~C 4 5 6                        ! ends after 2 of its 3 atoms
OFF~2 1 0~1 2 3~4 5 6~7.5 8 9~3 0 1 2            ! line 5: this is no face
v 1 2 3~v 4 5                                    ! line 2, column 4: the row has 3
""")
    void isRefusedWithItsCause(String text, String cause) {
        assertThatIllegalArgumentException().isThrownBy(() -> load("a", text)).withMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
0.5,0.1,1~0.2,0.7,1~0.9,0.3,2~0.4,0.4,2~0.1,0.8,2             ! column 3 holds whole numbers
9e3,0.1,0.5~0.2,0.7,0.1~-7000.5,0.3,0.2~0.4,0.4,0.9~0.1,0.8,1 ! column 1 makes nearly all of the spread, but is used; give --columns 2,3
a,b~u,1~v,2~# w,3                                             ! line 4 is taken as a comment
3 2~0.5 1~1.5 2~2.5 0                                         ! line 1 is taken as the count and the dimension
""")
    void whatLooksWrongGetsANote(String text, String note) throws IOException {
        assertThat(load("a", text).table().notes()).anyMatch(said -> said.contains(note));
    }

    @Test
    void cleanDataGetsNoNote() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 200; round++) {
            int n = random.nextInt(2, 9);
            boolean whole = random.nextBoolean();
            String text = Stream.generate(() -> random.doubles(n, 0, 255)
                            .mapToObj(value -> whole ? Long.toString(Math.round(value)) : Double.toString(value))
                            .collect(Collectors.joining(",")))
                    .limit(random.nextInt(8, 400))
                    .collect(Collectors.joining("~"));
            assertThat(load("a.csv", text).table().notes()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"columns-snappy.parquet", "columns-gzip.parquet", "list-zstd.parquet"})
    void parquetIsRead(String name) throws IOException {
        try (InputStream in = FormatsTest.class.getResourceAsStream("/" + name)) {
            assertThat(Reading.rows(Reading.load("a", in.readAllBytes(), ReadOptions.GUESS)
                            .balls()))
                    .isDeepEqualTo(POINTS);
        }
    }

    @Test
    void binaryMeshesAreRead() throws IOException {
        ByteBuffer ply = ByteBuffer.allocate(200),
                stl =
                        ByteBuffer.allocate(134)
                                .order(ByteOrder.LITTLE_ENDIAN)
                                .put("solid".getBytes(UTF_8))
                                .putInt(80, 1)
                                .position(96);
        ply.put(
                "ply\nformat binary_big_endian 1.0\nelement vertex 3\nproperty double x\nproperty float y\nproperty float z\nproperty list uchar short k\nend_header\n"
                        .getBytes(UTF_8));
        for (double[] point : POINTS) {
            ply.putDouble(point[0])
                    .putFloat((float) point[1])
                    .putFloat((float) point[2])
                    .put((byte) 1)
                    .putShort((short) 7);
            Arrays.stream(point).forEach(value -> stl.putFloat((float) value));
        }
        for (byte[] file : List.of(Arrays.copyOf(ply.array(), ply.position()), stl.array())) {
            assertThat(Reading.rows(Reading.load("a", file, ReadOptions.GUESS).balls()))
                    .isDeepEqualTo(POINTS);
        }
    }

    @Test
    void aLaterGzipMemberIsReadOrRefusedWhereverItIsCut() throws IOException {
        byte[] first = Reading.gzip("1,2\n3,4\n".getBytes(UTF_8)), second = Reading.gzip("5,6\n".getBytes(UTF_8));
        byte[] both = ByteBuffer.allocate(first.length + second.length)
                .put(first)
                .put(second)
                .array();
        assertThat(Reading.load("a", both, ReadOptions.GUESS).balls().count()).isEqualTo(3);
        for (int length = first.length + 1; length < both.length; length++) {
            byte[] cut = Arrays.copyOf(both, length);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Reading.load("a", cut, ReadOptions.GUESS))
                    .withMessageContaining("gzip");
        }
        both[first.length] = 'x';
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Reading.load("a", both, ReadOptions.GUESS))
                .withMessageContaining("member 2");
    }

    @Test
    void theLibraryGetsOptionsLabelsNotesAndTheFilesRowNumbers(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.csv"), "name,v,w\na,,1\nb,\"[1, 2]\",2\nc,\"[nan, 2]\",3\nd,,4\ne,\"[5, 6]\",5\n");
        LoadedBalls loaded = BallFiles.load(
                file, FileOptions.defaults().withSkipInvalid(true).withRadiusColumn("w"), Arena.ofAuto());
        assertThat(Reading.rows(loaded.balls())).isDeepEqualTo(new double[][] {{1, 2, 2}, {5, 6, 5}});
        assertThat(List.of(loaded.fileRow(0), loaded.fileRow(1))).containsExactly(1L, 4L);
        assertThat(loaded.label(1)).contains("e");
        assertThat(loaded.notes()).anyMatch(note -> note.startsWith("left out 3 of 5 rows"));
    }

    @Test
    void theEndOfATerminalIsReadOnce() throws IOException {
        AtomicInteger ends = new AtomicInteger();
        InputStream terminal = new ByteArrayInputStream("1,2\n".getBytes(UTF_8)) {
            @Override
            public synchronized int read(byte[] into, int at, int length) {
                int read = super.read(into, at, length);
                ends.addAndGet(read < 0 ? 1 : 0);
                return read;
            }
        };
        new Loader(Arena.ofAuto()).load(Input.of("a", terminal), ReadOptions.GUESS, null);
        assertThat(ends).hasValue(1);
    }

    @Test
    void whatOutgrowsTheSpoolComesBackWhole() throws IOException {
        try (Spool spool = new Spool();
                Arena arena = Arena.ofConfined()) {
            IntStream.range(0, 3_000_000).forEach(value -> spool.add((double) value));
            assertThat(Arrays.equals(
                            spool.moveTo(arena).toArray(JAVA_DOUBLE),
                            IntStream.range(0, 3_000_000).asDoubleStream().toArray()))
                    .isTrue();
        }
    }
}
