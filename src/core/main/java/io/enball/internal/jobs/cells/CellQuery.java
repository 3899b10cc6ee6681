package io.enball.internal.jobs.cells;

/**
 * Gives each row to the cell of its nearest anchor, the lowest of any that tie, and measures it from that cell's centre.
 *
 * @param anchors row-major
 * @param centers row-major; may be the anchors themselves
 * @param limit the most rows to return of each cell. With none to return, no row is measured or checked.
 * @param floor a source may leave out, uncounted, points that are nearer than this to an anchor
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record CellQuery(double[] anchors, double[] centers, int limit, double floor) {
    /** A scan asks whether to give up once in about so many values of distances. */
    public static final int VALUES_PER_POLL = 1 << 17;
}
