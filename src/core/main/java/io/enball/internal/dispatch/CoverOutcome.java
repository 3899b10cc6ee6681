package io.enball.internal.dispatch;

import io.enball.Status;

/**
 * A cover, with its largest ball first and no empty one, and how its search ended.
 *
 * @param assignment each row's ball; empty for rows on other machines
 * @param weights of the witness, if it is the support of a single ball; otherwise empty
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record CoverOutcome(
        double[][] centers,
        double[] radii,
        long[] counts,
        int[] assignment,
        long[] witness,
        double[] weights,
        double lowerBound,
        int leastCount,
        Status status,
        Effort effort) {}
