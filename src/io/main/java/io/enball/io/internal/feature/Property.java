package io.enball.io.internal.feature;

import io.enball.io.internal.columns.Content;
import io.enball.io.internal.json.Json;
import java.io.StringReader;
import java.util.regex.Pattern;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** The value of a feature's property: a string, or else the JSON of any other value. */
public record Property(String text, boolean isString) {
    private static final Pattern JSON_NUMBER = Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d+)?");

    public static Property string(String text) {
        return new Property(text, true);
    }

    /** A table's cell. One in a column of numbers stays a number, where JSON can spell it so. */
    public static Property cell(String text, Content column) {
        return new Property(
                text, column != Content.NUMBERS || !JSON_NUMBER.matcher(text).matches());
    }

    /** Reads the value at the parser's place. */
    public static Property read(JsonParser json) {
        if (json.currentToken().isScalarValue()) {
            return new Property(json.getString(), json.currentToken() == JsonToken.VALUE_STRING);
        }
        return new Property(Json.written(out -> out.copyCurrentStructureExact(json)), false);
    }

    public void write(JsonGenerator json) {
        if (isString) {
            json.writeString(text);
        } else if (isNested()) {
            try (JsonParser value = Json.parser(new StringReader(text))) {
                value.nextToken();
                json.copyCurrentStructureExact(value);
            }
        } else {
            json.writeRawValue(text.matches("[-+]?(NaN|Inf.*|INF)") ? "null" : text);
        }
    }

    boolean isNested() {
        return !isString && (text.startsWith("[") || text.startsWith("{"));
    }

    /** "" for a null. */
    String asName() {
        return !isString && text.equals("null") ? "" : text;
    }
}
