package io.enball.io.internal.records;

import static io.enball.io.internal.output.Quoting.quote;

import io.enball.io.internal.buffer.GroupNames;
import io.enball.io.internal.columns.Columns;
import io.enball.io.internal.columns.Content;
import io.enball.io.internal.columns.Hemispheres;
import io.enball.io.internal.columns.Layout;
import io.enball.io.internal.columns.Names;
import io.enball.io.internal.columns.ReadOptions;
import io.enball.io.internal.columns.Roles;
import io.enball.io.internal.columns.Selection;
import io.enball.io.internal.feature.ShapeCells;
import io.enball.io.internal.json.Json;
import io.enball.io.internal.output.Quoting;
import io.enball.io.internal.table.BoundedText;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.table.Table;
import io.enball.io.internal.table.TableBuilder;
import io.enball.io.internal.text.CellKind;
import io.enball.io.internal.text.Decoding;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.exc.JacksonIOException;

/** Streams the objects of a {@link JsonRecordsReader}. A class of its own, so that other files do not load the parser. */
final class JsonRecords {
    /** The columns are settled by so many objects, or by fewer that hold so many values. */
    private static final int SAMPLE_ROWS = 200, SAMPLE_VALUES = 1 << 18;

    private final JsonParser json;
    private final ReadOptions options;
    private final TableBuilder rows;

    /** Numbers under a key that the sample had none for would be lost, so they are an error. Other late keys get a note. */
    private final Set<String> watched = new HashSet<>(), known = new HashSet<>();

    private @Nullable String lateKey;

    /** Inner keys are read only where they may be coordinates. */
    private boolean nested;

    private boolean wrapped;
    private Hemispheres hemispheres = Hemispheres.ABSENT;

    private record Row(long line, Map<String, JsonValue> fields) {}

    private JsonRecords(JsonParser json, ReadOptions options, TableBuilder rows) {
        this.json = json;
        this.options = options;
        this.rows = rows;
        nested = options.geo() || options.columns() != null;
    }

    static Table read(Source source, TableBuilder rows) throws IOException {
        JsonParser json = Json.parser(new BoundedText(Decoding.open(source.in()), source.ledger()));
        try (json) {
            ReadOptions given = source.options();
            String wrapper = wrapperKey(source.start()),
                    start =
                            wrapper == null
                                    ? source.start()
                                    : source.start().substring(source.start().indexOf('"' + wrapper + '"'));
            Map<String, @Nullable Object> first = Json.firstObject(start);
            String inner = given.columns() == null && !given.geo() ? innerPosition(first) : null;
            boolean hasRadius = given.radiusColumn() == null && first.get("radius") instanceof Double;
            JsonRecords records = new JsonRecords(
                    json,
                    inner == null ? given : given.withColumns(inner, hasRadius ? "radius" : given.radiusColumn()),
                    rows);
            records.nested |= given.onEarth() == null && first.values().stream().anyMatch(JsonRecords::isPlace);
            if (wrapper != null) {
                records.enter(wrapper);
            }
            Table table = records.readAll(source);
            if (inner == null) {
                return table;
            }
            table.notes()
                    .add("the position is taken from " + Quoting.printable(inner)
                            + "; choose other keys with --columns");
            return table;
        } catch (JacksonIOException failed) {
            throw failed.getCause();
        } catch (JacksonException malformed) {
            throw Json.explain(malformed, json);
        }
    }

    private static boolean isPlace(@Nullable Object value) {
        List<String> keys =
                Json.object(value).keySet().stream().map(String::valueOf).toList();
        return keys.stream().anyMatch(Names::mentionsLatitude) && keys.stream().anyMatch(Names::mentionsLongitude);
    }

