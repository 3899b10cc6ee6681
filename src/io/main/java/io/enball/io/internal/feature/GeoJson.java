package io.enball.io.internal.feature;

import io.enball.io.internal.json.Json;
import io.enball.io.internal.output.Quoting;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.exc.JacksonIOException;

/** Streams GeoJSON (RFC 7946): a collection, features or bare shapes, one or many. Members may come in any order. */
public final class GeoJson {
    /** How a shape's object shows itself. */
    public static final String SHAPE_TYPE =
            "\"type\"\\s*:\\s*\"((Multi)?(Point|LineString|Polygon)|GeometryCollection)\"";

    private static final Pattern SHAPE = Pattern.compile(SHAPE_TYPE);

    /** Some programs add a time and a few measures to x, y and z. A reference system is a few kilobytes. */
    private static final int LONGEST_POSITION = 64, LONGEST_SYSTEM = 1 << 20, MAX_PROPERTIES = 100_000;

    private final JsonParser json;
    private final Features features;

    /** Where each list of positions in the present shape ends, a polygon at a time. Each begins with where its first does. */
    private final List<List<Long>> polygons = new ArrayList<>();

    private boolean polygonIsOpen;
    private int depth;

    private GeoJson(JsonParser json, Features features) {
        this.json = json;
        this.features = features;
    }

    public static void readAll(Reader text, Features features) throws IOException {
        features.declareDegrees();
        JsonParser json = Json.parser(text);
        try (json) {
            try {
                while (json.nextToken() != null) {
                    new GeoJson(json, features).readFeatures();
                }
            } catch (IllegalArgumentException bad) {
                throw new IllegalArgumentException(
                        "line " + json.currentLocation().getLineNr() + ": " + bad.getMessage(), bad);
            }
        } catch (JacksonIOException failed) {
            throw failed.getCause();
        } catch (JacksonException malformed) {
            throw Json.explain(malformed, json);
        }
    }

    /** Adds the vertices of one shape. */
    static void readShape(String shape, Features features) {
        JsonParser json = Json.parser(new StringReader(shape));
        try (json) {
            json.nextToken();
            new GeoJson(json, features).readShapes();
        } catch (JacksonException malformed) {
            throw Json.explain(malformed, json);
        }
    }

    /** A list of features, a collection of them, or one. A record that has a shape under any key counts as one. */
    private void readFeatures() {
        if (json.currentToken() == JsonToken.START_ARRAY) {
            while (json.nextToken() != JsonToken.END_ARRAY) {
                readFeatures();
            }
            return;
        }
        if (json.currentToken() != JsonToken.START_OBJECT) {
            throw new IllegalArgumentException("this is no feature");
        }
        Map<String, Property> values = new LinkedHashMap<>(), foreign = new LinkedHashMap<>();
        boolean collection = false, shaped = false;
        for (String key; (key = json.nextName()) != null; ) {
            JsonToken token = json.nextToken();
            shaped |= key.equals("geometry") || key.equals("geometries") || key.equals("coordinates");
            switch (key) {
                case "features" -> {
                    collection = true;
                    readFeatures();
                }
                case "geometry", "geometries" -> readShapes();
                case "coordinates" -> readPositions();
                case "properties" -> {
                    for (String name; token == JsonToken.START_OBJECT && (name = json.nextName()) != null; ) {
                        json.nextToken();
                        put(name, values);
                    }
                    json.skipChildren();
                }
                case "crs" -> readSystem();
                case "bbox" -> json.skipChildren();
                default -> put(key, foreign);
            }
        }
        addFaces(foreign.containsKey("type") ? foreign.get("type").text() : "");
        if (!collection) {
            endFeature(values, foreign, shaped);
        }
    }

    private void put(String key, Map<String, Property> properties) {
        if (properties.size() == MAX_PROPERTIES) {
            throw new IllegalArgumentException(
                    "a feature has more than the limit of " + MAX_PROPERTIES + " properties");
        }
        properties.put(key, Property.read(json));
    }

    private void endFeature(Map<String, Property> values, Map<String, Property> foreign, boolean shaped) {
        for (Map.Entry<String, Property> member : foreign.entrySet()) {
            Property value = member.getValue();
            if (!shaped && value.isNested() && SHAPE.matcher(value.text()).find()) {
                if (features.hasVertices()) {
                    throw new IllegalArgumentException(
                            "two keys hold shapes, and the second is " + Quoting.quote(member.getKey()));
                }
                readShape(value.text(), features);
            } else if (!member.getKey().equals("type") || !shaped) {
                values.putIfAbsent(member.getKey(), value);
            }
        }
        features.endFeature(values);
    }

