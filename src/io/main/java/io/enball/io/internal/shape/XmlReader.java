package io.enball.io.internal.shape;

import io.enball.io.internal.feature.Features;
import io.enball.io.internal.output.Quoting;
import io.enball.io.internal.table.BoundedText;
import io.enball.io.internal.table.Format;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.table.Table;
import io.enball.io.internal.text.Decoding;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** GPX and KML. Any other XML is refused by name. */
public final class XmlReader implements Format {
    @Override
    public boolean recognises(Source source) {
        return source.firstStatement().startsWith("<")
                && (isMap(source)
                        || source.firstStatement().matches("<(\\?xml|!DOCTYPE|!--).*")
                        || (!source.isTable()
                                && String.join(" ", source.statements())
                                        .matches("(?s)<[A-Za-z][\\w:.-]*[\\s>].*(</|/>).*")));
    }

    private static boolean isMap(Source source) {
        return Pattern.compile("<(\\w+:)?(gpx|kml|Placemark)[\\s>]")
                .matcher(String.join(" ", source.statements()))
                .find();
    }

    private static IllegalArgumentException refusal(Source source) {
        Matcher root = Pattern.compile("<(?:\\w+:)?([A-Za-z][\\w.-]*)")
                .matcher(String.join(" ", source.statements()).replaceAll("(?s)<!--.*?-->", ""));
        String name = root.find() ? root.group(1) : "";
        return new IllegalArgumentException(
                switch (name) {
                    case "COLLADA" ->
                        "this is COLLADA, which cannot be read; convert it with assimp export FILE out.glb. That turns a Z_UP model to Y-up, so a centre (x, y, z) is then (x, -z, y) in the model's own frame";
                    case "robot" ->
                        "this is URDF, which cannot be read; it holds no vertices, so give the mesh files that its mesh elements name";
                    case "TrainingCenterDatabase" ->
                        "this is TCX, which cannot be read; convert it with gpsbabel -i gtrnctr -f FILE -o gpx -F out.gpx";
                    default ->
                        "this is XML with the root " + Quoting.quote(name)
                                + ", but only GPX and KML can be read; convert a map, such as GML, with ogr2ogr out.geojson FILE";
                });
    }

    @Override
    public Set<String> extensions() {
        return Set.of("gpx", "kml");
    }

    @Override
    public Table read(Source source) throws IOException {
        if (!isMap(source) && !extensions().contains(source.extension())) {
            throw refusal(source);
        }
        try (Features features = new Features(source)) {
            XmlFeatures.readAll(new BoundedText(decoded(source), source.ledger()), source.ledger(), features);
            return features.build();
        }
    }

    /** In the encoding that it declares, unless its first bytes show UTF-16 or a mark. */
    private static Reader decoded(Source source) throws IOException {
        Matcher declared = Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.:-]*)")
                .matcher(source.start());
        if (!declared.lookingAt() || declared.group(1).matches("(?i)utf-?(8|16|32).*|(us-)?ascii")) {
            return Decoding.open(source.in());
        }
        if (!Charset.isSupported(declared.group(1))) {
            throw new IllegalArgumentException(
                    "the encoding " + Quoting.quote(declared.group(1)) + " is not known; save the file as UTF-8");
        }
        return new InputStreamReader(source.in(), Charset.forName(declared.group(1)));
    }
}
