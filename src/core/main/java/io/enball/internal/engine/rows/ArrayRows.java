package io.enball.internal.engine.rows;

import java.lang.foreign.MemorySegment;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;

/** Checks the shapes of users' arrays, and views them as rows. */
public final class ArrayRows {
    private ArrayRows() {}

    public static Rows nested(double[][] centers) {
        return checked(new NestedStorage(Element.FLOAT64, centers, 0, centers.length));
    }

    public static Rows nested(float[][] centers) {
        return checked(new NestedStorage(Element.FLOAT32, centers, 0, centers.length));
    }

    public static Rows nested(Element element, Object[] centers) {
        checkFit(element, centers.getClass().componentType());
        return checked(new NestedStorage(element, centers, 0, centers.length));
    }

    private static void checkFit(Element element, Class<?> arrayType) {
        Class<?> needed = element.newArray(0).getClass();
        if (arrayType != needed) {
            throw new IllegalArgumentException(element + " values are held in a " + needed.getSimpleName()
                    + ", not in a " + arrayType.getSimpleName());
        }
    }

    /** An array of the given length. */
    public static Rows flat(Element element, Object centers, int length, int dimension) {
        if (!element.isHeldBy(centers)) {
            checkFit(element, centers.getClass());
        }
        Validation.checkDimension(dimension);
        if (length % dimension != 0) {
            throw new IllegalArgumentException("row " + length / dimension + ", column " + length % dimension
                    + ": the array's " + length + " values end inside a row of " + dimension);
        }
        return checked(ArrayStorage.of(element, centers, length / dimension, dimension));
    }

    /** Points, within the limits on their shape. */
    public static Rows checked(Storage centers) {
        Validation.checkShape(centers.count(), centers.columns());
        return new Rows(centers, null);
    }

    /** The same centres, if there is one radius for each. */
    public static Rows withRadii(Rows rows, Storage radii) {
        if (radii.count() != rows.count()) {
            throw new IllegalArgumentException("row " + Math.min(radii.count(), rows.count()) + ": there are "
                    + rows.count() + " centres but " + radii.count() + " radii");
        }
        return new Rows(rows.centers(), radii);
    }

    /** Each column is an array of the element, or a segment. */
    public static Storage columns(Element element, Object[] columns) {
        List<Storage> all = new ArrayList<>();
        for (Object column : columns) {
            if (column == null) {
                throw new IllegalArgumentException("column " + all.size() + " is null");
            }
            if (column.getClass().isArray()) {
                all.add(ArrayStorage.of(element, column, Array.getLength(column), 1));
                continue;
            }
            MemorySegment segment = (MemorySegment) column;
            if (segment.byteSize() % element.bytes() != 0) {
                throw new IllegalArgumentException(
                        "column " + all.size() + " has " + segment.byteSize() + " bytes, which end inside a value");
            }
            all.add(SegmentStorage.of(element, segment, 1));
        }
        return ColumnStorage.of(all);
    }
}