    /** A shape, a list of them, or null. */
    private void readShapes() {
        boolean isObject = json.currentToken() == JsonToken.START_OBJECT;
        if (isObject && ++depth > Features.DEEPEST) {
            throw WellKnown.tooDeep();
        }
        readShapeOrList();
        depth -= isObject ? 1 : 0;
    }

    /** The type may follow the coordinates, so they wait for the object's end. */
    private void addFaces(String type) {
        for (List<Long> bounds : polygons) {
            if (type.endsWith("Polygon")) {
                features.shapes().polygon(bounds);
            }
            for (int line = 1; line < bounds.size() && type.endsWith("LineString"); line++) {
                features.shapes().line(bounds.get(line - 1), bounds.get(line));
            }
        }
        polygons.clear();
        polygonIsOpen = false;
    }

    private void readShapeOrList() {
        if (json.currentToken() == JsonToken.START_ARRAY) {
            while (json.nextToken() != JsonToken.END_ARRAY) {
                readShapes();
            }
        } else if (json.currentToken() == JsonToken.START_OBJECT) {
            boolean found = false;
            String type = "";
            for (String key; (key = json.nextName()) != null; ) {
                json.nextToken();
                found |= key.equals("coordinates") || key.startsWith("geometr");
                switch (key) {
                    case "coordinates" -> readPositions();
                    case "geometry", "geometries" -> readShapes();
                    case "crs" -> readSystem();
                    case "type" -> type = Property.read(json).text();
                    default -> json.skipChildren();
                }
            }
            addFaces(type);
            if (!found) {
                throw new IllegalArgumentException("this shape has no coordinates");
            }
        } else if (json.currentToken() != JsonToken.VALUE_NULL) {
            throw new IllegalArgumentException("this is no shape");
        }
    }

    /** A position, or lists of them. A fourth value, such as a measure, is passed over. Returns how many lists deep the positions lie. */
    private int readPositions() {
        long first = features.nextRow();
        int levels = 0;
        if (json.streamReadContext().getNestingDepth() - 2 * depth > Features.DEEPEST) {
            throw WellKnown.tooDeep();
        }
        if (json.currentToken() != JsonToken.START_ARRAY) {
            throw new IllegalArgumentException("coordinates must be lists of numbers");
        }
        double[] position = {Double.NaN, Double.NaN, Double.NaN};
        int values = 0, lists = 0;
        for (JsonToken token; (token = json.nextToken()) != JsonToken.END_ARRAY; ) {
            if (!token.isNumeric() && token != JsonToken.VALUE_NULL) {
                lists++;
                levels = Math.max(levels, 1 + readPositions());
            } else if (values == LONGEST_POSITION) {
                throw new IllegalArgumentException(
                        "a position has more than the limit of " + LONGEST_POSITION + " numbers");
            } else if (values++ < position.length) {
                position[values - 1] = token.isNumeric() ? json.getDoubleValue() : Double.NaN;
            }
        }
        if (values == 1 || (values > 0 && lists > 0)) {
            throw new IllegalArgumentException("a position must be a list of at least two numbers");
        }
        if (values > 0) {
            features.vertex(position[0], position[1], position[2]);
        }
        if (levels == 1) {
            if (!polygonIsOpen) {
                polygons.add(new ArrayList<>(List.of(first)));
            }
            polygons.getLast().add(features.nextRow());
        }
        polygonIsOpen = levels == 1 || (polygonIsOpen && levels == 0);
        return levels;
    }

    /** GeoJSON's first edition could name any reference system. */
    private void readSystem() {
        Property given = Property.read(json);
        if (given.text().length() > LONGEST_SYSTEM) {
            throw new IllegalArgumentException(
                    "the reference system is longer than the limit of " + LONGEST_SYSTEM + " characters");
        }
        Object system = given.isString() ? given.text() : Json.objectIn(given.text());
        Map<?, ?> named = Json.object(Json.object(system).get("properties"));
        if (named.get("code") instanceof Double code) {
            Systems.declare(code.intValue(), features);
        } else {
            Systems.declare(
                    named.isEmpty() ? system : named.containsKey("name") ? named.get("name") : named.get("href"),
                    features);
        }
    }
}
