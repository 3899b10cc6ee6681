package io.enball.io.internal.feature;

import io.enball.internal.engine.rows.Element;
import io.enball.io.internal.buffer.Labels;
import io.enball.io.internal.buffer.Matrix;
import io.enball.io.internal.columns.Columns;
import io.enball.io.internal.columns.GroupKeys;
import io.enball.io.internal.columns.Names;
import io.enball.io.internal.columns.ReadOptions;
import io.enball.io.internal.columns.Selection;
import io.enball.io.internal.json.Json;
import io.enball.io.internal.output.Quoting;
import io.enball.io.internal.table.Shapes;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.table.Table;
import io.enball.io.internal.table.TableBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Collects features as a reader streams them: first a feature's vertices, which become rows, and then its properties. */
public final class Features implements AutoCloseable {
    /** How deeply shapes, and the elements of XML, may nest. */
    public static final int DEEPEST = 200;

    private static final String SHAPES = "geometry";

    private final Source source;
    private final ReadOptions options;
    private final TableBuilder rows;
    private final Labels.Builder properties = new Labels.Builder();
    private final LongStream.Builder starts = LongStream.builder();
    private final Set<String> keys = new LinkedHashSet<>();
    private final List<String> groupKeys;
    private final LongEdges longEdges = new LongEdges();
    private final List<Outline> outlines = new ArrayList<>();
    private ReferenceSystem system = ReferenceSystem.UNSTATED;

    /** Whether the first property that is named as a radius gives the radii. */
    private final boolean findsRadius;

    private @Nullable String radiusKey;
    private final List<String> notes = new ArrayList<>();
    private boolean lacksHeights, hasHeights, hasUnusedHeights, hasLabels;
    private long count, empty, firstRow, polygons;

    /** A feature's long edges, and what their points share with its vertices. */
    private record Outline(
            long feature,
            List<LongEdges.Edge> edges,
            String label,
            @Nullable String group,
            double radius) {}

    /** For a format whose features have any properties at all. */
    public Features(Source source) {
        this(
                source,
                source.options().groupColumn() == null
                        ? List.of()
                        : List.of(source.options().groupColumn().split("\\s*,\\s*", -1)),
                ReadOptions.NO_RADIUS.equals(source.options().radiusColumn())
                        ? null
                        : source.options().radiusColumn());
        if (options.columns() != null && !options.columns().matches("(?i)x,y(,z)?|" + SHAPES)) {
            throw new IllegalArgumentException(
                    "this file holds shapes, so --columns may only choose their axes: x,y or x,y,z");
        }
    }

    /** For a table with a column of shapes. Its properties go by {@link #keyOf}. */
    public Features(Source source, Selection table) {
        this(
                source,
                table.groups().stream().map(column -> keyOf(table, column)).toList(),
                table.radius() == Selection.NONE
                                || (source.options().radiusColumn() == null
                                        && !source.options().firstDefaults())
                        ? null
                        : keyOf(table, table.radius()));
    }

    private Features(Source source, List<String> groupKeys, @Nullable String radiusKey) {
        this.source = source;
        this.groupKeys = groupKeys;
        this.radiusKey = radiusKey;
        options = source.options();
        findsRadius = options.radiusColumn() == null && !options.firstDefaults() && !options.features();
        rows = new TableBuilder(Element.FLOAT64, source.ledger());
        source.shapes().watchOutlines(longEdges);
    }

    /** A column's name, unless it has none of its own. */
    public static String keyOf(Selection table, int column) {
        String name = table.columns().name(column);
        return name.isEmpty() || table.columns().names().indexOf(name) < column ? "column " + (column + 1) : name;
    }

    /** The file says that x and y are a longitude and a latitude. */
    public void declareDegrees() {
        system = ReferenceSystem.DEGREES;
    }

    /** A table's cell holds GeoJSON, which is in degrees unless the table has said otherwise. */
    void declareGeoJson() {
        system = system.equals(ReferenceSystem.UNSTATED) && !options.firstDefaults() ? ReferenceSystem.DEGREES : system;
    }

