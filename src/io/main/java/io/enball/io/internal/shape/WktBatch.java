package io.enball.io.internal.shape;

import io.enball.io.internal.buffer.Pipeline;
import io.enball.io.internal.feature.Features;
import io.enball.io.internal.feature.WellKnown;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Shapes that wait to be parsed together, on all cores, since JTS's parser is most of the cost of a file. */
final class WktBatch {
    private static final int CHARACTERS = 1 << 16, LONG = 1 << 22;

    private final Features features;
    private final WellKnown shapes;
    private final Pipeline<List<Parsed>> ahead = new Pipeline<>();
    private List<Text> waiting = new ArrayList<>();
    private long characters;

    private record Text(String shape, long line) {}

    /** The geometry is null if the text is bad. */
    private record Parsed(Text text, @Nullable Geometry geometry) {}

    WktBatch(Features features) {
        this.features = features;
        shapes = new WellKnown(features);
    }

    void add(String shape, long line) {
        waiting.add(new Text(shape, line));
        characters += shape.length();
        if (characters >= CHARACTERS) {
            // Long shapes are not held beside one another.
            boolean isLong = characters > LONG;
            send();
            while (ahead.isFull() || (isLong && !ahead.isEmpty())) {
                addOldest();
            }
        }
    }

    /** Makes a feature of each shape that is left. */
    void flush() {
        send();
        while (!ahead.isEmpty()) {
            addOldest();
        }
    }

    private void send() {
        List<Text> texts = waiting;
        ahead.add(() -> texts.stream().map(WktBatch::parsed).toList());
        waiting = new ArrayList<>();
        characters = 0;
    }

    private void addOldest() {
        for (Parsed shape : ahead.take()) {
            try {
                // One that failed is read again here, so that the error is that of the first bad line.
                if (shape.geometry == null) {
                    shapes.read(shape.text.shape);
                } else {
                    shapes.add(shape.geometry);
                }
                features.endFeature(Map.of());
            } catch (IllegalArgumentException bad) {
                throw new IllegalArgumentException("line " + shape.text.line + ": " + bad.getMessage(), bad);
            }
        }
    }

    private static Parsed parsed(Text text) {
        try {
            return new Parsed(text, WellKnown.parse(text.shape));
        } catch (IllegalArgumentException bad) {
            return new Parsed(text, null);
        }
    }
}
