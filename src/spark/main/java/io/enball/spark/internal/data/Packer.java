package io.enball.spark.internal.data;

import io.enball.internal.engine.rows.Validation;
import io.enball.spark.internal.data.Layout.Encoding;
import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;

/**
 * Checks one partition's rows and packs them into blocks. A bad row ends it with a block that says so: an exception
 * would be retried, and reach the caller wrapped.
 */
public final class Packer implements Iterator<Block> {
    private static final int BLOCK_VALUES = 1 << 20;
    private static final int FIRST_ROWS = 64;

    /** The fields of Spark's stored form of a vector, whose kind is 0 if it is sparse. */
    private static final int KIND = 0, SIZE = 1, INDICES = 2, VALUES = 3, FIELDS = 4;

    private final Layout layout;
    private final int partition;
    private final Iterator<InternalRow> input;
    private long rowsTaken;
    private boolean failed;
    private double[] center = {};
    private double radius;
    private long userId;
    private boolean knowsId;

    public Packer(Layout layout, int partition, Iterator<InternalRow> input) {
        this.layout = layout;
        this.partition = partition;
        this.input = input;
    }

    private static final class BadRow extends Exception {
        private static final long serialVersionUID = 1;

        BadRow(String problem) {
            super(problem);
        }
    }

    @Override
    public boolean hasNext() {
        return !failed && input.hasNext();
    }

    @Override
    public Block next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        try {
            return pack();
        } catch (BadRow bad) {
            failed = true;
            return new Block(String.valueOf(bad.getMessage()));
        }
    }

    private Block pack() throws BadRow {
        long firstId = ((long) partition << Block.ROW_BITS) + rowsTaken;
        double[] values = {}, radii = {};
        long[] ids = {};
        int count = 0;
        do {
            read(input.next());
            if (count == radii.length) {
                int capacity = Math.min(Math.max(FIRST_ROWS, 4 * count), Math.ceilDiv(BLOCK_VALUES, center.length));
                values = Arrays.copyOf(values, capacity * center.length);
                radii = Arrays.copyOf(radii, capacity);
                ids = Arrays.copyOf(ids, capacity);
            }
            System.arraycopy(center, 0, values, count * center.length, center.length);
            radii[count] = radius;
            ids[count++] = userId;
            rowsTaken++;
        } while (count * center.length < BLOCK_VALUES && input.hasNext());
        boolean asFloats = layout.encoding() == Encoding.FLOATS;
        float[] floats = new float[asFloats ? count * center.length : 0];
        for (int at = 0; at < floats.length; at++) {
            floats[at] = (float) values[at];
        }
        return new Block(
                firstId,
                center.length,
                Arrays.copyOf(values, asFloats ? 0 : count * center.length),
                floats,
                Arrays.copyOf(radii, layout.radiusColumn() == null ? 0 : count),
                Arrays.copyOf(ids, layout.idColumn() == null ? 0 : count));
    }

    private void read(InternalRow row) throws BadRow {
        String idColumn = layout.idColumn(), radiusColumn = layout.radiusColumn();
        knowsId = false;
        if (idColumn != null) {
            requirePresent(row, row.numFields() - 1, idColumn);
            userId = row.getLong(row.numFields() - 1);
            knowsId = true;
        }
        requirePresent(row, 0, layout.centerColumn());
        if (layout.encoding() == Encoding.VECTOR) {
            readVector(row.getStruct(0, FIELDS));
        } else {
            readArray(row.getArray(0));
        }
        if (radiusColumn != null) {
            requirePresent(row, 1, radiusColumn);
            radius = row.getDouble(1);
            if (!(radius >= 0 && radius < Double.POSITIVE_INFINITY)) {
                throw bad(radiusColumn, "the radius " + radius + (radius < 0 ? " is negative" : " is not finite"));
            }
        }
    }

    private void readVector(InternalRow vector) throws BadRow {
        ArrayData values = vector.getArray(VALUES);
        if (vector.getByte(KIND) != 0) {
            readArray(values);
            return;
        }
        requireLength(vector.getInt(SIZE));
        Arrays.fill(center, 0);
        ArrayData indices = vector.getArray(INDICES);
        for (int k = 0; k < indices.numElements(); k++) {
            set(indices.getInt(k), values.getDouble(k));
        }
    }

    private void readArray(ArrayData values) throws BadRow {
        requireLength(values.numElements());
        for (int j = 0; j < center.length; j++) {
            if (values.isNullAt(j)) {
                throw bad(layout.centerColumn(), "element " + j + " is null");
            }
            set(j, layout.encoding() == Encoding.FLOATS ? values.getFloat(j) : values.getDouble(j));
        }
    }

    private void set(int element, double value) throws BadRow {
        if (!Double.isFinite(value)) {
            throw bad(layout.centerColumn(), "element " + element + " is " + value + ", which is not a finite number");
        }
        center[element] = value;
    }

    private void requireLength(int length) throws BadRow {
        if (length < 1 || length > Validation.MAX_DIMENSION) {
            throw bad(
                    layout.centerColumn(),
                    "the row has " + length + " elements, but the dimension must be from 1 to "
                            + Validation.MAX_DIMENSION);
        }
        if (center.length == 0) {
            center = new double[length];
        } else if (length != center.length) {
            throw bad(
                    layout.centerColumn(),
                    "the rows are ragged: this has " + length + " elements, and the one before has " + center.length);
        }
    }

    private void requirePresent(InternalRow row, int field, String column) throws BadRow {
        if (row.isNullAt(field)) {
            throw bad(column, "the value is null");
        }
    }

    private BadRow bad(String column, String problem) {
        return new BadRow(Layout.named(column) + ", "
                + (knowsId ? "id " + userId : "partition " + partition + ", row " + rowsTaken) + ": " + problem);
    }
}
