package io.enball.spark.internal.round;

import io.enball.internal.kernel.Kernels;
import io.enball.internal.kernel.gate.LoopChoice;
import io.enball.internal.kernel.gate.Usage;
import io.enball.spark.internal.data.Block;
import java.io.Serializable;

/** What one round learns from blocks. Executors add blocks to it, and merge it with others up a tree. */
abstract class Tally<T extends Tally<T>> implements Serializable {
    private static final long serialVersionUID = 1;

    /** The sums of the blocks' hashes, which show that every round has seen the same data. */
    long content;

    long placement;
    Usage usage = new Usage(LoopChoice.SWITCHING, 0, 0);

    abstract void take(Block block, Kernels kernels);

    abstract void absorb(T other);

    final void add(Block block) {
        content += block.content;
        placement += block.placement;
        Kernels kernels = new Kernels(LoopChoice.best());
        take(block, kernels);
        usage = usage.plus(kernels.usage());
    }

    final void merge(T other) {
        content += other.content;
        placement += other.placement;
        usage = usage.plus(other.usage);
        absorb(other);
    }
}
