package io.enball.internal.kernel;

/** The loops that only pay with vectors. Each gives the bits of the plainer loops that it stands in for. */
abstract class VectorLoops extends RowLoops {
    /**
     * Eight, in a form that C2 cannot count by. It would split a counted loop in three, with checks before each part, and
     * for a row of 100 columns that costs a quarter of the speed.
     */
    int stride = 8;

    /** The step of {@link FewColumnProduct}, likewise. */
    int fewColumnStride = FewColumnProduct.STEP;

    /** The number of lanes, likewise. */
    final int laneStride = lanes();

    /** A quad's slopes over the blocks so far. The caller zeroes them. */
    final double[] earlierSlopes = new double[QUAD];

    VectorLoops(long origin, long step) {
        super(origin, step);
    }

    abstract int lanes();

    /**
     * For each quad but the first, multiplies its weights by its slopes while it combines the quad before. Memory then
     * stays busy while the rows in the cache are added up. Rows of several blocks come two quads at a time.
     *
     * @param offsets from {@link #newOffsets}; on narrow machines it carries x - c from each quad to the next, since widening a float again
     *     would cost more than storing it
     */
    abstract void slopesWhileCombining(
            int rows,
            int dimension,
            double[] x,
            double[] d,
            double[] weights,
            double[] offsets,
            double[] into,
            int from,
            int to);

    /** The last eight columns overlap those before, and so have places of their own. */
    static double[] newOffsets(int dimension) {
        return new double[QUAD * (dimension + 8)];
    }

    /**
     * Writes the squared distances of some of the first consecutive rows in the plane, and returns how many. This and the next are for packed rows.
     *
     * @param pattern x, repeated
     */
    int pairs(long firstRow, int rows, double[] pattern, double[] into, int at) {
        throw new AssertionError("these rows are not packed");
    }

    /** The same in space. */
    int triples(long firstRow, int rows, double[] pattern, double[] into, int at) {
        throw new AssertionError("these rows are not packed");
    }
}
