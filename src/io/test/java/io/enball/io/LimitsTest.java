package io.enball.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.enball.io.internal.columns.ReadOptions;
import io.enball.io.internal.read.Input;
import io.enball.io.internal.read.Loader;
import io.enball.io.internal.table.Shapes;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.Arena;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that never end. */
class LimitsTest {
    private static InputStream endless(String start, String unit) {
        byte[] head = start.getBytes(UTF_8), tail = unit.getBytes(UTF_8);
        return new InputStream() {
            private int at;

            @Override
            public int read() {
                byte[] one = new byte[1];
                return read(one, 0, 1) * one[0];
            }

            @Override
            public int read(byte[] into, int from, int length) {
                assertThat(at).as("the bytes read").isLessThan(80 << 20);
                for (int p = from; p < from + length; p++, at++) {
                    into[p] = at < head.length ? head[at] : tail[(at - head.length) % tail.length];
                }
                return length;
            }
        };
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            a.json    | [[                                                          | 1,  | column 1048577
            a.jsonl   | {"x":1,"y":2,"name":"                                       | a   | limit
            a.jsonl   | {"x":1,"y":2,"more":["a",                                   | 1,  | limit
            a.geojson | {"type":"Point","coordinates":[                             | 1,  | limit of 64 numbers
            a.geojson | {"type":"Feature","properties":{"name":"                    | a   | limit
            a.geojson | {"type":"Feature","properties":{"list":[                    | 1,  | limit
            a.geojson | {"type":"Feature","bbox":[                                  | 1,  | limit
            a.kml     | <kml><Placemark><name>                                      | a   | limit
            a.gpx     | <gpx><wpt lat="                                             | 1   | limit
            a.wkt     | LINESTRING (                                                | 1 2,| limit
            a.csv     | x,y;1,2;3,                                                  | 1   | limit
            a.obj     | v 0 0 0;f 1                                                 | ~ 1 \\;~ | limit of 1048576 corners
            """)
    void aRecordThatRunsOnIsRefused(String name, String start, String unit, String message) {
        Input input = Input.of(name, endless(start.replace(';', '\n'), unit.replace(';', '\n')));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Loader(Arena.ofAuto(), Shapes.Use.ALL).load(input, ReadOptions.GUESS, null))
                .withMessageContaining(message);
    }

    @Test
    void theLimitIsOnARecordAndNotOnTheFile() throws IOException {
        byte[] records = ("{\"x\":1,\"y\":2,\"name\":\"" + "a".repeat(1 << 20) + "\"}\n")
                .repeat(40)
                .getBytes(UTF_8);
        assertThat(Reading.load("a.jsonl", records, ReadOptions.GUESS).balls().count())
                .isEqualTo(40);
    }

    @ParameterizedTest
    @ValueSource(strings = {"encrypted-footer.parquet", "encrypted-column.parquet"})
    void encryptedParquetIsNamed(String name) throws IOException {
        try (InputStream file = LimitsTest.class.getResourceAsStream("/" + name)) {
            byte[] bytes = file.readAllBytes();
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Reading.load("table", bytes, ReadOptions.GUESS))
                    .withMessageContaining("is encrypted");
        }
    }
}
