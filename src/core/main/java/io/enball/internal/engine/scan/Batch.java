package io.enball.internal.engine.scan;

import io.enball.internal.engine.rows.Rows;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * Some rows of the data, wherever that is held.
 *
 * @param ids ascending
 * @param rows where their values are: at {@code positions}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Batch(long[] ids, Rows rows, long[] positions) {
    /** For copies of the rows, in the same order. */
    public static Batch ofCopies(long[] ids, Rows copies) {
        return new Batch(ids, copies, LongStream.range(0, ids.length).toArray());
    }

    public int size() {
        return ids.length;
    }

    /** The rows at these indices. */
    public Batch only(int[] indices) {
        return new Batch(
                Arrays.stream(indices).mapToLong(k -> ids[k]).toArray(),
                rows,
                Arrays.stream(indices).mapToLong(k -> positions[k]).toArray());
    }
}
