package io.enball.io.internal.shape;

import io.enball.io.internal.feature.Features;
import io.enball.io.internal.feature.GeoJson;
import io.enball.io.internal.table.BoundedText;
import io.enball.io.internal.table.Format;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.table.Table;
import io.enball.io.internal.text.Decoding;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.Set;
import java.util.regex.Pattern;

/** GeoJSON, also with one feature to a line. */
public final class GeoJsonReader implements Format {
    /** RFC 8142 puts this before each text. */
    private static final char RECORD_SEPARATOR = 0x1e;

    @Override
    public boolean recognises(Source source) {
        String first = source.firstStatement();
        if (first.isEmpty() || "{[".indexOf(first.charAt(0)) < 0) {
            return false;
        }
        String start = String.join("", source.statements());
        return Pattern.compile("\"type\"\\s*:\\s*\"Feature(Collection)?\"")
                        .matcher(start)
                        .find()
                ? start.contains("\"geometry\"")
                        || start.contains("\"features\"")
                        || source.start().length() == Source.START_BYTES
                : (start.contains("\"coordinates\"")
                                && Pattern.compile(GeoJson.SHAPE_TYPE)
                                        .matcher(start)
                                        .find())
                        || Pattern.compile("\"coordinates\"\\s*:\\s*\\[\\s*\\[")
                                .matcher(start)
                                .find();
    }

    @Override
    public Set<String> extensions() {
        return Set.of("geojson", "geojsonl", "geojsons", "geojsonseq");
    }

    @Override
    public Table read(Source source) throws IOException {
        Reader text = new FilterReader(new BoundedText(Decoding.open(source.in()), source.ledger())) {
            @Override
            public int read(char[] into, int at, int length) throws IOException {
                int read = in.read(into, at, length);
                for (int i = at; i < at + read; i++) {
                    into[i] = into[i] == RECORD_SEPARATOR ? ' ' : into[i];
                }
                return read;
            }
        };
        try (Features features = new Features(source)) {
            GeoJson.readAll(text, features);
            return features.build();
        }
    }
}
