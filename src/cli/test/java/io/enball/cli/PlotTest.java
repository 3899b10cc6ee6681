package io.enball.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;

class PlotTest {
    @TempDir
    Path folder;

    private Document plot(String input, String file) throws Exception {
        Path svg = folder.resolve("plot.svg");
        Run run = Run.piping(input, "solve", file, "--plot", svg.toString());
        assertThat(run.code()).as(run.err()).isZero();
        assertThat(Files.readString(svg)).hasSizeLessThan(300_000).doesNotContain("NaN", "Infinity");
        return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(svg.toFile());
    }

    @Test
    void usersTextStaysText() throws Exception {
        String table = "name,a<b,y\n<script>&\u0007,0,0\n\"q\"\"\\\",1,1\n";
        Document svg = plot(table, "-");
        assertThat(svg.getElementsByTagName("script").getLength()).isZero();
        assertThat(svg.getDocumentElement().getTextContent()).contains("<script>&", "a<b");
        assertThat(Run.piping(table, "solve", "-", "--json").out())
                .contains("\"labels\":[\"<script>&\\u0007\",\"q\\\"\\\\\"]");
        assertThat(Run.piping(table, "solve", "-").out()).doesNotContain("\u0007");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,1",
                "1,1,1",
                "5",
                "1e300,0\n-1e300,1",
                "1e-300,0\n0,0",
                "1e9,1e9\n1e9,1000000001",
                "0,0,0\n1e300,1,1"
            })
    void extremeInputIsDrawn(String rows) throws Exception {
        assertThat(plot(rows, "-").getDocumentElement().getTextContent()).contains("OPTIMAL");
    }

    @ParameterizedTest
    @CsvSource({"2, smallest ball", "3, relative gap"})
    void aMillionRowsMakeASmallFile(String dimension, String legend) throws Exception {
        String file = folder.resolve("many.npy").toString();
        assertThat(Run.of("generate", "balls", "--count", "1000000", "--dimension", dimension, "--out", file)
                        .code())
                .isZero();
        assertThat(plot("", file).getDocumentElement().getTextContent()).contains(legend);
    }

    @Test
    void aFailedRunLeavesTheOldFileAndNoOther() throws IOException {
        Path svg = Files.writeString(folder.resolve("plot.svg"), "old");
        assertThat(Run.piping("1,2\n3,x\n", "solve", "-", "--plot", svg.toString())
                        .code())
                .isEqualTo(1);
        assertThat(svg).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("plot.svg");
    }
}
