package io.enball.io.internal.result;

import io.enball.Status;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** One object of the result JSON, of any version. Keys that it does not know are passed over. */
public final class SavedResult {
    private static final Set<String> NUMBERS = Set.of(
            "format_version", "radius", "lower_bound", "gap", "tolerance", "count", "dimension", "nu", "objective");
    private static final Set<String> ARRAYS = Set.of("center", "support", "weights", "outside");

    private final Map<String, double[]> values = new HashMap<>();
    private final Map<String, String> texts = new HashMap<>();
    private final Checkable claim;

    /** The parser is at the object's start. */
    SavedResult(JsonParser json) {
        for (String key; (key = json.nextName()) != null; ) {
            JsonToken token = json.nextToken();
            if (NUMBERS.contains(key)) {
                values.put(key, new double[] {finite(json, key)});
                if (key.equals("format_version")
                        && number(key) != ResultJson.BALL_VERSION
                        && number(key) != ResultJson.KIND_VERSION) {
                    throw new IllegalArgumentException("this is format version " + json.getString()
                            + ", but this Enball reads versions 1 and " + ResultJson.KIND_VERSION);
                }
            } else if (ARRAYS.contains(key) && token == JsonToken.START_ARRAY) {
                DoubleStream.Builder entries = DoubleStream.builder();
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    entries.add(finite(json, key));
                }
                values.put(key, entries.build().toArray());
            } else if (token == JsonToken.VALUE_STRING) {
                texts.put(key, json.getString());
            } else {
                json.skipChildren();
            }
        }
        claim = toClaim();
    }

    public Checkable claim() {
        return claim;
    }

    /** The name of the result's group, if it is one of many. */
    public @Nullable String group() {
        return texts.get("group");
    }

    /** The column that the groups came from. */
    public @Nullable String groupColumn() {
        return texts.get("group_by");
    }

    private static double finite(JsonParser json, String key) {
        if (!json.currentToken().isNumeric() || !Double.isFinite(Double.parseDouble(json.getString()))) {
            throw new IllegalArgumentException('"' + key + "\" holds something that is not a finite number");
        }
        return Double.parseDouble(json.getString());
    }

    private Checkable toClaim() {
        String kind = number("format_version") == ResultJson.BALL_VERSION ? "ball" : texts.getOrDefault("kind", "");
        Status status = Arrays.stream(Status.values())
                .filter(known -> known.name().equals(texts.get("status")))
                .findFirst()
                .orElseThrow(() ->
                        new IllegalArgumentException("\"status\" must be one of " + Arrays.toString(Status.values())));
        String bounded = kind.equals("soft") ? "objective" : "radius";
        if (number("gap") != number(bounded) - number("lower_bound")) {
            throw new IllegalArgumentException(
                    "verification failed: \"gap\" is not \"" + bounded + "\" less \"lower_bound\"");
        }
        if (number("dimension") != array("center").length) {
            throw new IllegalArgumentException("verification failed: \"dimension\" is not the length of \"center\"");
        }
        double tolerance = number("tolerance"), radius = number("radius"), lowerBound = number("lower_bound");
        long count = integers("count")[0];
        if (number("format_version") == ResultJson.BALL_VERSION) {
            return new Claim(
                    status,
                    tolerance,
                    count,
                    array("center"),
                    radius,
                    lowerBound,
                    integers("support"),
                    array("weights"));
        }
        return switch (kind) {
            case "geo" ->
                new GeoClaim(
                        status,
                        tolerance,
                        count,
                        array("center"),
                        radius,
                        lowerBound,
                        integers("support"),
                        array("weights"));
            case "soft" ->
                new SoftClaim(
                        status,
                        tolerance,
                        count,
                        number("nu"),
                        array("center"),
                        radius,
                        integers("outside"),
                        number("objective"),
                        lowerBound,
                        integers("support"),
                        array("weights"));
            default -> throw new IllegalArgumentException("in format version 2, \"kind\" must be geo or soft");
        };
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
