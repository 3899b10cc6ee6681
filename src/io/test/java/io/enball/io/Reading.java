package io.enball.io;

import io.enball.BallSet;
import io.enball.io.internal.columns.ReadOptions;
import io.enball.io.internal.read.Dataset;
import io.enball.io.internal.read.Input;
import io.enball.io.internal.read.Loader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.zip.GZIPOutputStream;

/** Reads bytes as the command line does, into plain arrays. */
final class Reading {
    private Reading() {}

    /** Each row's centre, followed by its radius if the rows have radii. */
    static double[][] rows(BallSet balls) {
        double[][] rows = new double[(int) balls.count()][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = Arrays.copyOf(balls.center(i), balls.dimension() + (balls.hasRadii() ? 1 : 0));
            if (balls.hasRadii()) {
                rows[i][balls.dimension()] = balls.radius(i);
            }
        }
        return rows;
    }

    static Dataset load(String name, byte[] content, ReadOptions options) throws IOException {
        return new Loader(Arena.ofAuto()).load(Input.of(name, new ByteArrayInputStream(content)), options, null);
    }

    static byte[] gzip(byte[] content) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(content);
        }
        return packed.toByteArray();
    }

    /** Options are words such as geo, skip, by=k and columns=1,2. */
    static ReadOptions options(String words) {
        List<String> all = List.of(Objects.requireNonNullElse(words, "").split(" ", -1));
        Function<String, String> value = key -> all.stream()
                .filter(word -> word.startsWith(key))
                .map(word -> word.substring(key.length()))
                .findFirst()
                .orElse(null);
        return new ReadOptions(
                value.apply("columns="),
                value.apply("radius="),
                null,
                null,
                all.contains("skip"),
                value.apply("by="),
                (all.contains("geo") || all.contains("flat")) ? all.contains("geo") : null,
                all.contains("each"),
                all.contains("features"),
                null);
    }
}
