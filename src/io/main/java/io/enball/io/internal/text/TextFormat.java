package io.enball.io.internal.text;

import io.enball.internal.engine.rows.Element;
import io.enball.io.internal.columns.Layout;
import io.enball.io.internal.table.Format;
import io.enball.io.internal.table.Source;
import io.enball.io.internal.table.Table;
import io.enball.io.internal.table.TableBuilder;
import java.io.IOException;

/** Delimited text, and the point clouds that are written as such. */
public final class TextFormat implements Format {
    @Override
    public Table read(Source source) throws IOException {
        if (source.extension().equals("json") && source.start().contains("{")) {
            throw new IllegalArgumentException(
                    "this is named as JSON, but something comes before its first bracket; delete that");
        }
        Layout layout = source.isRadii()
                ? Layout.RADII
                : switch (source.extension()) {
                    case "xyz", "pts", "asc", "xyzn", "xyzrgb" -> Layout.CLOUD;
                    case "xyzr", "xyzrn" -> Layout.CLOUD_WITH_RADII;
                    case "pwn", "npts" -> source.options().firstDefaults() ? Layout.TABLE : Layout.CLOUD;
                    case "swc" -> source.options().firstDefaults() ? Layout.TABLE : Layout.NEURON;
                    default -> Layout.TABLE;
                };
        Head head = Head.of(
                Decoding.open(source.in()),
                !source.isRadii() && source.options().header() == null);
        try (TableBuilder rows = new TableBuilder(Element.FLOAT64, source.ledger())) {
            return TextReader.of(head, source, layout, rows).read();
        }
    }
}
