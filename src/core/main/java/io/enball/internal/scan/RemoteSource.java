package io.enball.internal.scan;

import io.enball.internal.kernel.gate.Usage;

/** Rows that other machines hold and scan. */
public interface RemoteSource extends SoftSource {
    /** What the kernels of those machines have done. */
    Usage usage();

    /** What the caller calls a row that a scan has returned. */
    long reportedId(long id);
}