    /** The key of the rows, if the file is one object that holds one list of objects, and is no point itself. */
    private static @Nullable String wrapperKey(String start) {
        if (start.indexOf('[') < start.indexOf('{')) {
            return null;
        }
        Map<String, @Nullable Object> members = Json.firstObject(start);
        List<String> lists = members.keySet().stream()
                .filter(key -> Pattern.compile('"' + Pattern.quote(key) + "\"\\s*:\\s*\\[\\s*\\{")
                        .matcher(start)
                        .find())
                .toList();
        boolean isRow = members.keySet().stream()
                        .anyMatch(key -> Names.isAxis(key)
                                || Json.list(members.get(key)).stream().anyMatch(Double.class::isInstance))
                || isPlace(members)
                || Pattern.compile("}\\s*\n\\{").matcher(start).find();
        return lists.size() == 1 && !isRow ? lists.getFirst() : null;
    }

    private void enter(String key) {
        json.nextToken();
        for (String name; (name = json.nextName()) != null && !name.equals(key); ) {
            json.nextToken();
            json.skipChildren();
        }
        wrapped = true;
    }

    /** Passes over the keys after the rows, which must hold no others. */
    private void leave() {
        for (String name; (name = json.nextName()) != null; ) {
            if (json.nextToken() == JsonToken.START_ARRAY && json.nextToken() == JsonToken.START_OBJECT) {
                throw new IllegalArgumentException(
                        quote(name) + " holds objects too; choose one list, as jq ." + Quoting.brief(name) + " does");
            }
            while (json.streamReadContext().getNestingDepth() > 1) {
                json.nextToken();
            }
        }
        wrapped = false;
        if (json.nextToken() != null) {
            throw new IllegalArgumentException(
                    "more follows the object that holds the rows; give their lists alone, as jq does");
        }
    }

    /** One object whose keys name a position, and hold a list each, is a table by columns. */
    private static void transpose(Deque<Row> sample) {
        Map<String, double[]> lists = new LinkedHashMap<>();
        sample.getFirst().fields().forEach((key, value) -> {
            if (value.content() == Content.VECTORS) {
                lists.put(key, value.numbers());
            }
        });
        if (lists.keySet().stream().filter(Names::isAxis).count() < 2 && !isPlace(lists)) {
            return;
        }
        if (lists.values().stream().map(list -> list.length).distinct().count() > 1) {
            throw new IllegalArgumentException(
                    "the lists of the keys " + Quoting.brief(String.join(", ", lists.keySet())) + " differ in length");
        }
        long line = sample.remove().line();
        for (int at = 0; at < lists.values().iterator().next().length; at++) {
            Map<String, JsonValue> fields = new LinkedHashMap<>();
            for (Map.Entry<String, double[]> list : lists.entrySet()) {
                double value = list.getValue()[at];
                fields.put(
                        list.getKey(), new JsonValue(Content.NUMBERS, new double[] {value}, GroupNames.nameOf(value)));
            }
            sample.add(new Row(line, fields));
        }
    }

    /** The keys of x, y and perhaps z in an inner object, if the first record has no other position. */
    private static @Nullable String innerPosition(Map<String, @Nullable Object> first) {
        List<String> holders = first.keySet().stream()
                .filter(key -> axesOf(Json.object(first.get(key))).size() > 1)
                .toList();
        if (holders.isEmpty()
                || axesOf(first).size() > 1
                || first.values().stream()
                        .anyMatch(value -> Json.list(value).stream().anyMatch(Double.class::isInstance)
                                || (value instanceof String text && CellKind.isShape(text)))) {
            return null;
        }
        List<String> choices = holders.stream()
                .map(key -> axesOf(Json.object(first.get(key))).stream()
                        .map(axis -> key + "." + axis)
                        .collect(Collectors.joining(",")))
                .toList();
        if (choices.size() > 1) {
            throw new IllegalArgumentException("both " + quote(holders.get(0)) + " and " + quote(holders.get(1))
                    + " hold a position; choose one, as with --columns " + Quoting.brief(choices.getFirst()));
        }
        return choices.getFirst();
    }

