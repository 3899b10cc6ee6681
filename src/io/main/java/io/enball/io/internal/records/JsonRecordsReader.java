package io.enball.io.internal.records;

import io.enball.internal.rows.Element;
import io.enball.io.internal.table.Format;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.table.Table;
import io.enball.io.internal.table.TableBuilder;
import java.io.IOException;

/** JSON objects, in a list or one to a line. The first object's keys are the columns, and a list of numbers is a vector. */
public final class JsonRecordsReader implements Format {
    @Override
    public boolean recognises(Source source) {
        String first = source.firstStatement();
        return (first.startsWith("{") || first.startsWith("["))
                && String.join(
                                "",
                                source.statements()
                                        .subList(
                                                0,
                                                Math.min(3, source.statements().size())))
                        .matches("(?s)\\[?\\s*\\{\\s*\".*");
    }

    @Override
    public Table read(Source source) throws IOException {
        try (TableBuilder rows = new TableBuilder(Element.FLOAT64)) {
            return JsonRecords.read(source, rows);
        }
    }
}
