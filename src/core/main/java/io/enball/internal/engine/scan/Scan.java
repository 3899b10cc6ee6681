package io.enball.internal.engine.scan;

/**
 * What a scan found. Lengths are in the query's unit.
 *
 * @param radius no row reaches farther, in exact arithmetic; not finite if the data or its squares are not
 * @param farthest the very farthest row is always among them
 * @param reaches the f_i of each, as computed
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Scan(double radius, long rowsRead, Batch farthest, double[] reaches) {}
