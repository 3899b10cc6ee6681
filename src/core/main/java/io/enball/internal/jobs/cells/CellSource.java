package io.enball.internal.jobs.cells;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** What a cover asks of the whole data, wherever that is held. */
public interface CellSource {
    /** Gives each row to its nearest anchor. Null if it gave up because it was told to. */
    @Nullable
    CellReaches cells(CellQuery query, BooleanSupplier giveUp);

    /** Each row's cell, as a whole scan from these very anchors found it. It is empty for rows on other machines. */
    default int[] owners(double[] anchors) {
        return new int[0];
    }
}
