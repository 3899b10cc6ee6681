package io.enball.io.internal.records;

import static io.enball.io.internal.output.Quoting.quote;

import io.enball.internal.rows.Validation;
import io.enball.io.internal.columns.Columns;
import io.enball.io.internal.columns.Content;
import io.enball.io.internal.columns.Layout;
import io.enball.io.internal.columns.ReadOptions;
import io.enball.io.internal.columns.Roles;
import io.enball.io.internal.columns.Selection;
import io.enball.io.internal.output.Quoting;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.table.Table;
import io.enball.io.internal.table.TableBuilder;
import io.enball.io.internal.text.Decoding;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Streams the objects of a {@link JsonRecordsReader}. A class of its own, so that other files do not load the parser. */
final class JsonRecords {
    private final JsonParser json;
    private final boolean skipInvalid;

    /** A value is a list of numbers, in which NaN stands for null, or text. Anything nested more deeply is "". */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Value(Content content, double[] numbers, String text) {}

    private JsonRecords(JsonParser json, boolean skipInvalid) {
        this.json = json;
        this.skipInvalid = skipInvalid;
    }

    static Table read(Source source, TableBuilder rows) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
                .build();
        try (JsonParser json = factory.createParser(ObjectReadContext.empty(), Decoding.open(source.in()))) {
            Roles roles = new JsonRecords(json, source.options().skipInvalid()).readAll(source.options(), rows);
            if (rows.rows() == 1) {
                roles.notes().add("the file holds one object, which is taken as one point");
            }
            return rows.build(roles.selection(), roles.notes(), source.arena());
        } catch (JacksonIOException failed) {
            throw failed.getCause();
        } catch (JacksonException malformed) {
            throw new IllegalArgumentException(
                    (malformed.getLocation() == null
                                    ? ""
                                    : "line " + malformed.getLocation().getLineNr() + ": ") + "this is not valid JSON",
                    malformed);
        }
    }

    private Roles readAll(ReadOptions options, TableBuilder rows) {
        Roles roles = null;
        for (JsonToken token; (token = json.nextToken()) != null; ) {
            if (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY) {
                continue;
            }
            long line = json.currentTokenLocation().getLineNr();
            try {
                if (token != JsonToken.START_OBJECT) {
                    throw new IllegalArgumentException("this is no object");
                }
                Map<String, Value> fields = readObject();
                if (roles == null) {
                    roles = new Roles(
                            new Columns(fields.size(), List.copyOf(fields.keySet())),
                            fields.values().stream().map(Value::content).toList(),
                            options,
                            Layout.TABLE);
                }
                addRow(fields, roles.selection(), rows);
            } catch (IllegalArgumentException bad) {
                throw new IllegalArgumentException("line " + line + ": " + bad.getMessage(), bad);
            }
        }
        if (roles == null) {
            throw new IllegalArgumentException("there are no rows of numbers");
        }
        return roles;
    }

    private Map<String, Value> readObject() {
        Map<String, Value> fields = new LinkedHashMap<>();
        for (String key; (key = json.nextName()) != null; ) {
            JsonToken token = json.nextToken();
            if (fields.size() == Validation.MAX_DIMENSION) {
                throw new IllegalArgumentException("the object has more than the limit of " + fields.size() + " keys");
            }
            fields.put(key, token == JsonToken.START_ARRAY ? readList(key) : readOne(token));
        }
        return fields;
    }

    private Value readOne(JsonToken token) {
        if (token.isNumeric()) {
            return new Value(Content.NUMBERS, new double[] {json.getDoubleValue()}, json.getString());
        }
        json.skipChildren();
        return token == JsonToken.VALUE_NULL
                ? new Value(Content.EMPTY, new double[] {Double.NaN}, "")
                : new Value(Content.TEXT, new double[0], token.isScalarValue() ? json.getString() : "");
    }

    private Value readList(String key) {
        DoubleStream.Builder numbers = DoubleStream.builder();
        boolean numeric = true;
        int count = 0;
        for (JsonToken token; (token = json.nextToken()) != JsonToken.END_ARRAY; count++) {
            if (token == JsonToken.START_ARRAY) {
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
        return numeric && count > 0
                ? new Value(Content.VECTORS, numbers.build().toArray(), "")
                : new Value(count == 0 ? Content.EMPTY : Content.TEXT, new double[0], "");
    }

    private void addRow(Map<String, Value> fields, Selection selection, TableBuilder rows) {
        for (int column : selection.centers()) {
            for (double value : numbers(fields, selection.columns().name(column), selection.vector())) {
                rows.coordinate(value);
            }
        }
        if (selection.radius() != Selection.NONE) {
            rows.radius(numbers(fields, selection.columns().name(selection.radius()), false)[0]);
        }
        if (selection.label() != Selection.NONE) {
            rows.label(text(fields, selection.columns().name(selection.label())));
        }
        if (selection.group() != Selection.NONE) {
            rows.group(text(fields, selection.columns().name(selection.group())));
        }
        rows.endRow();
    }

    private double[] numbers(Map<String, Value> fields, String key, boolean vector) {
        Value value = fields.get(key);
        boolean missing = value == null || value.content() == Content.EMPTY;
        if (value != null && !missing && value.content() != (vector ? Content.VECTORS : Content.NUMBERS)) {
            throw new IllegalArgumentException(quote(key) + " is not " + (vector ? "a list of numbers" : "a number"));
        }
        double[] numbers =
                value == null || missing ? (vector ? new double[0] : new double[] {Double.NaN}) : value.numbers();
        if (!skipInvalid && (missing || !Arrays.stream(numbers).allMatch(Double::isFinite))) {
            throw new IllegalArgumentException(
                    quote(key) + " is missing, null or not finite; --skip-invalid leaves out such rows");
        }
        return numbers;
    }

    private static String text(Map<String, Value> fields, String key) {
        Value value = fields.get(key);
        return value == null ? "" : value.text();
    }
}
