package io.enball.io.internal.read;

import io.enball.BallSet;
import io.enball.internal.jobs.faces.Mesh;
import io.enball.io.internal.buffer.Labels;
import io.enball.io.internal.buffer.RowNumbers;
import io.enball.io.internal.output.Quoting;
import io.enball.io.internal.table.Shapes;
import io.enball.io.internal.table.Table;
import org.jspecify.annotations.Nullable;

/** The balls of an input, the table that they came from, and their rows' numbers in it.
 *
 * @param mesh its shapes, if those were asked for
 */
public record Dataset(
        BallSet balls,
        Table table,
        RowNumbers rows,
        Shapes shapes,
        @Nullable Mesh mesh) {
    public boolean isOnEarth() {
        return table.selection().onEarth();
    }

    /** The labels of some rows of the file, or none if it has none. */
    public String[] labels(long[] fileRows) {
        Labels labels = table.labels();
        return labels == null ? new String[0] : labels.of(fileRows);
    }

    /** A row's label, or else its number in the file. */
    public String nameOf(long row) {
        String[] label = labels(new long[] {rows.inFile(row)});
        return label.length == 0 || label[0].isEmpty() ? "row " + rows.inFile(row) : Quoting.brief(label[0]);
    }
}
