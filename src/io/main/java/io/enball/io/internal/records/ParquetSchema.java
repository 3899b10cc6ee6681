package io.enball.io.internal.records;

import dev.hardwood.metadata.LogicalType;
import dev.hardwood.metadata.PhysicalType;
import dev.hardwood.reader.ParquetFileReader;
import dev.hardwood.schema.ColumnSchema;
import dev.hardwood.schema.SchemaNode;
import io.enball.io.internal.columns.Columns;
import io.enball.io.internal.columns.Content;
import io.enball.io.internal.columns.Selection;
import io.enball.io.internal.json.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a Parquet file's columns hold. Its own types have no index and no duration, so the writers' notes in the footer count too. */
final class ParquetSchema {
    /** The parts of one of Spark's ML vectors, in order. */
    private static final List<String> ML_VECTOR = List.of("type", "size", "indices", "values");

    private final List<ColumnSchema> schemas;
    private final List<String> names;
    private final List<Content> contents = new ArrayList<>();
    private final Set<Integer> mlVectors = new HashSet<>();

    private final Map<?, ?> geo;
    private boolean lacksArrow;

    ParquetSchema(ParquetFileReader file) {
        schemas = file.getFileSchema().getColumns();
        names = schemas.stream().map(ParquetSchema::nameOf).toList();
        schemas.forEach(schema -> contents.add(contentOf(schema)));
        markNested(file.getFileSchema().getRootNode(), false);
        Map<String, String> footer =
                Objects.requireNonNullElse(file.getFileMetaData().keyValueMetadata(), Map.of());
        markArrow(footer.get("ARROW:schema"));
        markSpark(footer.get("org.apache.spark.sql.parquet.row.metadata"));
        markPandas(footer.get("pandas"));
        geo = Json.objectIn(footer.getOrDefault("geo", "{}"));
        markShapes();
    }

    Columns columns() {
        return new Columns(
                names.size(),
                names,
                IntStream.range(0, names.size())
                        .mapToObj(column -> schemas.get(column).maxRepetitionLevel() == 0
                                        && geoNote(column).isEmpty()
                                ? schemas.get(column).name()
                                : names.get(column))
                        .toList());
    }

    List<Content> contents() {
        return contents;
    }

    /** Whether the column holds the values of an ML vector, whose other parts are the three before it. */
    boolean isMlVector(int column) {
        return mlVectors.contains(column);
    }

    /** GeoParquet's note on the shapes that a column holds, which is empty if there is none. */
    Map<?, ?> geoNote(int column) {
        return Json.object(Json.object(geo.get("columns"))
                .get(schemas.get(column).fieldPath().elements().getFirst()));
    }

    /** The columns of x, y and perhaps z, if the shapes that begin at a column are not WKB but lists of numbers. */
    List<Integer> axesFrom(int column) {
        String top = schemas.get(column).fieldPath().elements().getFirst();
        return IntStream.range(0, names.size())
                .filter(other ->
                        schemas.get(other).fieldPath().elements().getFirst().equals(top)
                                && isNumeric(schemas.get(other))
                                && schemas.get(other).name().matches("[xyz]"))
                .boxed()
                .toList();
    }

    /** Of GeoParquet's columns of shapes, only the primary one is guessed. */
    private void markShapes() {
        Json.object(geo.get("columns")).forEach((name, note) -> {
            mark(name, Content.OTHER);
            Json.list(Json.object(Json.object(Json.object(note).get("covering")).get("bbox"))
                            .get("xmin"))
                    .stream()
                    .limit(1)
                    .forEach(box -> mark(box, Content.OTHER));
        });
        IntStream.range(0, names.size())
                .filter(column ->
                        schemas.get(column).fieldPath().elements().getFirst().equals(geo.get("primary_column")))
                .findFirst()
                .ifPresent(column -> contents.set(column, Content.GEOMETRY));
    }
    /** A list's values lie two levels down, under names that mean nothing. */
    static String nameOf(ColumnSchema schema) {
        List<String> path = schema.fieldPath().elements();
        return String.join(
                ".",
                schema.maxRepetitionLevel() > 0
                                && path.size() > 2
                                && path.get(path.size() - 2).matches("list|bag")
                        ? path.subList(0, path.size() - 2)
                        : path);
    }

