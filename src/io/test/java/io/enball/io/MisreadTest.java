package io.enball.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.enball.io.internal.read.Dataset;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that could be taken for something else, and ordinary ones with an oddity. A tilde ends a line. */
class MisreadTest {
    private static final double[][] PLANE = {{1.5, -2}, {3, 4.25}, {-0.5, 10}};
    private static final String ATOM = "ATOM      1  CA %sALA A   1       1.000   2.000   2.000  1.00  0.00~";

    private static Dataset load(String name, String text, String options) throws IOException {
        return Reading.load(name, text.replace('~', '\n').getBytes(UTF_8), Reading.options(options));
    }

    private static Dataset parquet(String name, String options) throws IOException {
        try (InputStream in = MisreadTest.class.getResourceAsStream("/" + name + ".parquet")) {
            return Reading.load("a", in.readAllBytes(), Reading.options(options));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            lon,lat~-2,1.5~4.25,3~10,-0.5                                      ! geo columns=lon,lat
            stop_lon,b~-2,1.5~4.25,3~10,-0.5                                   ! geo columns=1,2
            a,b~1.5,-2~3,4.25~-0.5,10                                          ! geo columns=a,b
            row_names,u,v~1,1.5,-2~2,3,4.25~3,-0.5,10                          !
            u,v~-,-~1.5,-2~3,4.25~-0.5,10                                      !
            u v~--- ---~1.5 -2~3 4.25~-0.5 10                                  !
            // 7 7~1.5 -2 // the first~// 8 8~3 4.25~-0.5 10~// three in all   !
            path,u,v~//a/b,1.5,-2~// a remark~//c,3,4.25~d,-0.5,10             !
            //X Y~3~1.5 -2~3 4.25~-0.5 10                                      !
            1.5,-2,a,7~3,4.25,b~-0.5,10,c,8,9                                  ! columns=1,2
            const points = [[1.5, -2], [3, 4.25], [-0.5, 10]];                 !
            p=np.array([(1.5, -2),~(3, 4.25), (-0.5, 10)])                     !
            [null,[1.5,-2],null,[3,4.25],[-0.5,10],null]                       ! skip
            [null,{"a":1.5,"b":-2},{"a":3,"b":4.25},{},{"a":-0.5,"b":10}]      ! skip
            {"a":7}~{"a":1.5,"b":-2}~{"a":3,"b":4.25}~{"a":-0.5,"b":10}        ! skip
            {"a":1.5,"b":-2,"s":null}~{"a":3,"b":4.25,"s":"u"}~{"a":-0.5,"b":10} !
            OFF 1.5 -2~ply 3 4.25~ATOM -0.5 10                                 !
            """)
    void readsAsThePoints(String text, String options) throws IOException {
        assertThat(Reading.rows(load("a", text, options).balls())).isDeepEqualTo(PLANE);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            {"x":0,"y":5}~{"x":4,"y":3,"z":40}        !               ! line 1: "z" is missing
            {"x":0,"y":5,"k":[1]}                     ! by=k          ! a list or an object
            {"x":0,"y":5,"k":{"a":1}}                 ! by=k          ! a list or an object
            {"x":0,"y":5,"k":[]}                      ! by=k          ! a list or an object
            {"x":{"0":1,"1":2},"y":{"0":3,"1":4}}     !               ! orient
            {"x":0,"x":5}                             !               ! Duplicate
            lat,latitude~1,2                          ! geo columns=1,2 ! both named as latitudes
            a 1 2 u~b 7 3 4 v~c 5 6 w                 ! columns=2,3   ! line 2
            1 2~// a "b~3 4~5 6" 7~8 9                !               ! swallows
            % by a, b~@relation r~@data~1,2           !               ! ARFF
            @<TRIPOS>MOLECULE~L                       !               ! MOL2
            w, t= 0~ 1~    1SOL     OW    1   0.126   1.624   1.679~ 1.8 1.8 1.8 ! ! GRO
            1~1~0 0 0~1 0 0~0 1 0~0 0 1~1 0 0 0~0 1 0 0~0 0 1 0~0 0 0 1~1 2 3 0.5 ! ! PTX
            """)
    void isRefusedWithItsCause(String text, String options, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> load("a", text, options))
                .withMessageContaining(cause);
    }

