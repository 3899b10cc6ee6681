package io.enball.io.internal.shape;

import io.enball.io.internal.feature.Features;
import io.enball.io.internal.feature.Property;
import io.enball.io.internal.output.Quoting;
import io.enball.io.internal.text.Decoding;
import io.enball.io.internal.text.PlainNumber;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Streams GPX, whose features are its waypoints, routes and tracks, and KML, whose features are its placemarks. */
final class XmlFeatures {
    private static final Set<String> FEATURES = Set.of("wpt", "rte", "trk", "Placemark"),
            POINTS = Set.of("wpt", "rtept", "trkpt");

    private final XMLStreamReader xml;
    private final Features features;
    private final Map<String, Property> values = new LinkedHashMap<>();
    private final StringBuilder text = new StringBuilder();
    private final double[] location = new double[2];
    private String dataName = "";
    private int depth;

    /** 0 outside a feature. */
    private int featureDepth;

    private boolean inCoordinates, inLocation, isLeaf;

    private XmlFeatures(XMLStreamReader xml, Features features) {
        this.xml = xml;
        this.features = features;
    }

    static void readAll(InputStream in, Features features) throws IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Files in the wild use prefixes that they never declare.
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        factory.setProperty("jdk.xml.maxElementDepth", Features.DEEPEST);
        // With no DTD the only entities are the likes of &amp;, which cannot grow.
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
        features.declareDegrees();
        // The parser closes its input at the end, where a gzip stream still has its checksum.
        Reader text = new FilterReader(Decoding.open(in)) {
            @Override
            public void close() {}
        };
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(text);
            try {
                new XmlFeatures(xml, features).read();
            } catch (IllegalArgumentException bad) {
                throw new IllegalArgumentException(
                        "line " + xml.getLocation().getLineNumber() + ": " + bad.getMessage(), bad);
            }
        } catch (XMLStreamException malformed) {
            if (malformed.getNestedException() instanceof IOException failed) {
                throw failed;
            }
            throw new IllegalArgumentException(
                    (malformed.getLocation() == null
                                    ? ""
                                    : "line " + malformed.getLocation().getLineNumber() + ": ")
                            + "this XML cannot be read: "
                            + Quoting.printable(
                                    String.valueOf(malformed.getMessage()).replaceFirst("(?s).*Message: ", "")),
                    malformed);
        }
    }

    private void read() throws XMLStreamException {
        while (xml.hasNext()) {
            switch (xml.next()) {
                case XMLStreamConstants.START_ELEMENT -> begin(name());
                case XMLStreamConstants.END_ELEMENT -> end(name());
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> {
                    if (featureDepth > 0 && isLeaf) {
                        text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
                        takeTuples(false);
                    }
                }
                default -> {}
            }
        }
    }

    private String name() {
        return xml.getLocalName().substring(xml.getLocalName().indexOf(':') + 1);
    }

    private void begin(String name) {
        depth++;
        isLeaf = true;
        text.setLength(0);
        if (featureDepth == 0 && FEATURES.contains(name)) {
            featureDepth = depth;
            if (xml.getAttributeValue(null, "id") != null) {
                values.put("id", Property.string(xml.getAttributeValue(null, "id")));
            }
        }
        if (POINTS.contains(name)) {
            features.vertex(
                    number(xml.getAttributeValue(null, "lon")), number(xml.getAttributeValue(null, "lat")), Double.NaN);
        } else if (name.equals("NetworkLink")) {
            features.note("left out the network links, which are not followed");
        } else if (name.equals("Data") || name.equals("SimpleData")) {
            dataName = Objects.requireNonNullElse(xml.getAttributeValue(null, "name"), "");
        }
        inCoordinates = name.equals("coordinates") && featureDepth > 0;
        inLocation |= name.equals("Location");
    }

    private void end(String name) {
        takeTuples(true);
        String value = text.toString().strip();
        if (depth == featureDepth) {
            features.endFeature(values);
            values.clear();
            featureDepth = 0;
        } else if (featureDepth > 0 && name.equals("coord") && !value.isEmpty()) {
            addVertex(value.split("\\s+", -1));
        } else if (featureDepth > 0 && inLocation) {
            readLocation(name, value);
        } else if (featureDepth > 0
                && isLeaf
                && (name.equals("SimpleData") || (name.equals("value") && !dataName.isEmpty()))) {
            values.put(dataName, Property.string(value));
            dataName = "";
        } else if (featureDepth > 0 && isLeaf && depth == featureDepth + 1 && !value.isEmpty()) {
            values.putIfAbsent(name, Property.string(value));
        }
        depth--;
        inCoordinates = false;
        isLeaf = false;
        text.setLength(0);
    }

    /** Where a model stands. */
    private void readLocation(String name, String value) {
        if (name.equals("longitude") || name.equals("latitude")) {
            location[name.equals("latitude") ? 1 : 0] = number(value);
        } else if (name.equals("Location")) {
            features.vertex(location[0], location[1], Double.NaN);
            inLocation = false;
            Arrays.fill(location, 0);
        }
    }

    /** KML's tuples have spaces between them, and commas within, at times with spaces too. The last may not be whole yet. */
    private void takeTuples(boolean all) {
        if (inCoordinates && (all || text.length() > 1 << 14)) {
            String[] tuples = text.toString()
                    .replaceAll("\\s*+,\\s*+", ",")
                    .stripLeading()
                    .split("\\s++", all ? 0 : -1);
            int whole = all ? tuples.length : Math.max(0, tuples.length - 2);
            for (int k = 0; k < whole; k++) {
                if (!tuples[k].isEmpty()) {
                    addVertex(tuples[k].split(",", -1));
                }
            }
            text.replace(0, text.length(), String.join(" ", List.of(tuples).subList(whole, tuples.length)));
            if (text.length() > 1 << 14) {
                throw new IllegalArgumentException("the coordinates have no spaces between their tuples");
            }
        }
    }

    private void addVertex(String[] tuple) {
        if (tuple.length < 2 || tuple.length > 3) {
            throw new IllegalArgumentException(
                    Quoting.quote(String.join(",", tuple)) + " is not a longitude, a latitude and perhaps a height");
        }
        features.vertex(number(tuple[0]), number(tuple[1]), Double.NaN);
    }

    private static double number(@Nullable String word) {
        char[] digits = Objects.requireNonNullElse(word, "").strip().toCharArray();
        return PlainNumber.read(digits, 0, digits.length, true);
    }
}
