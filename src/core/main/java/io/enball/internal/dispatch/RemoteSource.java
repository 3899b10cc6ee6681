package io.enball.internal.dispatch;

import io.enball.internal.cells.CellSource;
import io.enball.internal.kernel.gate.Usage;
import io.enball.internal.scan.RankedSource;

/** Rows that other machines hold and scan. */
public interface RemoteSource extends RankedSource, CellSource {
    /** What the kernels of those machines have done. */
    Usage usage();

    /** What the caller calls a row that the source has returned. */
    long reportedId(long id);
}
