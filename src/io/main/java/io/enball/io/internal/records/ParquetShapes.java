package io.enball.io.internal.records;

import dev.hardwood.reader.ParquetFileReader;
import io.enball.io.internal.columns.Roles;
import io.enball.io.internal.feature.Features;
import io.enball.io.internal.feature.ShapeCells;
import io.enball.io.internal.json.Json;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Streams a Parquet file whose rows are shapes: GeoParquet in any encoding, or a plain column of WKB or WKT. */
final class ParquetShapes {
    private ParquetShapes() {}

    static Table read(ParquetFileReader file, ParquetSchema schema, Roles roles, Source source) throws IOException {
        int shapeColumn = roles.selection().centers().getFirst(),
                count = schema.contents().size();
        List<ParquetColumn> columns = new ArrayList<>();
        try (ShapeCells records = new ShapeCells(source, roles)) {
            ParquetColumn.asBadValue(() -> declareSystem(schema.geoNote(shapeColumn), records.features()));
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
                        addVertices(axes, records.features());
                    }
                    records.endRecord(column -> columns.get(column).text());
                } catch (IllegalArgumentException bad) {
                    throw (ParquetColumn.BadValue) columns.get(shapeColumn)
                            .bad(String.valueOf(bad.getMessage()))
                            .initCause(bad);
                }
            }
            columns.forEach(ParquetColumn::requireEnd);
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

    /** With no reference system, GeoParquet is in degrees. With a null one, it is in anything. */
    private static Features declareSystem(Map<?, ?> note, Features features) {
        Map<?, ?> system = Json.object(note.get("crs"));
        if ("ProjectedCRS".equals(system.get("type"))) {
            features.declareProjected(String.valueOf(system.get("name")));
        } else if ("GeographicCRS".equals(system.get("type")) || (!note.isEmpty() && !note.containsKey("crs"))) {
            features.declareDegrees();
        }
        return features;
    }

    /** An empty point is stored as NaN. */
    private static void addVertices(List<ParquetColumn> axes, Features features) {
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
