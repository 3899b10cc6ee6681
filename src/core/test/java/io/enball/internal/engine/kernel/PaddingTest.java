package io.enball.internal.engine.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;

class PaddingTest {
    /** A vector loop that C2 inlined into a large caller would box its vectors. */
    @Test
    void noVectorLoopIsShortEnoughToInline() {
        StringWriter listing = new StringWriter();
        for (Class<?> source : List.of(
                VectorRows.class, VectorShortRows.class, VectorScreen.class, VectorArrays.class, VectorTiles.class)) {
            ToolProvider.findFirst("javap")
                    .orElseThrow()
                    .run(
                            new PrintWriter(listing),
                            new PrintWriter(listing),
                            "-c",
                            "-p",
                            source.getResource(source.getSimpleName() + ".class")
                                    .toString());
        }
        List<String> loops = Arrays.stream(listing.toString().split("\\R\\R"))
                .filter(method -> !method.lines().findFirst().orElse("").contains("static")
                        && method.contains("Vector.fromArray"))
                .toList();
        assertThat(loops)
                .hasSizeGreaterThan(14)
                .allMatch(method -> Pattern.compile("(?m)^ +(32[6-9]|3[3-9]\\d): ")
                        .matcher(method)
                        .find());
    }
}
