package io.enball.io.internal.feature;

import io.enball.io.internal.columns.Content;
import io.enball.io.internal.columns.Roles;
import io.enball.io.internal.columns.Selection;
import io.enball.io.internal.table.Source;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/** Turns the records of a table with a column of shapes into features. */
public final class ShapeCells implements AutoCloseable {
    private final Features features;
    private final WellKnown shapes;
    private final Selection selection;
    private final List<Content> contents;
    private final List<String> keys;

    public ShapeCells(Source source, Roles roles) {
        selection = roles.selection();
        contents = roles.contents();
        features = new Features(source, selection);
        shapes = new WellKnown(features);
        keys = selection.columns().all().stream()
                .map(column -> Features.keyOf(selection, column))
                .toList();
        roles.notes().forEach(features::note);
    }

    public Features features() {
        return features;
    }

    /** Takes the shape of the record that {@link #endRecord} ends. */
    public WellKnown shapes() {
        return shapes;
    }

    public void endRecord(IntFunction<Property> cells) {
        Map<String, Property> values = new LinkedHashMap<>();
        for (int column = 0; column < keys.size(); column++) {
            if (contents.get(column) != Content.GEOMETRY
                    && (contents.get(column) != Content.OTHER
                            || selection.groups().contains(column))) {
                values.put(keys.get(column), cells.apply(column));
            }
        }
        features.endFeature(values);
    }

    /** A whole record, whose shape is text. {@code isMissing} tells a cell that has none. */
    public void add(IntFunction<String> cells, Predicate<String> isMissing) {
        String shape = cells.apply(selection.centers().getFirst());
        if (!isMissing.test(shape)) {
            shapes.read(shape);
        }
        endRecord(column -> Property.cell(cells.apply(column), contents.get(column)));
    }

    @Override
    public void close() throws IOException {
        features.close();
    }
}