    void declare(ReferenceSystem stated) {
        system = stated;
    }

    /** The codes of two shapes, of which the first is 0 if there was none. */
    void requireOneSystem(int earlier, int code) {
        if (earlier != 0 && options.onEarth() == null) {
            throw new IllegalArgumentException("this shape has the SRID " + code + ", but an earlier one has " + earlier
                    + "; convert them to one, or give --geo or --flat to take them as they stand");
        }
    }

    private boolean mayBeOnEarth() {
        return options.geo() || (!options.flat() && system.kind() == ReferenceSystem.Kind.DEGREES);
    }

    /** For the faces that the vertices make. */
    public Shapes shapes() {
        return source.shapes();
    }

    /** The row that the next vertex will be. */
    public long nextRow() {
        return rows.rows();
    }

    /** For a format in which a height of 0 usually means none. */
    public void vertexAbove(double x, double y, double height) {
        boolean asked = "x,y,z".equalsIgnoreCase(options.columns());
        vertex(x, y, asked ? height : Double.NaN);
        hasUnusedHeights |= !asked && Math.abs(height) > 0;
    }

    public void note(String note) {
        if (!notes.contains(note)) {
            notes.add(note);
        }
    }

    /** z is NaN if the vertex has none. */
    public void vertex(double x, double y, double z) {
        if (!(Double.isFinite(x) && Double.isFinite(y) && !Double.isInfinite(z)) && !options.skipInvalid()) {
            throw new IllegalArgumentException("a vertex is not finite; --skip-invalid leaves out such vertices");
        }
        if (source.shapes().watchesOutlines() && mayBeOnEarth()) {
            longEdges.vertex(rows.rows(), x, y);
        }
        rows.coordinate(x);
        rows.coordinate(y);
        hasHeights |= !Double.isNaN(z);
        lacksHeights |= Double.isNaN(z);
        if (rows.dimension() == 3
                || (rows.dimension() == 0
                        && !lacksHeights
                        && !options.geo()
                        && !"x,y".equalsIgnoreCase(options.columns()))) {
            rows.coordinate(z);
        }
        rows.endRow();
    }

    /** A height in metres makes no third coordinate beside degrees, unless the user asks for it. The reference system may come last, so only the end can tell. */
    private boolean wantsHeights() {
        return !lacksHeights
                && (system.kind() != ReferenceSystem.Kind.DEGREES || "x,y,z".equalsIgnoreCase(options.columns()));
    }

    /** Whether a vertex has come since the last feature ended. */
    public boolean hasVertices() {
        return rows.rows() > firstRow;
    }

    public void endFeature(Map<String, Property> values) {
        source.ledger().explain();
        values.keySet().stream().limit(Math.max(0, 1000 - keys.size())).forEach(keys::add);
        if (options.each()) {
            properties.add(
                    values.isEmpty()
                            ? "{}"
                            : Json.written(json -> {
                                json.writeStartObject();
                                values.forEach((key, value) -> value.write(json.writeName(key)));
                                json.writeEndObject();
                            }));
        }
        String number = Long.toString(count++);
        if (!hasVertices()) {
            empty++;
            return;
        }
        String label = labelOf(values), group = options.each() ? number : groupKeys.isEmpty() ? null : groupOf(values);
        double radius = findsRadius ? foundRadius(values) : radiusKey == null ? 0 : radiusOf(radiusKey, values);
        List<LongEdges.Edge> edges = longEdges.take();
        if (!edges.isEmpty()) {
            outlines.add(new Outline(count - 1, edges, label, group, radius));
        }
        source.shapes().endFeature(count - 1, label);
        hasLabels |= !label.isEmpty();
        endRows(label, group, radius);
    }

