package io.enball.internal.jobs.cells;

import io.enball.internal.engine.scan.RowPasses;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The cells of rows that this JVM can address. */
public final class LocalCells implements CellSource {
    private final RowPasses passes;
    private final long firstId;

    /** Arrays compare by identity, so each list lasts while the solve holds its anchors, and never has to be found twice. */
    @SuppressWarnings("UndefinedEquals")
    private final Map<double[], int[]> owners = new WeakHashMap<>();

    private int[] spare = {};

    /** The rows' ids count up from {@code firstId}. */
    public LocalCells(RowPasses passes, long firstId) {
        this.passes = passes;
        this.firstId = firstId;
    }

    @Override
    public @Nullable CellReaches cells(CellQuery query, BooleanSupplier giveUp) {
        int[] known = owners.get(query.anchors());
        if (known == null && spare.length == 0) {
            spare = new int[(int) passes.rows().count()];
        }
        CellReaches cells = CellScan.run(
                passes.rows(), firstId, query, passes, known == null ? spare : known, known != null, giveUp);
        if (known == null && cells != null && cells.total() == spare.length) {
            owners.put(query.anchors(), spare);
            spare = new int[0];
        }
        return cells;
    }

    @Override
    public int[] owners(double[] anchors) {
        return Objects.requireNonNull(owners.get(anchors));
    }
}
