package io.enball.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.enball.io.internal.buffer.GroupNames;
import io.enball.io.internal.read.Dataset;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Long texts are read in blocks on several threads, and must give what one pass through the full parser does. */
class BlocksTest {
    private static final int ROWS = 900, FILES = Integer.getInteger("enball.files", 600);

    private static final String[] ODD_CELLS = {
        "",
        " ",
        "NaN",
        "1e999",
        "-3",
        "95",
        "400",
        "1e1",
        "12E",
        "1f",
        "0x1p3",
        "1-2",
        "1.2.3",
        "1,5",
        "1.5",
        "1.234",
        "1 234",
        "+.5",
        "5.",
        "-",
        "\"7\"",
        "\"2,5\"",
        "\" 7 \"",
        " \"7\"",
        "\"7\" ",
        "\"7\"x",
        "\"\"",
        "\"a\"\"b\"",
        "5\"",
        "\"a\nb\"",
        "\"a\n1,2,3,4\n\"",
        "\"open",
        "a\"b,\"c\nd\"",
        "#7",
        "# x",
        "7 # x",
        "7 # \"x",
        "a#b",
        "a #b",
        "#N/A",
        "//x",
        "7 // x",
        "a//b",
        "\"#a\"",
        "a\tb",
        "\ta",
        "a\u00a0b",
        "\u200ba",
        "\u00e9",
        " a ",
        "a\rb",
        "\u001a",
        "Total",
        "\u22122",
        "12\u00b030'N"
    };

    private static final String[] ODD_LINES = {"", "\r", " ", "# note", "# a \"quote", "// note", "17", ",,,", "\t"};

    private static final String[] HEADERS = {
        "x y", "name x y radius", "x name y", "lat lon name", "y x radius name", "name x y note"
    };

    @Test
    void blocksGiveTheSameRowsNotesAndErrorsAsOnePass() throws IOException {
        int refused = 0;
        for (int seed = 0; seed < FILES; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            String header = pick(random, HEADERS), text = table(random, header);
            String options = pick(
                    random,
                    "",
                    "skip",
                    header.contains("name") ? "by=name" : "columns=2,1",
                    header.contains("note") ? "by=name,note" : "");
            // After a quote that does not open a cell, no line is known to begin a row, so there are no blocks.
            List<Object> whole = outcome("# 5\"\n" + text, options);
            assertThat(outcome("# 5'\n" + text, options)).as("seed %d", seed).isEqualTo(whole);
            refused += whole.size() == 1 ? 1 : 0;
        }
        assertThat(refused).isBetween(FILES / 10, FILES * 3 / 4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void rowsKeepTheirOrderAndErrorsTheirLines(String end) throws IOException {
        String text = IntStream.range(0, 100_000)
                .mapToObj(row ->
                        "g" + row % 30_011 + "," + row + ".5,1" + end + (row % 25_000 == 7 ? "# note" + end + end : ""))
                .collect(Collectors.joining("", "name,x,y" + end, ""));
        Dataset data = Reading.load("f.csv", text.getBytes(UTF_8), Reading.options("by=name"));
        GroupNames groups = data.table().groups();
        assertThat(groups.names()).hasSize(30_011).endsWith("g30010");
        assertThat(data.balls().count()).isEqualTo(100_000);
        assertThat(IntStream.range(0, 100_000))
                .allMatch(row -> data.balls().center(row)[0] == row + 0.5 && groups.of(row) == row % 30_011);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Reading.load("f.csv", (text + "g,1,?!" + end).getBytes(UTF_8), Reading.options("")))
                .withMessageContaining("line 100010, column 3");
    }

    @Test
    void theFirstBadShapeIsNamedThoughLaterOnesAreParsedBeforeIt() {
        String good = "LINESTRING (0 0, 1 1, 2 0)\n".repeat(10_000), bad = "LINESTRING (0 0, x)\n";
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Reading.load("f.wkt", (good + bad + good + bad).getBytes(UTF_8), Reading.options("")))
                .withMessageContaining("line 10001:");
    }

    private static String table(SplittableRandom random, String header) {
        String separator = pick(random, ",", ",", ", ", ";", "\t", " ", " \t "), end = pick(random, "\n", "\r\n");
        String mark = pick(random, ".", ".", "", separator.startsWith(",") ? "." : ","),
                quote = pick(random, "", "", "\"");
        List<String[]> rows = new ArrayList<>();
        for (int row = 0; row < ROWS; row++) {
            rows.add(Arrays.stream(header.split(" ", -1))
                    .map(column -> column.startsWith("n")
                            ? quote + "site" + random.nextInt(40) + quote
                            : random.nextInt(80) + (mark.isEmpty() ? "" : mark + random.nextInt(100)))
                    .toArray(String[]::new));
        }
        for (int k = random.nextInt(3); k > 0; k--) {
            String[] row = rows.get(random.nextInt(5) == 0 ? ROWS - 1 : random.nextInt(300, ROWS));
            row[random.nextInt(row.length)] = pick(random, ODD_CELLS);
        }
        if (random.nextBoolean()) {
            rows.add(random.nextInt(300, ROWS + 1), new String[] {pick(random, ODD_LINES)});
        }
        return rows.stream()
                .map(row -> String.join(separator, row))
                .collect(Collectors.joining(end, header.replace(" ", separator) + end, pick(random, end, end, "")));
    }

    private static String pick(SplittableRandom random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** All that was read, or the error alone. */
    private static List<Object> outcome(String text, String options) throws IOException {
        try {
            Dataset data = Reading.load("f.csv", text.getBytes(UTF_8), Reading.options(options));
            long[] rows =
                    data.rows().inFile(LongStream.range(0, data.balls().count()).toArray());
            GroupNames groups = data.table().groups();
            return List.of(
                    Arrays.deepToString(Reading.rows(data.balls())),
                    Arrays.toString(rows),
                    List.of(data.labels(rows)),
                    groups == null
                            ? List.of()
                            : Arrays.stream(rows)
                                    .mapToObj(row -> groups.names().get(groups.of(row)))
                                    .toList(),
                    data.table().notes());
        } catch (IllegalArgumentException bad) {
            return List.of(bad.getMessage());
        }
    }
}
