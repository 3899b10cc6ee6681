package io.enball.internal.rows;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Rows in one heap array, which may be longer than they need. */
public final class FlatRows implements Rows {
    private final double[] values;
    private final double @Nullable [] radii;
    private final int count;
    private final int dimension;

    public FlatRows(double[] values, double @Nullable [] radii, int count, int dimension) {
        this.values = values;
        this.radii = radii;
        this.count = count;
        this.dimension = dimension;
    }

    public double[] values() {
        return values;
    }

    @Override
    public long count() {
        return count;
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public void copyValues(long first, int length, double[] into, int at) {
        System.arraycopy(values, (int) first, into, at, length);
    }

    @Override
    public boolean hasRadii() {
        return radii != null;
    }

    @Override
    public void copyRadii(long firstRow, int length, double[] into, int at) {
        copyOrZero(radii, firstRow, length, into, at);
    }

    static void copyOrZero(double @Nullable [] radii, long firstRow, int length, double[] into, int at) {
        if (radii == null) {
            Arrays.fill(into, at, at + length, 0);
        } else {
            System.arraycopy(radii, (int) firstRow, into, at, length);
        }
    }
}
