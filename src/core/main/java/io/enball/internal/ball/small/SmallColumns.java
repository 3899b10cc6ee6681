package io.enball.internal.ball.small;

import io.enball.internal.engine.kernel.ArrayKernel;
import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.Rows;
import io.enball.internal.engine.rows.Storage;
import java.util.Arrays;

/** A copy of a small set, a column at a time, with the radii last. The first row is repeated to fill whole vectors. */
final class SmallColumns {
    private final int dimension;
    private double[] values = {};
    private double[] doubles = {};
    private float[] floats = {};
    private int[] picks = {};
    private int stride;
    boolean hasRadii;

    SmallColumns(int dimension) {
        this.dimension = dimension;
    }

    /** Returns false if a radius is negative or NaN. */
    boolean load(Rows rows, long first, int count) {
        stride = (count + Rows.SHORTEST_LONG_ROW - 1) & -Rows.SHORTEST_LONG_ROW;
        hasRadii = rows.hasRadii();
        if (values.length < stride * (dimension + 1)) {
            values = new double[Math.max(stride * (dimension + 1), 2 * values.length)];
            doubles = new double[values.length];
            floats = new float[values.length];
            picks = new int[values.length / (dimension + 1)];
        }
        loadCenters(rows.centers(), first, count);
        boolean valid = true;
        Storage radii = rows.radii();
        if (radii != null) {
            if (!radii.copyColumns(first, count, picks, values, dimension * stride, stride)) {
                radii.copy(first, count, values, dimension * stride);
            }
            for (int i = dimension * stride, end = i + count; i < end; i++) {
                valid &= values[i] >= 0;
            }
        }
        for (int j = 0; count < stride && j < dimension + (hasRadii ? 1 : 0); j++) {
            Arrays.fill(values, j * stride + count, (j + 1) * stride, values[j * stride]);
        }
        return valid;
    }

    private void loadCenters(Storage centers, long first, int count) {
        if (centers.copyColumns(first, count, picks, values, 0, stride)) {
            return;
        }
        if (dimension == 3 && centers.element() == Element.FLOAT32) {
            // Vertices, as graphics holds them.
            centers.copyAsStored(3 * first, 3 * count, floats, 0);
            for (int i = 0; i < count; i++) {
                values[i] = floats[3 * i];
                values[stride + i] = floats[3 * i + 1];
                values[2 * stride + i] = floats[3 * i + 2];
            }
        } else {
            centers.copy(first * dimension, count * dimension, doubles, 0);
            for (int j = 0; j < dimension; j++) {
                for (int i = 0; i < count; i++) {
                    values[j * stride + i] = doubles[i * dimension + j];
                }
            }
        }
    }

    /** The first of the rows that reach farthest from x, or -1 if a value is NaN. */
    int farthest(ArrayKernel arrays, double[] x) {
        return hasRadii ? arrays.farthestBall(values, stride, x) : arrays.farthestPoint(values, stride, x);
    }

    double reach(int row, double[] x) {
        double squared = 0;
        for (int j = 0; j < dimension; j++) {
            double offset = values[j * stride + row] - x[j];
            squared += offset * offset;
        }
        return Math.sqrt(squared) + radius(row);
    }

    double radius(int row) {
        return hasRadii ? values[dimension * stride + row] : 0;
    }

    void copyCenter(int row, double[] into, int at) {
        for (int j = 0; j < dimension; j++) {
            into[at + j] = values[j * stride + row];
        }
    }

    /** Whether every row is the same point. */
    boolean isOnePoint() {
        boolean same = true;
        for (int row = 0; row < stride; row++) {
            for (int j = 0; j < dimension; j++) {
                same &= values[j * stride + row] == values[j * stride];
            }
            same &= radius(row) == 0;
        }
        return same;
    }
}
