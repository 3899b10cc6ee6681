package io.enball.internal.jobs.rank;

import io.enball.internal.engine.scan.Batch;

/**
 * The rows in three parts: those outside a band, the band, and those inside it, of which nothing is kept.
 *
 * @param outsideSquares the sum of the outside rows' squared distances, within one rounding
 * @param outsideOffsets the sum of the centre less each of them
 * @param outsideIds ascending; none if the rows are on other machines
 * @param outsideSquared the squared distance of each of those
 * @param bandSquared the same for the band
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Split(
        long outsideCount,
        double outsideSquares,
        double[] outsideOffsets,
        long[] outsideIds,
        double[] outsideSquared,
        Batch band,
        double[] bandSquared,
        long rowsMeasured) {}
