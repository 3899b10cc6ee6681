package io.enball.io.internal.records;

import static io.enball.io.internal.output.Quoting.quote;

import io.enball.internal.engine.rows.Validation;
import io.enball.io.internal.columns.Content;
import io.enball.io.internal.output.Quoting;
import io.enball.io.internal.text.CellKind;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** One value of a JSON object. A number or a list of them is in {@code numbers}, where NaN stands for null. */
@SuppressWarnings("ArrayRecordComponent") // Compared only with NULL, whose array is its own.
record JsonValue(Content content, double[] numbers, String text) {
    private static final double[] NONE = {};
    static final JsonValue NULL = new JsonValue(Content.EMPTY, new double[0], "");
    private static final JsonValue NESTED = new JsonValue(Content.OTHER, NONE, "");

    /** Reads the object at the parser's place. If {@code nested}, inner objects' keys are given too, as in location.lat. */
    static Map<String, JsonValue> readObject(JsonParser json, boolean nested) {
        Map<String, JsonValue> fields = new LinkedHashMap<>();
        readMembers(json, "", nested, fields);
        return fields;
    }

    private static void readMembers(JsonParser json, String prefix, boolean nested, Map<String, JsonValue> fields) {
        for (String name; (name = json.nextName()) != null; ) {
            String key = prefix.isEmpty() ? name : prefix + name;
            JsonToken token = json.nextToken();
            if (fields.size() >= Validation.MAX_DIMENSION) {
                throw new IllegalArgumentException(
                        "the object has more than the limit of " + Validation.MAX_DIMENSION + " keys");
            }
            if (token == JsonToken.START_OBJECT && nested) {
                fields.put(key, NESTED);
                readMembers(json, key + ".", true, fields);
            } else {
                fields.put(key, token == JsonToken.START_ARRAY ? readList(json, key) : readOne(json));
            }
        }
    }

    private static JsonValue readOne(JsonParser json) {
        JsonToken token = json.currentToken();
        if (token.isNumeric()) {
            return new JsonValue(Content.NUMBERS, new double[] {json.getDoubleValue()}, json.getString());
        }
        json.skipChildren();
        return token == JsonToken.VALUE_NULL
                ? NULL
                : token.isScalarValue()
                        ? new JsonValue(
                                CellKind.isShape(json.getString()) ? Content.GEOMETRY : Content.TEXT,
                                NONE,
                                json.getString())
                        : NESTED;
    }

    private static JsonValue readList(JsonParser json, String key) {
        DoubleStream.Builder numbers = DoubleStream.builder();
        boolean numeric = true;
        int count = 0;
        for (JsonToken token; (token = json.nextToken()) != JsonToken.END_ARRAY; count++) {
            if (token == JsonToken.START_ARRAY && key.indexOf('.') < 0) {
                throw new IllegalArgumentException(
                        quote(key) + " holds lists within a list; put those in a file of their own, as jq ."
                                + Quoting.brief(key) + " does");
            }
            json.skipChildren();
            numeric &= token.isNumeric() || token == JsonToken.VALUE_NULL;
            if (numeric) {
                Validation.checkDimension(count + 1L);
                numbers.add(token.isNumeric() ? json.getDoubleValue() : Double.NaN);
            }
        }
        return !numeric
                ? NESTED
                : new JsonValue(
                        count == 0 ? Content.EMPTY : Content.VECTORS,
                        numbers.build().toArray(),
                        "");
    }

    /** An empty list holds no more than a null, but is no name. */
    boolean isScalar() {
        return content == Content.TEXT || content == Content.NUMBERS || equals(NULL);
    }

    boolean hasNumbers() {
        return content == Content.NUMBERS || content == Content.VECTORS;
    }
}
