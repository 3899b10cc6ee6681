package io.enball.io.internal.records;

import io.enball.internal.engine.rows.Element;
import io.enball.io.internal.table.Format;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.table.Table;
import io.enball.io.internal.table.TableBuilder;
import java.io.IOException;
import java.util.stream.Collectors;

/** JSON objects, in a list or one to a line. The first objects' keys are the columns, and a list of numbers is a vector. */
public final class JsonRecordsReader implements Format {
    /** Nulls may come before the first key. */
    private static final int MAX_LINES = 50;

    @Override
    public boolean recognises(Source source) {
        String first = source.firstStatement();
        // A file that is named as a scene or a map is never taken for records.
        return !source.extension().matches("gltf|geojson.*")
                && (first.startsWith("{") || first.startsWith("[") || first.equals("null"))
                && source.statements().stream()
                        .limit(MAX_LINES)
                        .collect(Collectors.joining())
                        .matches("(?s)[\\[\\s,nul{}]*\\{\\s*\".*");
    }

    @Override
    public Table read(Source source) throws IOException {
        try (TableBuilder rows = new TableBuilder(Element.FLOAT64, source.ledger())) {
            return JsonRecords.read(source, rows);
        }
    }
}
