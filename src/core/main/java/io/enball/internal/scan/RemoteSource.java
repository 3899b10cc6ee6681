package io.enball.internal.scan;

import io.enball.internal.kernel.gate.Usage;

/** Rows that other machines hold and scan. */
public interface RemoteSource extends RankedSource {
    /** What the kernels of those machines have done. */
    Usage usage();

    /** What the caller calls a row that a scan has returned. */
    long reportedId(long id);

    /** The same for any rows, in ascending order of those names. It may take a round. */
    long[] reportedIds(long[] ids);
}
