package io.enball.io.internal.feature;

import io.enball.io.internal.json.Json;
import io.enball.io.internal.output.Quoting;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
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

    private static final Pattern SHAPE = Pattern.compile(SHAPE_TYPE),
            CODE = Pattern.compile("(?i)EPSG[:/\\d.]*?[:/](\\d{1,9})\"");

    private final JsonParser json;
    private final Features features;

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
                        values.put(name, Property.read(json));
                    }
                    json.skipChildren();
                }
                case "crs" -> readSystem();
                case "bbox" -> json.skipChildren();
                default -> foreign.put(key, Property.read(json));
            }
        }
        if (!collection) {
            endFeature(values, foreign, shaped);
        }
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
        if (json.currentToken() == JsonToken.START_ARRAY) {
            while (json.nextToken() != JsonToken.END_ARRAY) {
                readShapes();
            }
        } else if (json.currentToken() == JsonToken.START_OBJECT) {
            boolean found = false;
            for (String key; (key = json.nextName()) != null; ) {
                json.nextToken();
                found |= key.equals("coordinates") || key.startsWith("geometr");
                switch (key) {
                    case "coordinates" -> readPositions();
                    case "geometry", "geometries" -> readShapes();
                    case "crs" -> readSystem();
                    default -> json.skipChildren();
                }
            }
            if (!found) {
                throw new IllegalArgumentException("this shape has no coordinates");
            }
        } else if (json.currentToken() != JsonToken.VALUE_NULL) {
            throw new IllegalArgumentException("this is no shape");
        }
    }

    /** A position, or lists of them. A fourth value, such as a measure, is passed over. */
    private void readPositions() {
        if (json.currentToken() != JsonToken.START_ARRAY) {
            throw new IllegalArgumentException("coordinates must be lists of numbers");
        }
        double[] position = {Double.NaN, Double.NaN, Double.NaN};
        int values = 0, lists = 0;
        for (JsonToken token; (token = json.nextToken()) != JsonToken.END_ARRAY; ) {
            if (!token.isNumeric() && token != JsonToken.VALUE_NULL) {
                lists++;
                readPositions();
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
    }

    /** GeoJSON's first edition could name any reference system. */
    private void readSystem() {
        Matcher code = CODE.matcher(Property.read(json).text());
        if (code.find()) {
            features.declareSystem(Integer.parseInt(code.group(1)));
        }
    }
}
