package io.enball.io.internal.shape;

import io.enball.io.internal.feature.Features;
import io.enball.io.internal.table.Format;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.table.Table;
import java.io.IOException;
import java.util.Set;
import java.util.regex.Pattern;

/** GPX and KML. */
public final class XmlReader implements Format {
    @Override
    public boolean recognises(Source source) {
        return source.firstStatement().startsWith("<")
                && Pattern.compile("<(\\w+:)?(gpx|kml|Placemark)[\\s>]")
                        .matcher(String.join(" ", source.statements()))
                        .find();
    }

    @Override
    public Set<String> extensions() {
        return Set.of("gpx", "kml");
    }

    @Override
    public Table read(Source source) throws IOException {
        try (Features features = new Features(source)) {
            XmlFeatures.readAll(source.in(), features);
            return features.build();
        }
    }
}
