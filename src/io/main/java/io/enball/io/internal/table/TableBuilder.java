package io.enball.io.internal.table;

import io.enball.internal.rows.Element;
import io.enball.internal.rows.Validation;
import io.enball.io.internal.buffer.GroupNames;
import io.enball.io.internal.buffer.Labels;
import io.enball.io.internal.buffer.Matrix;
import io.enball.io.internal.buffer.Spool;
import io.enball.io.internal.columns.Selection;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects a table's rows as a reader streams them. */
public final class TableBuilder implements AutoCloseable {
    private final Spool centers = new Spool();
    private final Spool radii = new Spool();
    private final Labels.Builder labels = new Labels.Builder();
    private final GroupNames groups = new GroupNames();
    private final List<Long> missing = new ArrayList<>();
    private final Element element;
    private long rows;
    private long values;
    private int dimension;

    /** The element must hold every coordinate exactly. */
    public TableBuilder(Element element) {
        this.element = element;
    }

    public void coordinate(double value) {
        if (element == Element.FLOAT32) {
            centers.addInt(Float.floatToRawIntBits((float) value));
        } else {
            centers.add(value);
        }
        values++;
    }

    public void radius(double value) {
        radii.add(value);
    }

    public void label(String label) {
        labels.add(label);
    }

    public void group(String name) {
        groups.add(name);
    }

    /** Every row must have as many coordinates as the first that has any. One with none is filled with NaN. */
    public void endRow() {
        if (dimension == 0 && values > 0) {
            Validation.checkDimension(values);
            dimension = (int) values;
        }
        if (values != 0 && values != dimension) {
            throw new IllegalArgumentException("the row has " + values + " values, but the first has " + dimension);
        }
        if (values == 0) {
            missing.add(rows);
        }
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
        for (long k = (long) missing.size() * dimension; k > 0; k--) {
            coordinate(Double.NaN);
        }
        Matrix matrix = new Matrix(centers.moveTo(arena), element, rows, dimension);
        // The rows with no values were not stored, so those after them move down to their places.
        long end = rows;
        for (int k = missing.size() - 1; k >= 0; k--) {
            long row = missing.get(k);
            matrix.slice(row + 1, end)
                    .values()
                    .copyFrom(matrix.slice(row - k, end - k - 1).values());
            for (int j = 0; j < dimension; j++) {
                matrix.set(row, j, Double.NaN);
            }
            end = row;
        }
        return matrix;
    }

    public @Nullable Labels labels(Arena arena) throws IOException {
        return labels.build(arena);
    }

    public Table build(Selection selection, List<String> notes, Arena arena) throws IOException {
        return new Table(
                matrix(arena),
                selection.radius() == Selection.NONE ? null : new Matrix(radii.moveTo(arena), Element.FLOAT64, rows, 1),
                selection,
                labels(arena),
                selection.group() == Selection.NONE ? null : groups,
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
