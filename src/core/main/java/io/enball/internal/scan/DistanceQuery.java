package io.enball.internal.scan;

import java.io.Serializable;

/**
 * How to measure the rows: their squared distances from a centre, in multiples of {@code unit}.
 *
 * @param every one row in so many is taken
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record DistanceQuery(double[] center, double unit, int every) implements Serializable {}