    @Test
    void aKeyWithNumbersAfterTheSampleIsNotLost() throws IOException {
        String early = "{\"x\":0,\"y\":5,\"w\":null}~".repeat(300);
        for (String key : List.of("z", "w")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> load("a", early + "{\"x\":0,\"y\":5,\"" + key + "\":1}", null))
                    .withMessageContaining("line 301: \"" + key);
        }
        assertThat(load("a", early + "{\"x\":0,\"y\":5,\"s\":\"t\"}", null)
                        .table()
                        .notes())
                .anyMatch(note -> note.contains("\"s\""));
    }

    @Test
    void nullRowsTakeNoRoom() throws IOException {
        Dataset data = load("a", "[[" + "1,".repeat(19_999) + "1]" + ",null".repeat(100_000) + "]", "skip");
        assertThat(data.table().centers().values().byteSize()).isEqualTo(8 * 20_000);
        assertThat(data.rows().skippedCount()).isEqualTo(100_000);
    }

    @Test
    void aLimitOfTheParserIsNoFaultOfTheFile() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> load("a", "{\"x\":0." + "1".repeat(5000) + "}", null))
                .withMessageContaining("limit")
                .withMessageNotContaining("not valid");
    }

    @Test
    void codesThatBeginWithADigitAreLabels() throws IOException {
        assertThat(load("a.csv", "k,u~0K0,1~1L0,2~3E1,3~2M0,4~9R1,5", null)
                        .balls()
                        .dimension())
                .isEqualTo(1);
    }

    @Test
    void whatIsMergedOrLeftOutGetsANote() throws IOException {
        String atom = ATOM.formatted(" ");
        assertThat(load("a.pdb", atom + "END~" + atom + "END", null).table().notes())
                .containsExactly("the atoms of all 2 models are used; --each gives a ball for each");
        assertThat(load("a.pdb", ATOM.formatted("A") + ATOM.formatted("B"), null)
                        .table()
                        .notes())
                .anyMatch(note -> note.contains("alternate"));
        assertThat(load("a.pdb", "REMARK~" + atom + "TER~END", null).table().notes())
                .isEmpty();
        assertThat(load("a.pdb", atom + "C 1 2 3~O 4 5 6", null).table().notes())
                .anyMatch(note -> note.startsWith("left out 2 lines, from line 2"));
        assertThat(load("a.obj", "$ by me~v 1 2 3~vn 0 0 1", null).table().notes())
                .anyMatch(note -> note.startsWith("left out line 1"));
    }

    @ParameterizedTest
    @CsvSource({
        "a.xyz, 2~cell 30.0 30.0 30.0~C 1 2 3~O 4 5 6",
        "a, 2~cell 30.0 30.0 30.0~C 1 2 3~O 4 5 6",
        "a.xyz, 2~Atoms. Timestep: 0~1 1 2 3~1 4 5 6",
        "a, 2~C 1 2 3~O 4 5 6"
    })
    void line2OfXyzIsAComment(String name, String text) throws IOException {
        assertThat(Reading.rows(load(name, text, null).balls())).isDeepEqualTo(new double[][] {{1, 2, 3}, {4, 5, 6}});
    }

    @ParameterizedTest
    @ValueSource(strings = {"pandas-index-times", "arrow-duration-map-lz4", "empty-row-group", "ml-vectors"})
    void parquetHasOnlyItsCoordinates(String name) throws IOException {
        double[][] expected = name.equals("ml-vectors") ? new double[][] {{1.5, -2}, {0, 4.25}, {0, 0}} : PLANE;
        assertThat(Reading.rows(parquet(name, null).balls())).isDeepEqualTo(expected);
    }

    @Test
    void parquetsStructsTimesAndCodecsAreKnown() throws IOException {
        assertThat(Reading.rows(parquet("struct-radius", null).balls())).isDeepEqualTo(new double[][] {{1.5, -2, 7}});
        assertThat(parquet("pandas-index-times", "by=when").table().groups().names())
                .containsExactly("2024-05-01T12:30:00", "2024-05-02T00:00:00");
        assertThat(parquet("arrow-duration-map-lz4", "by=when").table().groups().names())
                .containsExactly("2024-05-01T12:30:00", "2024-05-02T00:00:00");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> parquet("arrow-duration-map-lz4", "by=tags"))
                .withMessageContaining("list");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> parquet("brotli", null))
                .withMessageContaining("BROTLI");
    }
}