    private static List<String> axesOf(Map<?, ?> object) {
        return object.keySet().stream()
                .map(String::valueOf)
                .filter(key -> key.matches("[xyzXYZ]") && object.get(key) instanceof Double)
                .sorted(String.CASE_INSENSITIVE_ORDER)
                .toList();
    }

    private Table readAll(Source source) throws IOException {
        Deque<Row> sample = new ArrayDeque<>();
        Row row;
        for (long values = 0; sample.size() < SAMPLE_ROWS && values < SAMPLE_VALUES && (row = next()) != null; ) {
            sample.add(row);
            source.ledger().explain();
            values += row.fields().values().stream()
                    .mapToLong(
                            value -> 1L + value.numbers().length + value.text().length() / 16)
                    .sum();
        }
        if (sample.size() == 1 && !options.firstDefaults()) {
            row = next();
            if (row == null) {
                transpose(sample);
            } else {
                sample.add(row);
            }
        }
        Roles roles = rolesOf(sample);
        Columns columns = roles.selection().columns();
        hemispheres = Hemispheres.find(
                column -> sample.stream()
                        .map(first -> text(first.fields(), columns, column))
                        .toList(),
                roles.selection(),
                roles.notes());
        try (ShapeCells shapes =
                roles.selection().form() == Selection.Form.SHAPES ? new ShapeCells(source, roles) : null) {
            while ((row = sample.isEmpty() ? next() : sample.remove()) != null) {
                source.ledger().open(row.line());
                try {
                    Map<String, JsonValue> fields = row.fields();
                    if (shapes == null) {
                        watch(fields, roles.selection());
                        add(fields, roles.selection());
                    } else {
                        shapes.add(column -> text(fields, columns, column), String::isEmpty);
                    }
                } catch (IllegalArgumentException bad) {
                    throw new IllegalArgumentException("line " + row.line() + ": " + bad.getMessage(), bad);
                }
            }
            if (shapes != null) {
                return shapes.features().build();
            }
        }
        if (rows.rows() == 1) {
            roles.notes().add("the file holds one object, which is taken as one point");
        }
        if (lateKey != null) {
            roles.notes().add("left out keys that the first objects lack, such as " + quote(lateKey));
        }
        return rows.build(roles.selection(), roles.notes(), source.arena());
    }

    private @Nullable Row next() {
        JsonToken token = json.nextToken();
        while (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY) {
            if (wrapped && json.streamReadContext().inObject()) {
                leave();
            }
            token = json.nextToken();
        }
        if (token == null) {
            return null;
        }
        long line = json.currentTokenLocation().getLineNr();
        try {
            if (token != JsonToken.START_OBJECT && token != JsonToken.VALUE_NULL) {
                throw new IllegalArgumentException("this is no object");
            }
            return new Row(line, token == JsonToken.VALUE_NULL ? Map.of() : JsonValue.readObject(json, nested));
        } catch (IllegalArgumentException bad) {
            throw new IllegalArgumentException("line " + line + ": " + bad.getMessage(), bad);
        }
    }

    private Roles rolesOf(Collection<Row> sample) {
        Map<String, List<Content>> seen = new LinkedHashMap<>();
        sample.forEach(row -> row.fields()
                .forEach((key, value) ->
                        seen.computeIfAbsent(key, unused -> new ArrayList<>()).add(value.content())));
        if (seen.isEmpty()) {
            throw new IllegalArgumentException("there are no rows of numbers");
        }
        List<String> keys = List.copyOf(seen.keySet());
        List<Content> contents = keys.stream()
                .map(key -> contentOf(Objects.requireNonNull(seen.get(key))))
                .toList();
        if (sample.size() == 1 && contents.stream().allMatch(content -> content == Content.OTHER)) {
            throw new IllegalArgumentException(
                    "this is one object that holds others, as pandas writes by default; give to_json orient=\"records\", or write one object for each row");
        }
        Roles roles = new Roles(new Columns(keys.size(), keys), contents, options, Layout.TABLE);
        known.addAll(keys);
        keys.stream()
                .filter(key -> !Names.isAlwaysUsed(key)
                        && !key.equals(options.groupColumn())
                        && !key.equals(options.radiusColumn()))
                .filter(key -> Objects.requireNonNull(seen.get(key)).stream().allMatch(Content.EMPTY::equals))
                .forEach(watched::add);
        return roles;
    }

