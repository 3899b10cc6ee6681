package io.enball.internal.kernel;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector shape, and the one way in to the classes that use it.
 *
 * <p>No vector is ever passed to a helper: one that C2 declines to inline would box it. Lanes are added in a fixed order, since the order of {@code reduceLanes(ADD)} changes when a method is compiled.
 */
final class VectorLanes {
    static final VectorSpecies<Double> DOUBLES =
            DoubleVector.SPECIES_PREFERRED.length() > 8 ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    static final int LANES = DOUBLES.length();

    private VectorLanes() {}

    static ArrayKernel arrayKernel() {
        return new VectorArrayKernel();
    }

    static RowLoops loops(double[] values) {
        return new VectorArrayLoops(values);
    }

    static RowLoops loops(MemorySegment values, boolean single) {
        return single ? new VectorFloatLoops(values) : new VectorDoubleLoops(values);
    }

    /** The sum of the lanes of the vector stored at {@code index * LANES}. */
    static double total(double[] lanes, int index) {
        int at = index * LANES;
        double sum = lanes[at] + lanes[at + 1];
        if (LANES > 2) {
            sum += lanes[at + 2] + lanes[at + 3];
        }
        if (LANES > 4) {
            sum += (lanes[at + 4] + lanes[at + 5]) + (lanes[at + 6] + lanes[at + 7]);
        }
        return sum;
    }
}
