package io.enball.internal.engine.rows;

/** Rows that lie a fixed distance apart. With nothing between them, a range of values is one run. */
abstract class StridedStorage extends Storage {
    /** The bytes from one row to the next. */
    final long stride;

    StridedStorage(Element element, Backing backing, long count, int columns, long stride) {
        super(element, backing, count, columns);
        this.stride = stride;
    }

    /** Copies values that follow one another from a byte offset, as doubles or as stored. */
    abstract void copyRun(long offset, int length, Object into, int at, boolean widened);

    /** The first value of a row. */
    abstract double firstOf(long row);

    final boolean isPacked() {
        return stride == (long) columns() * element().bytes();
    }

    @Override
    public final void copy(long first, int length, double[] into, int at) {
        copyRuns(first, length, into, at, true);
    }

    @Override
    public final void copyAsStored(long first, int length, Object into, int at) {
        copyRuns(first, length, into, at, false);
    }

    /** Records would otherwise be copied one at a time. */
    @Override
    public final boolean copyColumns(long first, int rows, int[] scratch, double[] into, int at, int columnStride) {
        if (isPacked() || count() > Integer.MAX_VALUE) {
            return false;
        }
        for (int i = 0; i < rows; i++) {
            scratch[i] = (int) first + i;
        }
        return gatherColumns(scratch, rows, into, at, columnStride);
    }

    private void copyRuns(long first, int length, Object into, int at, boolean widened) {
        long bytes = element().bytes();
        if (isPacked()) {
            copyRun(first * bytes, length, into, at, widened);
            return;
        }
        long row = first / columns();
        for (int end = at + length, column = (int) (first - row * columns()); at < end; row++, column = 0) {
            int piece = Math.min(columns() - column, end - at);
            copyRun(row * stride + column * bytes, piece, into, at, widened);
            at += piece;
        }
    }
}
