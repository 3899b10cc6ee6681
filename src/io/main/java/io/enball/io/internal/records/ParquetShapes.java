package io.enball.io.internal.records;

import dev.hardwood.metadata.LogicalType;
import dev.hardwood.reader.ParquetFileReader;
import io.enball.io.internal.columns.ReadOptions;
import io.enball.io.internal.columns.Roles;
import io.enball.io.internal.feature.Features;
import io.enball.io.internal.feature.ShapeCells;
import io.enball.io.internal.feature.Systems;
import io.enball.io.internal.output.Quoting;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Streams a Parquet file whose rows are shapes: GeoParquet in any encoding, or a plain column of WKB or WKT. */
final class ParquetShapes {
    private ParquetShapes() {}

    static Table read(ParquetFileReader file, ParquetSchema schema, Roles roles, Source source) throws IOException {
        int shapeColumn = roles.selection().centers().getFirst(),
                count = schema.contents().size();
        List<ParquetColumn> columns = new ArrayList<>();
        try (ShapeCells records = new ShapeCells(source, roles)) {
            Optional<String> obstacle = ParquetColumn.asBadValue(() -> declareSystem(
                    file, shapeColumn, schema.geoNote(shapeColumn), records.features(), source.options()));
            for (int column = 0; column < count; column++) {
                columns.add(
                        new ParquetColumn(file, column, count, source.options().skipInvalid()));
            }
            List<ParquetColumn> axes =
                    schema.axesFrom(shapeColumn).stream().map(columns::get).toList();
            for (long row = 0; row < file.getFileMetaData().numRows(); row++) {
                columns.forEach(ParquetColumn::advance);
                roles.selection().groups().forEach(column -> columns.get(column).groupName());
                try {
                    if (axes.size() < 2) {
                        columns.get(shapeColumn).addShapeTo(records.shapes());
                    } else {
                        addVertices(
                                axes, String.valueOf(schema.geoNote(shapeColumn).get("encoding")), records.features());
                    }
                    records.endRecord(column -> columns.get(column).property());
                } catch (IllegalArgumentException bad) {
                    throw (ParquetColumn.BadValue) columns.get(shapeColumn)
                            .bad(String.valueOf(bad.getMessage()))
                            .initCause(bad);
                }
            }
            columns.forEach(ParquetColumn::requireEnd);
            if (obstacle.isPresent() && source.shapes().hasFaces()) {
                throw new ParquetColumn.BadValue(obstacle.get());
            }
            try {
                return records.features().build();
            } catch (IllegalArgumentException none) {
                throw (ParquetColumn.BadValue)
                        new ParquetColumn.BadValue(String.valueOf(none.getMessage())).initCause(none);
            }
        } finally {
            columns.forEach(ParquetColumn::close);
        }
    }

    /**
     * With no reference system, both GeoParquet and Parquet's own types are in degrees. A null one in GeoParquet means that the
     * system is unknown. Returns what {@link #declareEdges} does.
     */
    private static Optional<String> declareSystem(
            ParquetFileReader file, int column, Map<?, ?> note, Features features, ReadOptions options) {
        LogicalType type = file.getFileSchema().getColumn(column).logicalType();
        String own = type instanceof LogicalType.GeometryType geometry
                ? geometry.crs()
                : type instanceof LogicalType.GeographyType geography ? geography.crs() : null;
        Optional<String> obstacle = declareEdges(
                type instanceof LogicalType.GeographyType geography
                        ? String.valueOf(Objects.requireNonNullElse(geography.edgeInterpolation(), "spherical"))
                        : String.valueOf(Objects.requireNonNullElse(note.get("edges"), "planar")),
                features,
                options);
        if (note.containsKey("crs")) {
            Systems.declare(note.get("crs"), features);
        } else if (own != null && !own.isEmpty()) {
            Systems.declare(
                    own.startsWith("projjson:")
                            ? Objects.requireNonNullElse(
                                            file.getFileMetaData().keyValueMetadata(), Map.<String, String>of())
                                    .getOrDefault(own.substring(9), own)
                            : own,
                    features);
        } else if (!note.isEmpty()
                || type instanceof LogicalType.GeometryType
                || type instanceof LogicalType.GeographyType) {
            features.declareDegrees();
        }
        return obstacle;
    }

    /** Returns why a cover cannot hold such edges, if it cannot. */
    private static Optional<String> declareEdges(String edges, Features features, ReadOptions options) {
        features.shapes().setArcs(!edges.equals("planar"));
        if (!edges.equals("planar")
                && !edges.equalsIgnoreCase("spherical")
                && features.shapes().keepsFaces()
                && !options.firstDefaults()
                && !options.flat()) {
            return Optional.of(
                    "the edges are " + Quoting.quote(edges)
                            + ", on an ellipsoid, and a cover holds only those on a sphere; give --vertices to hold the vertices alone");
        }
        return Optional.empty();
    }

    /** An empty point is stored as NaN. */
    private static void addVertices(List<ParquetColumn> axes, String encoding, Features features) {
        long first = features.nextRow();
        for (List<Long> lists : axes.getFirst().innermostLists()) {
            List<Long> bounds = lists.stream().map(at -> first + at).toList();
            if (encoding.endsWith("polygon")) {
                features.shapes().polygon(bounds);
            }
            for (int line = 1; line < bounds.size() && encoding.endsWith("linestring"); line++) {
                features.shapes().line(bounds.get(line - 1), bounds.get(line));
            }
        }
        double[] x = axes.get(0).leaves(),
                y = axes.get(1).leaves(),
                z = axes.size() > 2 ? axes.get(2).leaves() : null;
        for (int k = 0; k < x.length; k++) {
            if (!(Double.isNaN(x[k]) && Double.isNaN(y[k]))) {
                features.vertex(x[k], y[k], z == null ? Double.NaN : z[k]);
            }
        }
    }
}
