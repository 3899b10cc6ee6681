package io.enball.spark.internal.round;

import io.enball.internal.engine.kernel.Kernels;
import io.enball.spark.internal.data.Block;
import java.util.Arrays;

/** A round that counts the rows on each side of a point, in every column. */
final class Sides extends Tally<Sides> {
    private static final long serialVersionUID = 1;

    private final transient double[] pivots;
    final long[] counts;

    Sides(double[] pivots) {
        this.pivots = pivots;
        counts = new long[2 * pivots.length];
    }

    @Override
    void take(Block block, Kernels kernels) {
        if (block.dimension == pivots.length) {
            include(block.distances(kernels).sides(pivots, () -> false));
        }
    }

    @Override
    void absorb(Sides other) {
        include(other.counts);
    }

    private void include(long[] more) {
        Arrays.setAll(counts, j -> counts[j] + more[j]);
    }
}
