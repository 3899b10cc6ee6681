package io.enball.internal.kernel;

import java.lang.foreign.MemorySegment;
import jdk.incubator.vector.VectorShape;

/**
 * The one way in to the classes that use the Vector API. No vector is ever passed to a helper: one that C2 declines to
 * inline would box it.
 */
final class VectorLanes {
    private static final int OWN;

    static {
        VectorModule.load();
        OWN = Math.clamp(VectorShape.preferredShape().vectorBitSize() / Double.SIZE, 2, 8);
    }

    private VectorLanes() {}

    /** The given width, or for 0 the machine's own. */
    static int width(int lanes) {
        return lanes == 0 ? OWN : lanes;
    }

    static ArrayLoops arithmetic(int lanes) {
        return switch (width(lanes)) {
            case 2 -> new Vector2Arithmetic();
            case 4 -> new Vector4Arithmetic();
            default -> new Vector8Arithmetic();
        };
    }

    static VectorLoops loops(int lanes, double[] values) {
        return switch (width(lanes)) {
            case 2 -> Vector2ArrayLoops.over(values);
            case 4 -> Vector4ArrayLoops.over(values);
            default -> Vector8ArrayLoops.over(values);
        };
    }

    static VectorLoops loops(int lanes, MemorySegment values, boolean single) {
        return switch (width(lanes)) {
            case 2 -> single ? Vector2FloatLoops.over(values) : Vector2DoubleLoops.over(values);
            case 4 -> single ? Vector4FloatLoops.over(values) : Vector4DoubleLoops.over(values);
            default -> single ? Vector8FloatLoops.over(values) : Vector8DoubleLoops.over(values);
        };
    }
}
