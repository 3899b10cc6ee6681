package io.enball.internal.rows;

/** Some consecutive rows of a larger set. */
public record SlicedRows(Rows whole, long firstRow, long count) implements Rows {
    /** A slice of a segment is a segment, which the kernels can read in place. */
    public static Rows of(Rows whole, long firstRow, long count) {
        return whole instanceof SegmentRows segment
                ? segment.slice(firstRow, count)
                : new SlicedRows(whole, firstRow, count);
    }

    @Override
    public int dimension() {
        return whole.dimension();
    }

    @Override
    public void copyValues(long first, int length, double[] into, int at) {
        whole.copyValues(firstRow * dimension() + first, length, into, at);
    }

    @Override
    public boolean hasRadii() {
        return whole.hasRadii();
    }

    @Override
    public void copyRadii(long first, int length, double[] into, int at) {
        whole.copyRadii(firstRow + first, length, into, at);
    }

    @Override
    public boolean isShared() {
        return whole.isShared();
    }

    @Override
    public void checkReadable() {
        whole.checkReadable();
    }

    @Override
    public RuntimeException explain(InternalError fault) {
        return whole.explain(fault);
    }
}