    /** A null says nothing. One number makes a column numeric, unless it is plainly one of words. */
    private static Content contentOf(List<Content> seen) {
        int texts = Collections.frequency(seen, Content.TEXT);
        for (Content numeric : List.of(Content.GEOMETRY, Content.VECTORS, Content.NUMBERS)) {
            if (3 * Collections.frequency(seen, numeric) > texts) {
                return numeric;
            }
        }
        return texts == 0 && seen.contains(Content.OTHER) ? Content.OTHER : Content.TEXT;
    }

    private void watch(Map<String, JsonValue> fields, Selection selection) {
        if (options.columns() != null || selection.onEarth()) {
            return;
        }
        fields.forEach((key, value) -> {
            boolean late = !known.contains(key);
            if ((late || watched.contains(key)) && value.hasNumbers() && !Names.isNeverUsed(key)) {
                throw new IllegalArgumentException(quote(key)
                        + " has a number here, but none in the first objects; choose the keys with --columns");
            }
            lateKey = late && lateKey == null ? key : lateKey;
        });
    }

    private void add(Map<String, JsonValue> fields, Selection selection) {
        List<double[]> center = new ArrayList<>();
        for (int column : selection.centers()) {
            double[] values = numbers(fields, selection.columns().name(column), selection.vector());
            if (values.length == 0) {
                center.clear();
                break;
            }
            values[0] =
                    hemispheres.signed(values[0], center.isEmpty(), other -> text(fields, selection.columns(), other));
            center.add(values);
        }
        for (double[] values : center) {
            for (double value : values) {
                rows.coordinate(value);
            }
        }
        if (selection.radius() != Selection.NONE) {
            double[] radius = numbers(fields, selection.columns().name(selection.radius()), false);
            rows.radius(radius.length == 0 ? Double.NaN : radius[0]);
        }
        if (selection.label() != Selection.NONE) {
            rows.label(text(fields, selection.columns(), selection.label()));
        }
        if (!selection.groups().isEmpty()) {
            rows.group(selection.groupOf(column -> {
                String key = selection.columns().name(column);
                if (!fields.getOrDefault(key, JsonValue.NULL).isScalar()) {
                    throw new IllegalArgumentException(
                            quote(key) + " is a list or an object, which cannot name a group");
                }
                return fields.getOrDefault(key, JsonValue.NULL).text();
            }));
        }
        rows.endRow();
    }

    private static String text(Map<String, JsonValue> fields, Columns columns, int column) {
        return fields.getOrDefault(columns.name(column), JsonValue.NULL).text();
    }

    /** None for a value that is missing, if that is allowed. */
    private double[] numbers(Map<String, JsonValue> fields, String key, boolean vector) {
        JsonValue value = fields.getOrDefault(key, JsonValue.NULL);
        boolean missing = value.content() == Content.EMPTY;
        if (!missing && value.content() != (vector ? Content.VECTORS : Content.NUMBERS)) {
            throw new IllegalArgumentException(quote(key) + " is not " + (vector ? "a list of numbers" : "a number"));
        }
        if (!options.skipInvalid()
                && (missing || !Arrays.stream(value.numbers()).allMatch(Double::isFinite))) {
            throw new IllegalArgumentException(
                    quote(key) + " is missing, null or not finite; --skip-invalid leaves out such rows");
        }
        return value.numbers();
    }
}
