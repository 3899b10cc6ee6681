package io.enball.io.internal.json;

import io.enball.io.internal.output.Quoting;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.core.json.JsonWriteFeature;

/** Parses JSON, as a stream or as a tree of maps, lists, strings, doubles, booleans and nulls. */
public final class Json {

    /** In characters. A label or a shape in a string is far shorter. */
    public static final int LONGEST_STRING = 1 << 24;

    private static final JsonFactory PARSERS = parsers(LONGEST_STRING);

    private static final JsonFactory WRITERS = JsonFactory.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET, StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
            .build();

    private Json() {}

    private static JsonFactory parsers(int longestString) {
        return JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION, StreamReadFeature.USE_FAST_DOUBLE_PARSER)
                .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxStringLength(longestString)
                        .build())
                .build();
    }

    /** For a text of so many characters that is in memory already, and whose strings may hold whole buffers. */
    public static JsonParser parser(Reader text, int length) {
        return parsers(length).createParser(ObjectReadContext.empty(), text);
    }

    /** A parser that refuses a key given twice, and leaves the text open. */
    public static JsonParser parser(Reader text) {
        return PARSERS.createParser(ObjectReadContext.empty(), text);
    }

    /** A writer of ASCII, which leaves the text open. */
    public static JsonGenerator generator(Writer text) {
        return WRITERS.createGenerator(ObjectWriteContext.empty(), text);
    }

    public static String written(Consumer<JsonGenerator> content) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = generator(text)) {
            content.accept(json);
        }
        return text.toString();
    }

    /** The object that a text holds. It is empty if the text is anything else. */
    public static Map<?, ?> objectIn(String text) {
        try (JsonParser json = parser(new StringReader(text))) {
            return json.nextToken() == null ? Map.of() : object(tree(json));
        } catch (JacksonException malformed) {
            return Map.of();
        }
    }

    /** The members of the first object in the start of a file, as far as that goes. One that is cut off is null. */
    public static Map<String, @Nullable Object> firstObject(String start) {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        try (JsonParser json = parser(new StringReader(start.substring(Math.max(0, start.indexOf('{')))))) {
            boolean isObject = json.nextToken() == JsonToken.START_OBJECT;
            for (String key; isObject && (key = json.nextName()) != null; ) {
                members.put(key, null);
                json.nextToken();
                members.put(key, tree(json));
            }
        } catch (JacksonException cutOff) {
            return members;
        }
        return members;
    }

    /** The value at the parser's location. */
    public static @Nullable Object tree(JsonParser json) {
        if (json.currentToken() == JsonToken.START_OBJECT) {
            Map<String, @Nullable Object> members = new LinkedHashMap<>();
            for (String key; (key = json.nextName()) != null; ) {
                json.nextToken();
                members.put(key, tree(json));
            }
            return members;
        }
        if (json.currentToken() == JsonToken.START_ARRAY) {
            List<@Nullable Object> items = new ArrayList<>();
            while (json.nextToken() != JsonToken.END_ARRAY) {
                items.add(tree(json));
            }
            return items;
        }
        if (json.currentToken().isNumeric()) {
            return number(json);
        }
        return json.currentToken() == JsonToken.VALUE_NULL
                ? null
                : json.currentToken().isBoolean() ? (Object) json.getBooleanValue() : json.getString();
    }

    /** The parser would read -0 as the integer 0. */
    private static double number(JsonParser json) {
        return Double.parseDouble(json.getString());
    }

    /** Empty for any other value. */
    public static Map<?, ?> object(@Nullable Object value) {
        return value instanceof Map<?, ?> map ? map : Map.of();
    }

    /** Empty for any other value. */
    public static List<?> list(@Nullable Object value) {
        return value instanceof List<?> list ? list : List.of();
    }

    /** The parser's complaint, with its location. */
    public static IllegalArgumentException explain(JacksonException fault, JsonParser json) {
        TokenStreamLocation location = fault.getLocation() == null ? json.currentLocation() : fault.getLocation();
        String cause = Quoting.printable(fault.getOriginalMessage()
                .replaceAll(", from `[^`]*`|\\s*\\((start marker|for \\w+ starting) at (?s:.*)", ""));
        return new IllegalArgumentException(
                "line " + location.getLineNr() + ", column " + location.getColumnNr()
                        + (fault instanceof StreamConstraintsException
                                ? ": this JSON is past a limit of the parser: "
                                : ": this is not valid JSON: ")
                        + cause,
                fault);
    }
}
