package io.enball.io.internal.result;

import io.enball.io.internal.feature.Property;
import io.enball.io.internal.json.Json;
import java.io.IOException;
import java.io.StringReader;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Polygon;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;

/** Writes balls as a FeatureCollection of RFC 7946, with one feature to a line. */
public final class GeoJsonWriter {
    private final Writer out;
    private String separator = "\n";

    private final boolean latitudeFirst;

    /**
     * Begins the collection.
     *
     * @param projected the input's reference system, which is written back out if it has an EPSG code
     * @param latitudeFirst whether flat centres are a latitude and then a longitude, which GeoJSON has the other way round
     */
    public GeoJsonWriter(Writer out, @Nullable String projected, boolean latitudeFirst) throws IOException {
        this.out = out;
        this.latitudeFirst = latitudeFirst;
        out.write("{\"type\":\"FeatureCollection\","
                + (projected != null && projected.matches("EPSG:\\d+")
                        ? "\"crs\":{\"type\":\"name\",\"properties\":{\"name\":\"urn:ogc:def:crs:EPSG::"
                                + projected.substring(5) + "\"}},"
                        : "")
                + "\"features\":[");
    }

    /** The properties of a JSON object. */
    public static Map<String, Property> propertiesIn(String object) {
        Map<String, Property> values = new LinkedHashMap<>();
        try (JsonParser json = Json.parser(new StringReader(object))) {
            json.nextToken();
            for (String key; (key = json.nextName()) != null; ) {
                json.nextToken();
                values.put(key, Property.read(json));
            }
        }
        return values;
    }

    /** One feature for each of the claim's balls. An input's property that has the name of one of ours gets "input_" before it. {@code sizes} has the count of each ball of a cover, and is otherwise empty. */
    public void add(Claim claim, long[] sizes, Map<String, Property> given) throws IOException {
        boolean onEarth = claim.terms().space() == Earth.SURFACE;
        for (int number = 0; number < claim.balls().size(); number++) {
            Ball found = claim.balls().get(number),
                    ball =
                            latitudeFirst && !onEarth
                                    ? new Ball(new double[] {found.center()[1], found.center()[0]}, found.radius())
                                    : found;
            Map<String, Property> own = new LinkedHashMap<>();
            if (claim.balls().size() > 1) {
                own.put("ball", new Property(Integer.toString(number), false));
            }
            if (sizes.length > 0) {
                own.put("count", new Property(Long.toString(sizes[number]), false));
            }
            own.put("radius", number(ball.radius()));
            own.put("lower_bound", number(claim.lowerBound()));
            own.put("status", Property.string(claim.terms().status().name()));
            own.put(onEarth ? "latitude" : "x", number(ball.center()[0]));
            own.put(onEarth ? "longitude" : "y", number(ball.center()[1]));

            out.write(separator);
            out.write(Json.written(json -> {
                json.writeStartObject().writeStringProperty("type", "Feature").writeObjectPropertyStart("properties");
                given.forEach(
                        (key, value) -> value.write(json.writeName(own.containsKey(key) ? freeName(key, given) : key)));
                own.forEach((key, value) -> value.write(json.writeName(key)));
                json.writeEndObject();
                writeShape(Outline.of(ball, claim.terms().space()), json);
                json.writeEndObject();
            }));
            separator = ",\n";
        }
    }

    private static String freeName(String key, Map<String, Property> taken) {
        String name = key;
        while (taken.containsKey(name)) {
            name = "input_" + name;
        }
        return name;
    }

    private static Property number(double value) {
        return new Property(Double.toString(value), false);
    }

    private static void writeShape(List<Polygon> parts, JsonGenerator json) {
        json.writeObjectPropertyStart("geometry")
                .writeStringProperty("type", parts.size() == 1 ? "Polygon" : "MultiPolygon")
                .writeName("coordinates");
        if (parts.size() > 1) {
            json.writeStartArray();
        }
        for (Polygon part : parts) {
            List<Coordinate> ring = List.of(part.getExteriorRing().getCoordinates());
            json.writeStartArray().writeStartArray();
            for (Coordinate corner :
                    Orientation.isCCW(part.getExteriorRing().getCoordinates()) ? ring : ring.reversed()) {
                json.writeStartArray()
                        .writeNumber(corner.x)
                        .writeNumber(corner.y)
                        .writeEndArray();
            }
            json.writeEndArray().writeEndArray();
        }
        if (parts.size() > 1) {
            json.writeEndArray();
        }
        json.writeEndObject();
    }

    public void finish() throws IOException {
        out.write("\n]}\n");
    }
}
