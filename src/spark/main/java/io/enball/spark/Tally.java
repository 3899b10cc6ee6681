package io.enball.spark;

import io.enball.internal.kernel.Kernels;
import java.io.Serializable;

/** What one round learns from blocks. Executors add blocks to it, and merge it with others up a tree. */
abstract class Tally<T extends Tally<T>> implements Serializable {
    private static final long serialVersionUID = 1;

    /** The sums of the blocks' hashes, which show that every round has seen the same data. */
    long content;

    long placement;
    boolean usedScalarKernel;

    abstract void take(Block block);

    abstract void absorb(T other);

    final void add(Block block) {
        content += block.content;
        placement += block.placement;
        usedScalarKernel |= Kernels.best() == Kernels.SCALAR;
        take(block);
    }

    final void merge(T other) {
        content += other.content;
        placement += other.placement;
        usedScalarKernel |= other.usedScalarKernel;
        absorb(other);
    }
}
