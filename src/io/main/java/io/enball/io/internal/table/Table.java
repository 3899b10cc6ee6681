package io.enball.io.internal.table;

import io.enball.io.internal.buffer.GroupNames;
import io.enball.io.internal.buffer.Labels;
import io.enball.io.internal.buffer.Matrix;
import io.enball.io.internal.buffer.RowNumbers;
import io.enball.io.internal.columns.Selection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a reader found in one file. Where invalid rows are to be skipped, they are still here, and hold NaN.
 *
 * @param stored the rows that the centres have. A null in a row's place takes no room there; all else has every row.
 * @param properties each feature's, as a JSON object, if each is a group. The groups are then named by their numbers.
 * @param notes what it left out or took for granted, for the user to see
 */
public record Table(
        Matrix centers,
        RowNumbers stored,
        @Nullable Matrix radii,
        Selection selection,
        @Nullable Labels labels,
        @Nullable GroupNames groups,
        @Nullable Labels properties,
        List<String> notes) {
    /** The rows [from, to). Labels and groups keep their numbers, so only rows without them can go from the start. */
    public Table keep(long from, long to) {
        return new Table(
                centers.slice(from, to - stored.skippedCount()),
                stored,
                radii == null ? null : radii.slice(from, to),
                selection,
                labels,
                groups,
                properties,
                notes);
    }

    /** The file's rows, stored or not. */
    public long rows() {
        return centers.rows() + stored.skippedCount();
    }
}
