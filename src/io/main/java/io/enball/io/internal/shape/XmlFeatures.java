package io.enball.io.internal.shape;

import io.enball.io.internal.feature.Features;
import io.enball.io.internal.feature.Property;
import io.enball.io.internal.output.Quoting;
import io.enball.io.internal.table.Ledger;
import io.enball.io.internal.text.PlainNumber;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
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
    private static final Set<String> FEATURES = Set.of("wpt", "rte", "trk", "Placemark", "PhotoOverlay"),
            WITH_COORDINATES = Set.of("Point", "LineString", "LinearRing", "Placemark"),
            LINES = Set.of("rte", "trkseg", "LineString", "Track");

    /** Each kind of GPX point, and its parent. */
    private static final Map<String, String> POINTS = Map.of("wpt", "gpx", "rtept", "rte", "trkpt", "trkseg");

    private final XMLStreamReader xml;
    private final Features features;
    private final XmlPath path = new XmlPath();
    private final Map<String, Property> values = new LinkedHashMap<>();
    private final StringBuilder text = new StringBuilder();

    /** A vertex whose height may still come. */
    private double @Nullable [] pending;

    /** Where the open polygon's rings end. */
    private final List<Long> rings = new ArrayList<>();

    private String dataName = "";

    /** 0 outside a feature. */
    private int featureDepth;

    private long lineStart, overlays;
    private boolean inCoordinates, isLeaf;

    private XmlFeatures(XMLStreamReader xml, Features features) {
        this.xml = xml;
        this.features = features;
    }

    static void readAll(Reader in, Ledger ledger, Features features) throws IOException {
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
        Reader text = new FilterReader(in) {
            @Override
            public void close() {}
        };
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(text);
            try {
                new XmlFeatures(xml, features).read(ledger);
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

    private void read(Ledger ledger) throws XMLStreamException {
        while (xml.hasNext()) {
            if (featureDepth == 0 && xml.isStartElement()) {
                ledger.explain(); // Styles and folders may be of any number.
            }
            switch (xml.next()) {
                case XMLStreamConstants.START_ELEMENT -> begin(path.begin(xml));
                case XMLStreamConstants.END_ELEMENT -> end(path.name(0));
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> {
                    if (featureDepth > 0 && isLeaf) {
                        text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
                        takeTuples(false);
                    }
                }
                default -> {}
            }
        }
        if (overlays > 0) {
            features.note("left out " + overlays + (overlays == 1 ? " ground overlay" : " ground overlays")
                    + ", whose boxes are no shapes");
        }
    }

    private void begin(String name) {
        isLeaf = true;
        text.setLength(0);
        if (featureDepth == 0 && FEATURES.contains(name)) {
            featureDepth = path.depth();
            if (xml.getAttributeValue(null, "id") != null) {
                values.put("id", Property.string(xml.getAttributeValue(null, "id")));
            }
        }
        if (name.equals(XmlPath.GARMIN_POINT)
                || (POINTS.containsKey(name)
                        && (path.name(1).equals(POINTS.get(name))
                                || path.name(1).equals("trk")))) {
            addPending();
            pending = new double[] {
                number(xml.getAttributeValue(null, "lon")), number(xml.getAttributeValue(null, "lat")), Double.NaN
            };
        } else if (name.equals("Location") && path.name(1).equals("Model") && featureDepth > 0) {
            pending = new double[3];
        } else if (LINES.contains(name) || name.equals("LinearRing")) {
            lineStart = features.nextRow();
        } else if (name.equals("NetworkLink")) {
            features.note("left out the network links, which are not followed");
        } else if (name.equals("Data") || name.equals("SimpleData")) {
            dataName = Objects.requireNonNullElse(xml.getAttributeValue(null, "name"), "");
        }
        overlays += name.equals("GroundOverlay") ? 1 : 0;
        inCoordinates = name.equals("coordinates") && featureDepth > 0 && WITH_COORDINATES.contains(path.name(1));
    }

    private void addPending() {
        if (pending != null) {
            features.vertexAbove(pending[0], pending[1], pending[2]);
            pending = null;
        }
    }

    private void end(String name) {
        takeTuples(true);
        if (featureDepth > 0) {
            endInFeature(name, path.name(1), text.toString().strip());
        }
        if (path.depth() == featureDepth) {
            features.endFeature(values);
            values.clear();
            featureDepth = 0;
        }
        path.end();
        inCoordinates = false;
        isLeaf = false;
        text.setLength(0);
    }

    private void endInFeature(String name, String parent, String value) {
        int axis = parent.equals("Location")
                ? List.of("longitude", "latitude", "altitude").indexOf(name)
                : name.equals("ele") && POINTS.containsKey(parent) ? 2 : -1;
        if (pending != null && axis >= 0 && !value.isEmpty()) {
            pending[axis] = number(value);
        } else if (POINTS.containsKey(name) || name.equals("Location") || name.equals(XmlPath.GARMIN_POINT)) {
            addPending();
        } else if (name.equals("coord") && parent.equals("Track") && !value.isEmpty()) {
            addVertex(value.split("\\s+", -1));
        } else if (name.equals("LinearRing") && parent.endsWith("BoundaryIs")) {
            endRing(parent.startsWith("outer"));
        } else if (LINES.contains(name) || name.equals("LinearRing")) {
            // A KML line, and the way between two fixes of a receiver, is the short way over the globe. A KML polygon
            // is not.
            features.shapes().setArcs(true);
            features.shapes().line(lineStart, features.nextRow());
            features.shapes().setArcs(false);
        } else if (name.equals("Polygon")) {
            features.shapes().polygon(rings);
            rings.clear();
        }
        if (isLeaf && (name.equals("SimpleData") || (name.equals("value") && !dataName.isEmpty()))) {
            values.put(dataName, Property.string(value));
            dataName = "";
        } else if (isLeaf && path.depth() == featureDepth + 1 && !value.isEmpty()) {
            values.putIfAbsent(
                    xml.getLocalName().substring(xml.getLocalName().indexOf(':') + 1), Property.string(value));
        }
    }

    private void endRing(boolean outer) {
        if (outer != rings.isEmpty() && features.shapes().wantsFace()) {
            throw new IllegalArgumentException("a polygon must have one outer boundary, before its inner ones");
        }
        if (rings.isEmpty()) {
            rings.add(lineStart);
        }
        rings.add(features.nextRow());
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
        features.vertexAbove(
                number(tuple[0]), number(tuple[1]), tuple.length == 2 || tuple[2].isEmpty() ? 0 : number(tuple[2]));
    }

    private static double number(@Nullable String word) {
        char[] digits = Objects.requireNonNullElse(word, "").strip().toCharArray();
        return PlainNumber.read(digits, 0, digits.length, true);
    }
}
