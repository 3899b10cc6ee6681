package io.enball.io.internal.result;

import io.enball.Status;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.json.JsonFactory;

/** Reads the result JSON. It passes over keys that it does not know. */
public final class SavedResult {
    private static final Set<String> NUMBERS =
            Set.of("format_version", "radius", "lower_bound", "gap", "tolerance", "count", "dimension");
    private static final Set<String> ARRAYS = Set.of("center", "support", "weights");

    private final Map<String, double[]> values = new HashMap<>();
    private String status = "";

    private SavedResult() {}

    /** Throws {@link IllegalArgumentException} for anything but a whole result. */
    public static Claim read(InputStream in) {
        SavedResult saved = new SavedResult();
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .build();
        try (JsonParser json = factory.createParser(ObjectReadContext.empty(), in)) {
            saved.parse(json);
        } catch (JacksonException malformed) {
            String place = malformed.getLocation() == null
                    ? ""
                    : "line " + malformed.getLocation().getLineNr() + ", column "
                            + malformed.getLocation().getColumnNr() + ": ";
            throw new IllegalArgumentException(
                    place + "this is not valid JSON: " + malformed.getOriginalMessage(), malformed);
        }
        return saved.toClaim();
    }

    private void parse(JsonParser json) {
        if (json.nextToken() != JsonToken.START_OBJECT) {
            throw new IllegalArgumentException("this is not a JSON object");
        }
        for (String key; (key = json.nextName()) != null; ) {
            JsonToken token = json.nextToken();
            if (NUMBERS.contains(key)) {
                values.put(key, new double[] {finite(json, key)});
                if (key.equals("format_version") && number(key) != ResultJson.FORMAT_VERSION) {
                    throw new IllegalArgumentException("this is format version " + json.getString()
                            + ", but this Enball reads version " + ResultJson.FORMAT_VERSION);
                }
            } else if (ARRAYS.contains(key) && token == JsonToken.START_ARRAY) {
                DoubleStream.Builder entries = DoubleStream.builder();
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    entries.add(finite(json, key));
                }
                values.put(key, entries.build().toArray());
            } else if (key.equals("status") && token == JsonToken.VALUE_STRING) {
                status = json.getString();
            } else {
                json.skipChildren();
            }
        }
        if (json.nextToken() != null) {
            throw new IllegalArgumentException("more follows the JSON object");
        }
    }

    private static double finite(JsonParser json, String key) {
        if (!json.currentToken().isNumeric() || !Double.isFinite(Double.parseDouble(json.getString()))) {
            throw new IllegalArgumentException('"' + key + "\" holds something that is not a finite number");
        }
        return Double.parseDouble(json.getString());
    }

    private Claim toClaim() {
        array("format_version");
        if (Arrays.stream(Status.values()).noneMatch(known -> known.name().equals(status))) {
            throw new IllegalArgumentException("\"status\" must be one of " + Arrays.toString(Status.values()));
        }
        if (number("gap") != number("radius") - number("lower_bound")) {
            throw new IllegalArgumentException("verification failed: \"gap\" is not \"radius\" less \"lower_bound\"");
        }
        if (number("dimension") != array("center").length) {
            throw new IllegalArgumentException("verification failed: \"dimension\" is not the length of \"center\"");
        }
        return new Claim(
                Status.valueOf(status),
                number("tolerance"),
                integers("count")[0],
                array("center"),
                number("radius"),
                number("lower_bound"),
                integers("support"),
                array("weights"));
    }

    private long[] integers(String key) {
        if (Arrays.stream(array(key)).anyMatch(value -> value != Math.rint(value))) {
            throw new IllegalArgumentException('"' + key + "\" holds something that is not a whole number");
        }
        return Arrays.stream(array(key)).mapToLong(value -> (long) value).toArray();
    }

    private double number(String key) {
        return array(key)[0];
    }

    private double[] array(String key) {
        double[] entries = values.get(key);
        if (entries == null) {
            throw new IllegalArgumentException('"' + key + "\" is missing, or has the wrong type");
        }
        return entries;
    }
}
