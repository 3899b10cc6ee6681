package io.enball.spark.internal.round;

import io.enball.internal.engine.kernel.Kernels;
import io.enball.spark.internal.data.Block;

/** The round that finds the data's scale, when its squares are out of range. */
final class Extent extends Tally<Extent> {
    private static final long serialVersionUID = 1;

    private final transient double[] center;
    double largest;

    Extent(double[] center) {
        this.center = center;
    }

    @Override
    void take(Block block, Kernels kernels) {
        if (block.dimension == center.length) {
            largest = Math.max(largest, block.source(kernels).extent(center));
        }
    }

    @Override
    void absorb(Extent other) {
        largest = Math.max(largest, other.largest);
    }
}
