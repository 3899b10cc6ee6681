package io.enball.internal.engine.kernel;

import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** For adding up a vector's lanes in a fixed order. {@code reduceLanes(ADD)} gives other bits once it is compiled. */
final class Folds {
    private Folds() {}

    /** Swaps each pair of lanes that are so far apart. */
    static <E> VectorShuffle<E> swap(VectorSpecies<E> species, int apart) {
        int[] partners = new int[species.length()];
        for (int lane = 0; lane < partners.length; lane++) {
            partners[lane] = (lane ^ apart) % partners.length;
        }
        return VectorShuffle.fromValues(species, partners);
    }

    /** The upper lane of each such pair. */
    static <E> VectorMask<E> upper(VectorSpecies<E> species, int apart) {
        boolean[] uppers = new boolean[species.length()];
        for (int lane = 0; lane < uppers.length; lane++) {
            uppers[lane] = (lane & apart) != 0;
        }
        return VectorMask.fromValues(species, uppers);
    }
}
