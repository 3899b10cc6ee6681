package io.enball.internal.scan;

import io.enball.internal.kernel.Kernels;

/** Rows that other machines hold and scan. */
public interface RemoteSource extends RowSource {
    /** The slowest family that any machine has used. */
    Kernels kernels();

    /** What the caller calls a row that a scan has returned. */
    long reportedId(long id);
}
