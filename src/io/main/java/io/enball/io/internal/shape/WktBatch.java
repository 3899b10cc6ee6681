package io.enball.io.internal.shape;

import io.enball.io.internal.feature.Features;
import io.enball.io.internal.feature.WellKnown;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.locationtech.jts.geom.Geometry;

/** Shapes that wait to be parsed together, on all cores, since JTS's parser is most of the cost of a file. */
final class WktBatch {
    private static final int CHARACTERS = 1 << 18;

    private final Features features;
    private final WellKnown shapes;
    private final List<Text> waiting = new ArrayList<>();
    private long characters;

    private record Text(String shape, long line) {}

    WktBatch(Features features) {
        this.features = features;
        shapes = new WellKnown(features);
    }

    void add(String shape, long line) {
        waiting.add(new Text(shape, line));
        characters += shape.length();
        if (characters >= CHARACTERS) {
            flush();
        }
    }

    /** Makes a feature of each shape, in order. */
    void flush() {
        List<Optional<Geometry>> parsed =
                waiting.parallelStream().map(WktBatch::parsed).toList();
        for (int at = 0; at < parsed.size(); at++) {
            Text text = waiting.get(at);
            try {
                // One that failed is read again here, so that the error is that of the first bad line.
                parsed.get(at).ifPresentOrElse(shapes::add, () -> shapes.read(text.shape));
                features.endFeature(Map.of());
            } catch (IllegalArgumentException bad) {
                throw new IllegalArgumentException("line " + text.line + ": " + bad.getMessage(), bad);
            }
        }
        waiting.clear();
        characters = 0;
    }

    private static Optional<Geometry> parsed(Text text) {
        try {
            return Optional.of(WellKnown.parse(text.shape));
        } catch (IllegalArgumentException bad) {
            return Optional.empty();
        }
    }
}
