package io.enball.internal.engine.linear;

import io.enball.internal.engine.kernel.ArrayKernel;
import java.util.Arrays;

/** The factor L of the Gram matrix L L^T of a changing list of vectors. Each change costs O(k^2). */
public final class Cholesky {
    private final ArrayKernel arrays;
    private double[][] rows = new double[8][];
    private double[] cosines = {};
    private double[] sines = {};
    private int size;

    public Cholesky(ArrayKernel arrays) {
        this.arrays = arrays;
    }

    public int size() {
        return size;
    }

    public void clear() {
        Arrays.fill(rows, 0, size, null);
        size = 0;
    }

    /** Empties it, but keeps the rows' arrays for {@link #spareRow}. */
    public void recycle() {
        size = 0;
    }

    /** An array to work out a later row in, which is free until the given number of rows have been appended. */
    public double[] spareRow(int later) {
        int at = size + later;
        if (at >= rows.length) {
            rows = Arrays.copyOf(rows, 2 * at);
        }
        if (rows[at] == null || rows[at].length <= at) {
            rows[at] = new double[at + 16 + at / 4];
        }
        return rows[at];
    }

    /** Sets aside the next spare row, so that the one after it takes its turn. */
    public void skipSpare(int spares) {
        double[] skipped = rows[size];
        System.arraycopy(rows, size + 1, rows, size, spares - 1);
        rows[size + spares - 1] = skipped;
    }

    /** The least squared distance of a vector from the span of those before it. */
    public double smallestPivot() {
        double smallest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < size; i++) {
            smallest = Math.min(smallest, rows[i][i]);
        }
        return smallest * smallest;
    }

    /** One step of forward substitution, given the entries before i. It only reads the factor. */
    public void forwardStep(double[] vector, int i, ArrayKernel kernel) {
        vector[i] = (vector[i] - kernel.dot(rows[i], 0, vector, 0, i)) / rows[i][i];
    }

    /** Overwrites b with the solution of L y = b, given its entries before {@code from}. */
    public void forward(double[] vector, int from) {
        for (int i = from; i < size; i++) {
            forwardStep(vector, i, arrays);
        }
    }

    /** Overwrites y with the solution of L^T z = y. */
    public void backward(double[] vector) {
        for (int i = size - 1; i >= 0; i--) {
            vector[i] /= rows[i][i];
            arrays.addScaled(-vector[i], rows[i], vector, i);
        }
    }

    /** Adds a vector, given {@link #forward} of its dot products. The array is kept, and needs one more entry. */
    public void append(double[] row, double pivot) {
        if (size == rows.length) {
            rows = Arrays.copyOf(rows, 2 * size);
        }
        row[size] = Math.sqrt(pivot);
        rows[size++] = row;
    }

    /** Subtracts the first vector from all the others, and removes it. */
    public void rebase() {
        for (int i = 1; i < size; i++) {
            rows[i][0] -= rows[0][0];
        }
        remove(0);
    }

    /** Removes a vector, and restores the triangle with Givens rotations. */
    public void remove(int index) {
        size--;
        double[] freed = rows[index];
        System.arraycopy(rows, index + 1, rows, index, size - index);
        rows[size] = freed;
        if (cosines.length < size) {
            cosines = new double[rows.length];
            sines = new double[rows.length];
        }
        for (int i = index, done = index; i < size; i++) {
            if ((i - index) % 4 == 0) {
                done = i + 4 <= size ? rotateFour(i, index) : index;
            }
            double[] row = rows[i];
            double carried = row[done];
            for (int j = done; j < i; j++) {
                double next = row[j + 1];
                row[j] = cosines[j] * carried + sines[j] * next;
                carried = cosines[j] * next - sines[j] * carried;
            }
            double length = Math.sqrt(carried * carried + row[i + 1] * row[i + 1]);
            cosines[i] = carried / length;
            sines[i] = row[i + 1] / length;
            row[i] = length;
        }
    }

    /** Each rotation of a row waits for the one before, so four rows are rotated together, to keep the processor busy. Returns how far they got. */
    private int rotateFour(int first, int index) {
        double[] a = rows[first], b = rows[first + 1], c = rows[first + 2], d = rows[first + 3];
        double p = a[index], q = b[index], r = c[index], s = d[index];
        for (int j = index; j < first; j++) {
            double cosine = cosines[j], sine = sines[j];
            a[j] = cosine * p + sine * a[j + 1];
            p = cosine * a[j + 1] - sine * p;
            b[j] = cosine * q + sine * b[j + 1];
            q = cosine * b[j + 1] - sine * q;
            c[j] = cosine * r + sine * c[j + 1];
            r = cosine * c[j + 1] - sine * r;
            d[j] = cosine * s + sine * d[j + 1];
            s = cosine * d[j + 1] - sine * s;
        }
        a[first] = p;
        b[first] = q;
        c[first] = r;
        d[first] = s;
        return first;
    }
}
