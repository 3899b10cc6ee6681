package io.enball.internal.kernel;

import io.enball.internal.rows.Rows;
import io.enball.internal.rows.SegmentRows;

/** A copy of some rows, as doubles, that stays in the first-level cache. */
final class Tile implements Stage {
    final double[] values;
    private final Rows source;
    private final float[] floats;

    Tile(Rows source, int length) {
        this.source = source;
        this.values = new double[length];
        this.floats = new float[source instanceof SegmentRows segment && segment.single() ? length : 0];
    }

    @Override
    public int capacity() {
        return values.length;
    }

    @Override
    public void copy(long first, int length, int at) {
        if (floats.length > 0) {
            // A bulk copy and a loop that C2 vectorises beat reading the segment a value at a time.
            ((SegmentRows) source).copyFloats(first, length, floats, at);
            widen(at, at + length);
        } else {
            source.copyValues(first, length, values, at);
        }
    }

    private void widen(int from, int to) {
        for (int j = from; j < to; j++) {
            values[j] = floats[j];
        }
    }
}