    /** For all the rows since the last call. */
    private void endRows(String label, @Nullable String group, double radius) {
        rows.label(label);
        starts.add(firstRow);
        for (; firstRow < rows.rows(); firstRow++) {
            if (group != null) {
                rows.group(group);
            }
            if (radiusKey != null) {
                rows.radius(radius);
            }
        }
    }

    /** 0 for a feature that has none. A polygon's is that of the circle which it draws, so it is not added again. */
    private double foundRadius(Map<String, Property> values) {
        boolean isPolygon = polygons != source.shapes().polygonCount();
        polygons = source.shapes().polygonCount();
        for (Map.Entry<String, Property> entry : values.entrySet()) {
            if (!isPolygon
                    && Names.isRadiusOfFeature(entry.getKey())
                    && !entry.getValue().asName().isBlank()) {
                if (radiusKey != null && !radiusKey.equalsIgnoreCase(entry.getKey())) {
                    throw new IllegalArgumentException("both " + Quoting.quote(radiusKey) + " and "
                            + Quoting.quote(entry.getKey()) + " may be the radius; choose with --radius-column");
                }
                for (long row = 0; radiusKey == null && row < firstRow; row++) {
                    rows.radius(0);
                }
                radiusKey = entry.getKey();
            }
        }
        return radiusKey == null
                        || isPolygon
                        || find(radiusKey, values).asName().isBlank()
                ? 0
                : radiusOf(radiusKey, values);
    }

    /** They follow all the file's own rows, which so keep their numbers. */
    private void addOutlines() {
        long before = rows.rows();
        for (Outline outline : outlines) {
            for (LongEdges.Edge edge : outline.edges()) {
                if (edge.isDoubtful()) {
                    throw new IllegalArgumentException(
                            "feature " + outline.feature() + ", counting from 0, has an edge from the longitude "
                                    + edge.fromX() + " to " + edge.toX()
                                    + ", which goes the long way round; cut it at the antimeridian, or add 360 to its negative longitudes");
                }
                for (double[] point : edge.points()) {
                    for (int j = 0; j < rows.dimension(); j++) {
                        rows.coordinate(j < 2 ? point[j] : 0);
                    }
                    rows.endRow();
                }
            }
            endRows(outline.label(), outline.group(), outline.radius());
        }
        if (rows.rows() > before) {
            note("added " + (rows.rows() - before) + " points along long edges, after the " + before + " vertices");
        }
    }

    /** A name, or else the first text, or else an id. */
    private static String labelOf(Map<String, Property> values) {
        String label = "";
        int best = 0;
        for (Map.Entry<String, Property> entry : values.entrySet()) {
            int rank = entry.getKey().equalsIgnoreCase("name")
                    ? 3
                    : entry.getValue().isString() ? 2 : entry.getKey().equalsIgnoreCase("id") ? 1 : 0;
            if (rank > best && !entry.getValue().isNested()) {
                best = rank;
                label = entry.getValue().asName();
            }
        }
        return label;
    }

    /** By its exact name, or failing that in any case. One that is absent is null. */
    private Property find(String key, Map<String, Property> values) {
        String own = values.containsKey(key)
                ? key
                : values.keySet().stream()
                        .filter(key::equalsIgnoreCase)
                        .findFirst()
                        .orElse(null);
        if (own == null) {
            return new Property("null", false);
        }
        keys.add(own);
        return Objects.requireNonNull(values.get(own));
    }

    private String groupOf(Map<String, Property> values) {
        List<String> parts = new ArrayList<>();
        for (String key : groupKeys) {
            if (find(key, values).isNested()) {
                throw new IllegalArgumentException(
                        Quoting.quote(key) + " is a list or an object, which cannot name a group");
            }
            parts.add(find(key, values).asName());
        }
        return parts.size() == 1 ? parts.getFirst() : GroupKeys.join(parts);
    }

