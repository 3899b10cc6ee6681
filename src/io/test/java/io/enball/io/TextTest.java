package io.enball.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.enball.io.internal.columns.ReadOptions;
import io.enball.io.internal.read.Dataset;
import io.enball.io.internal.read.Input;
import io.enball.io.internal.read.Loader;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
    private static final double[][] POINTS = {{1.5, -2}, {3, 4.25}, {-0.5, 1000}};
    private static final String CLEAN = "x,y\n1.5,-2\n3,4.25\n-0.5,1e3\n";

    private static Dataset load(String text) throws IOException {
        return Reading.load("f.csv", text.getBytes(UTF_8), ReadOptions.GUESS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5,-2\n3,4.25\n-0.5,1e3",
                "x;y\r\n1,5;-2\r\n3;4,25\r\n-0,5;1000\r\n",
                "x\ty\r1.5\t-2\r3\t4.25\r-0.5\t1E+3\r",
                "  1.5   -2\n  3     4.25\n -0.5   1000.\n",
                "\"x\",\"y\"\n\"1,5\",\"-2\"\n\"3\",\"4,25\"\n\"-0,5\",\"1000\"\n",
                "x,y,\n1.5,-2,\n3,4.25,\n-0.5,1000,\n,,\n",
                "x, y\n1.5, \u22122\n+3, 4.25\n\u2212.5, 1000\n",
                "name,x,y\n,-,-\na,1.5,-2\nb,3,4.25\nc,-0.5,1000\n",
                "Survey of 2024\n\nx,y\n1.5,-2\n\n# moved\n3,4.25\n-0.5,1000\n",
                "sep=;\nx;y\n1.5;-2\n3;4.25\n-0.5;1000\n",
                "# x y\n1.5 -2\n3 4.25 # moved\n-0.5 1000\n",
                ",x,y\n0,1.5,-2\n1,3,4.25\n2,-0.5,1000\n",
                ",0,1\n0,1.5,-2\n1,3,4.25\n2,-0.5,1000\n",
                "\"x\" \"y\"\n\"1\" 1.5 -2\n\"2\" 3 4.25\n\"3\" -0.5 1000\n",
                "ID,x,y\n7,1.5,-2\n9,3,4.25\n4,-0.5,1000\n",
                "x,site,y\n1.5,\"a, b\",-2\n3,\"two\nlines\",4.25\n-0.5,Site #1,1000\n"
            })
    void aFileAsPeopleSaveItReadsAsTheCleanOne(String text) throws IOException {
        assertThat(Reading.rows(load(text).balls())).isDeepEqualTo(POINTS);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "windows-1252, false"
    })
    void anyEncodingKeepsTheLabelsWithOrWithoutGzip(String charset, boolean marked) throws IOException {
        byte[] content = ((marked ? "\ufeff" : "") + "x,y,name\n1.5,-2,Z\u00fcrich\n3,4.25,\u20ac\n-0.5,1000,c\n")
                .getBytes(Charset.forName(charset));
        for (byte[] stored : List.of(content, Reading.gzip(content))) {
            Dataset data = Reading.load("f", stored, ReadOptions.GUESS);
            assertThat(Reading.rows(data.balls())).isDeepEqualTo(POINTS);
            assertThat(data.table().labels().of(new long[] {0, 1})).containsExactly("Z\u00fcrich", "\u20ac");
            assertThat(data.table().notes()).containsExactly("left out column 3 (name): labels");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a,RADIUS,b | a, b; radius: RADIUS",
                "x,y,r | x, y; radius: r",
                "r,g,b | r, g, b",
                "p,q,r | p, q, r"
            })
    void theRadiusIsKnownByItsName(String header, String used) throws IOException {
        assertThat(load(header + "\n1,2,3\n4,5,6\n").table().selection().describe())
                .isEqualTo(used);
    }

    @Test
    void aLastRowLabelledTotalIsLeftOutOnlyIfItHoldsTheSums() throws IOException {
        assertThat(load("name,x\na,1\nb,2\nTotal,3\n").balls().count()).isEqualTo(2);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> load("name,x\na,1\nb,2\nTotal,4\n"))
                .withMessageContaining("line 4 is labelled \"Total\"");
    }

    @Test
    void optionsOverrideTheGuesses() throws IOException {
        byte[] content = "id,x,radius,size\n1,2,3,4\n".getBytes(UTF_8);
        assertThat(Reading.rows(Reading.load("f", content, new ReadOptions("radius,1-2", "4", null, null))
                        .balls()))
                .isDeepEqualTo(new double[][] {{3, 1, 2, 4}});
        assertThat(Reading.load(
                                "f",
                                "1,234;5\n".getBytes(UTF_8),
                                new ReadOptions(null, null, ReadOptions.DecimalMark.POINT, null))
                        .balls()
                        .center(0))
                .containsExactly(1234, 5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        x,y/1,2/3,oops/         | line 3, column 2 (y): "oops" is not a finite number
        x,y/1,oops/3,4/         | line 2, column 2 (y)
        1,2/3,/5,6/             | line 2, column 2: the cell is empty
        1,2/3/5,6/              | line 2, column 2: the row has 1 cell
        1,2/3,4/5,6,7/          | line 3, column 3
        x,y/1,NaN/              | line 2, column 2 (y)
        x,y/1,2/1e999,3/        | too large
        x,y/1,2/1f,3/           | line 3, column 1 (x)
        x,y/1,2/0x10,3/         | line 3, column 1 (x)
        x;y/1,234;2/5;6/        | line 2, column 1 (x): "1,234" is ambiguous
        x;y/1.5;2/2,5;6/        | line 3, column 1 (x)
        x,radius/1,-2/          | line 2, column 2 (radius): the radius "-2" is negative
        x,y/1,2/#NAME?,3/4,5/   | line 3, column 1 (x)
        x,y/                    | no rows of numbers
        """)
    void aBadCellIsAnErrorWithItsPlace(String lines, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> load(lines.replace('/', '\n')))
                .withMessageStartingWith("f.csv: ")
                .withMessageContaining(message);
    }

    @Test
    void aBadCellFarBelowTheSampleIsFound() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> load(CLEAN + "1,2\n".repeat(50_000) + "1,?\n"))
                .withMessageContaining("line 50005, column 2");
    }

    @ParameterizedTest
    @CsvSource({"false, 1", "true, 1", "false, '1,'", "true, '1,'"})
    @Timeout(60)
    void anEndlessLineIsRefusedAtTheLimit(boolean afterGoodRows, String unit) {
        InputStream endless = new InputStream() {
            private final byte[] start = (afterGoodRows ? CLEAN + "1,2\n".repeat(50_000) : "").getBytes(UTF_8);
            private int served;

            @Override
            public int read() {
                served++;
                return served <= start.length ? start[served - 1] : unit.charAt(served % unit.length());
            }

            @Override
            public int read(byte[] into, int at, int length) {
                assertThat(served).isLessThan(20_000_000);
                for (int k = 0; k < length; k++) {
                    into[at + k] = (byte) read();
                }
                return length;
            }
        };
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Loader(Arena.ofAuto()).load(Input.of("f", endless), ReadOptions.GUESS, null))
                .withMessageContaining("the limit of");
    }
}
