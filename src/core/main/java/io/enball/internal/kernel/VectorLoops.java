package io.enball.internal.kernel;

/** The loops that only pay with vectors. Each gives the bits of the plainer loops that it stands in for. */
abstract class VectorLoops extends RowLoops {
    /**
     * Eight, in a form that C2 cannot count by. It would split a counted loop in three, with checks before each part, and
     * for a row of 100 columns that costs a quarter of the speed.
     */
    int stride = 8;

    /** The number of lanes, likewise. */
    final int laneStride = lanes();

    /** A group's slopes over the blocks so far. The caller zeroes them. */
    final double[] earlierSlopes = new double[GROUP];

    /** Scratch: a lane is quicker to spread from memory than from a register. */
    final double[] groupSlopes = new double[2 * GROUP];

    abstract int lanes();

    /**
     * For each group but the first, multiplies its weights by its slopes while it combines the group before. Memory then
     * stays busy while the rows in the cache are added up. Rows of several blocks come two groups at a time.
     *
     * @param offsets from {@link #roomForOffsets}; carries x - c from each group to the next, since widening a float again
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
    static double[] roomForOffsets(int dimension) {
        return new double[GROUP * (dimension + 8)];
    }

    /**
     * The rank product of rows that take one step of eight columns, and so stay in the registers. Group g is the four
     * picks at {@code first + g + k * apart}.
     */
    abstract void oneStepProduct(
            int[] picks, double[] weights, int first, int groups, int apart, double[] x, double[] d, double[] into);

    /**
     * Writes the squared distances of some of the first consecutive rows in the plane, and returns how many.
     *
     * @param pattern x, repeated
     */
    int pairs(long first, int rows, double[] pattern, double[] into, int at) {
        return 0;
    }

    /** The same in space. */
    int triples(long first, int rows, double[] pattern, double[] into, int at) {
        return 0;
    }

    /** {@link ShortLoops#rankProduct} for some of the first consecutive rows in the plane. Returns how many: a multiple of 8. */
    int pairProduct(long first, int rows, double[] weights, int at, double[] pattern, double[] d, double[] lanes) {
        return 0;
    }

    /** The same in space. */
    int tripleProduct(long first, int rows, double[] weights, int at, double[] pattern, double[] d, double[] lanes) {
        return 0;
    }
}
