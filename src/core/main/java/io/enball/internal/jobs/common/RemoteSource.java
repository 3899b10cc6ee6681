package io.enball.internal.jobs.common;

import io.enball.internal.engine.warmup.Usage;
import io.enball.internal.jobs.cells.CellSource;
import io.enball.internal.jobs.rank.RankedSource;

/** Rows that other machines hold and scan. */
public interface RemoteSource extends RankedSource, CellSource {
    /** What the kernels of those machines have done. */
    Usage usage();

    boolean hasRadii();

    /** What the caller calls a row that the source has returned. */
    long reportedId(long id);
}