    private static Content contentOf(ColumnSchema schema) {
        LogicalType logical = schema.logicalType();
        if (logical instanceof LogicalType.GeometryType
                || logical instanceof LogicalType.GeographyType
                || (schema.type() == PhysicalType.BYTE_ARRAY
                        && schema.name().matches("(?i)geometry|geom|the_geom|shape_wk[bt]|wk[bt](_geom(etry)?)?"))) {
            return Content.GEOMETRY;
        }
        // Sparse vectors in any layout but Spark's.
        if (schema.maxRepetitionLevel() > 0 && nameOf(schema).endsWith(".indices")) {
            return Content.SPARSE;
        }
        boolean numeric = isNumeric(schema);
        if (numeric && schema.maxRepetitionLevel() > 1) {
            return Content.OTHER;
        }
        return !numeric ? Content.TEXT : schema.maxRepetitionLevel() == 0 ? Content.NUMBERS : Content.VECTORS;
    }

    static boolean isNumeric(ColumnSchema schema) {
        LogicalType logical = schema.logicalType();
        return logical instanceof LogicalType.DecimalType
                || logical instanceof LogicalType.Float16Type
                || ((logical == null || logical instanceof LogicalType.IntType)
                        && switch (schema.type()) {
                            case INT32, INT64, FLOAT, DOUBLE, BOOLEAN -> true;
                            default -> false;
                        });
    }

    private void markNested(SchemaNode node, boolean inMap) {
        if (node instanceof SchemaNode.PrimitiveNode leaf && inMap) {
            contents.set(leaf.columnIndex(), Content.OTHER);
        }
        if (node instanceof SchemaNode.GroupNode group) {
            group.children().forEach(child -> markNested(child, inMap || group.isMap()));
            if (!inMap
                    && group.children().stream().map(SchemaNode::name).toList().equals(ML_VECTOR)
                    && group.children().getFirst() instanceof SchemaNode.PrimitiveNode type
                    && type.maxRepetitionLevel() == 0) {
                Collections.fill(contents.subList(type.columnIndex(), type.columnIndex() + 3), Content.OTHER);
                mlVectors.add(type.columnIndex() + 3);
            }
        }
    }

    private void markPandas(@Nullable String note) {
        Map<?, ?> pandas = note == null ? Map.of() : Json.objectIn(note);
        for (Object column : Json.list(pandas.get("columns"))) {
            if (String.valueOf(Json.object(column).get("numpy_type"))
                    .matches("(timedelta|period|interval|duration).*")) {
                mark(Json.object(column).get("field_name"), Content.OTHER);
            }
        }
        Json.list(pandas.get("index_columns")).forEach(name -> mark(name, Content.INDEX));
    }

    private void markSpark(@Nullable String note) {
        for (Object field :
                note == null ? List.of() : Json.list(Json.objectIn(note).get("fields"))) {
            if (String.valueOf(Json.object(field).get("type")).startsWith("interval")) {
                mark(Json.object(field).get("name"), Content.OTHER);
            }
        }
    }

    // Programs that were built with Hardwood alone lack Arrow's library.
    private void markArrow(@Nullable String note) {
        try {
            (note == null ? List.<String>of() : ArrowDurations.namesIn(note, names))
                    .forEach(name -> mark(name, Content.OTHER));
        } catch (NoClassDefFoundError absent) {
            lacksArrow = true;
        }
    }

    boolean namesItsShapes() {
        return geo.containsKey("primary_column");
    }

    void refuseUnknownDurations(Selection selection) {
        if (lacksArrow
                && selection.centers().stream()
                        .anyMatch(column -> schemas.get(column).type() == PhysicalType.INT64)) {
            throw new ParquetColumn.BadValue(
                    "a column of integers may hold durations; choose the columns with --columns, or put org.apache.arrow:arrow-format on the class path to tell");
        }
    }

    /** Marks the column of that name, or all within it. */
    private void mark(@Nullable Object name, Content content) {
        for (int column = 0; column < names.size(); column++) {
            if (names.get(column).equals(name)
                    || schemas.get(column).fieldPath().elements().getFirst().equals(name)) {
                contents.set(column, content);
            }
        }
    }
}
