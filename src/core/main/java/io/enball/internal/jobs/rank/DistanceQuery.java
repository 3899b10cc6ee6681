package io.enball.internal.jobs.rank;

import java.io.Serializable;

/** How to measure the rows for a ranking. Each measure is a square, in multiples of the unit. */
public sealed interface DistanceQuery extends Serializable {
    double unit();

    /** The reach from a centre of one row in {@code every}. {@code sumsOffsets} is whether a split needs {@link Split#outsideOffsets}, which reads those rows again. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record FromCenter(double[] center, double unit, int every, boolean sumsOffsets) implements DistanceQuery {
        public FromCenter(double[] center, double unit, int every) {
            this(center, unit, every, true);
        }
    }

    /** For each row in the first half, the radius that it proves together with the row half the set on. */
    record OfPairs(double unit) implements DistanceQuery {}
}
