package io.enball.internal.scan;

import java.io.Serializable;

/**
 * How to measure the rows: the squares of their reaches from a centre, in multiples of {@code unit}.
 *
 * @param center empty to measure pairs instead: for each row in the first half, the radius that it proves with the row half the set on
 * @param every one row in so many is taken
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record DistanceQuery(double[] center, double unit, int every) implements Serializable {
    public boolean isOfPairs() {
        return center.length == 0;
    }
}