    private double radiusOf(String key, Map<String, Property> values) {
        String text = find(key, values).asName().strip();
        try {
            return text.isEmpty() && options.skipInvalid()
                    ? Double.NaN
                    : Double.parseDouble(text.matches("[-+.\\deE]+") ? text : "none");
        } catch (NumberFormatException other) {
            throw new IllegalArgumentException(
                    "the radius " + Quoting.quote(key) + " is "
                            + (text.isEmpty() ? "missing" : Quoting.quote(text) + ", which is no number")
                            + (findsRadius ? "; give --radius-column none to leave it out" : ""),
                    other);
        }
    }

    public Table build() throws IOException {
        if (rows.rows() == 0) {
            throw new IllegalArgumentException("there are no shapes with vertices");
        }
        boolean
                onEarth =
                        system.isOnEarth(
                                options,
                                source.shapes().hasFaces() && source.shapes().keepsFaces()),
                asksHeights = "x,y,z".equalsIgnoreCase(options.columns());
        if (onEarth && asksHeights && !options.geo()) {
            throw new IllegalArgumentException(
                    "x and y are degrees, and z is not; give --flat to take the numbers as they stand, or leave out --columns");
        }
        if (!onEarth
                && hasHeights
                && lacksHeights
                && system.kind() != ReferenceSystem.Kind.DEGREES
                && !"x,y".equalsIgnoreCase(options.columns())
                && !options.firstDefaults()) {
            throw new IllegalArgumentException(
                    "some vertices have a z, and some lack one; give --columns x,y to leave it out, or give every vertex one");
        }
        if (onEarth) {
            addOutlines();
        } else if (!system.name().isEmpty()) {
            source.shapes().setProjected(system.name());
        }
        List<String> names = new ArrayList<>(keys);
        Columns known = new Columns(names.size(), List.copyOf(names));
        List<Integer> groups =
                groupKeys.stream().map(key -> columnOf(key, known)).toList();
        names.add(SHAPES);
        Selection selection = new Selection(
                new Columns(names.size(), names),
                List.of(keys.size()),
                Selection.Form.SHAPES,
                radiusKey == null ? Selection.NONE : columnOf(radiusKey, known),
                Selection.NONE,
                groups,
                onEarth);
        Table table = rows.build(selection, notes, source.arena());
        Matrix centers = table.centers().columns() == 3 && (onEarth || !wantsHeights())
                ? withoutHeights(table.centers())
                : table.centers();
        if (onEarth) {
            system.toPlaces(centers);
        }
        addNotes(table.notes(), centers.columns());
        Labels labels = hasLabels
                ? Objects.requireNonNull(table.labels())
                        .sharedFrom(starts.build().toArray())
                : null;
        return new Table(
                centers,
                table.stored(),
                table.radii(),
                selection,
                labels,
                table.groups(),
                properties.build(source.arena()),
                table.notes());
    }

    private static int columnOf(String key, Columns known) {
        return IntStream.range(0, known.count())
                .filter(column -> known.name(column).equalsIgnoreCase(key))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("no feature has a property " + Quoting.quote(key)
                        + (known.count() == 0 ? "" : "; they have " + known.describe(known.all()))));
    }

    private void addNotes(List<String> all, int dimension) {
        if (empty > 0) {
            all.add("left out " + empty + " of " + count + " features, whose shapes are empty");
        }

        if ((hasHeights || hasUnusedHeights)
                && dimension == 2
                && !options.geo()
                && !"x,y".equalsIgnoreCase(options.columns())) {
            all.add("left out z, which is a height");
        }
    }

    /** In place. */
    private static Matrix withoutHeights(Matrix space) {
        Matrix plane = new Matrix(
                space.values().asSlice(0, space.values().byteSize() / 3 * 2), space.element(), space.rows(), 2);
        for (long row = 0; row < space.rows(); row++) {
            plane.set(row, 0, space.get(row, 0));
            plane.set(row, 1, space.get(row, 1));
        }
        return plane;
    }

    @Override
    public void close() throws IOException {
        try (properties) {
            rows.close();
        }
    }
}
