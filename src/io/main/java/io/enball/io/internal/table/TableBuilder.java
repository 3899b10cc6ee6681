package io.enball.io.internal.table;

import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.Validation;
import io.enball.io.internal.buffer.GroupNames;
import io.enball.io.internal.buffer.Labels;
import io.enball.io.internal.buffer.Matrix;
import io.enball.io.internal.buffer.RowNumbers;
import io.enball.io.internal.buffer.Spool;
import io.enball.io.internal.columns.Selection;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Collects a table's rows as a reader streams them. */
public final class TableBuilder implements AutoCloseable {
    private final Spool centers = new Spool();
    private final Spool radii = new Spool();
    private final Labels.Builder labels = new Labels.Builder();
    private final GroupNames groups = new GroupNames();
    private final LongStream.Builder absent = LongStream.builder();
    private final Ledger ledger;
    private @Nullable RowNumbers stored;
    private final Element element;
    private long rows;
    private long values;
    private int dimension;

    /** The element must hold every coordinate exactly. */
    public TableBuilder(Element element, Ledger ledger) {
        this.element = element;
        this.ledger = ledger;
    }

    public void coordinate(double value) {
        if (values == Validation.MAX_DIMENSION) {
            throw new IllegalArgumentException(
                    "column " + (values + 1) + " is past the limit of " + Validation.MAX_DIMENSION + " for a row");
        }
        if (element == Element.FLOAT32) {
            centers.addInt(Float.floatToRawIntBits((float) value));
        } else {
            centers.add(value);
        }
        values++;
    }

    /** Whole rows of float64, within the limit on columns. */
    public void addRows(double[] coordinates, int count, int columns) {
        centers.add(coordinates, count * columns);
        dimension = columns;
        rows += count;
    }

    public void addRadii(double[] values, int count) {
        radii.add(values, count);
    }

    public void radius(double value) {
        radii.add(value);
    }

    public void label(String label) {
        labels.add(label);
    }

    public GroupNames groups() {
        return groups;
    }

    public void group(String name) {
        groups.add(name);
    }

    /** For a group that the results of an earlier release name otherwise. */
    public void group(String name, String formerName) {
        groups.add(name);
        groups.alias(formerName, name);
    }

    /** Every row must have as many coordinates as the first that has any. One with none is not stored. */
    public void endRow() {
        if (dimension == 0 && values > 0) {

            dimension = (int) values;
        }
        if (values != 0 && values != dimension) {
            throw new IllegalArgumentException("the row has " + values + " values, but the first has " + dimension);
        }
        if (values == 0) {
            absent.add(rows);
        }
        ledger.explain();
        values = 0;
        rows++;
    }

    public long rows() {
        return rows;
    }

    /** Compares the rows with the number that the file gave, which is -1 if it gave none. Too few mean that some were lost. */
    public void checkCount(long promised, List<String> notes) {
        if (promised >= 0 && promised != rows) {
            String fact = "the file says that it has " + promised + " rows, but it has " + rows;
            if (rows < promised) {
                throw new IllegalArgumentException(fact);
            }
            notes.add(fact + ", which are all used");
        }
    }

    public int dimension() {
        return dimension;
    }

    /** The coordinates alone. */
    public Matrix matrix(Arena arena) throws IOException {
        if (dimension == 0) {
            throw new IllegalArgumentException("there are no rows of numbers");
        }
        return new Matrix(centers.moveTo(arena), element, rows - stored().skippedCount(), dimension);
    }

    /** Which rows the {@link #matrix} has. Call it after the last row. */
    public RowNumbers stored() {
        if (stored == null) {
            stored = new RowNumbers(absent.build().toArray());
        }
        return stored;
    }

    public @Nullable Labels labels(Arena arena) throws IOException {
        return labels.build(arena);
    }

    public Table build(Selection selection, List<String> notes, Arena arena) throws IOException {
        return new Table(
                matrix(arena),
                stored(),
                selection.radius() == Selection.NONE ? null : new Matrix(radii.moveTo(arena), Element.FLOAT64, rows, 1),
                selection,
                labels(arena),
                groups.names().isEmpty() ? null : groups,
                null,
                new ArrayList<>(notes));
    }

    @Override
    public void close() throws IOException {
        try (radii;
                labels) {
            centers.close();
        }
    }
}
