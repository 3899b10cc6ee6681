package io.enball.internal.kernel;

import io.enball.internal.kernel.gate.VectorModule;
import io.enball.internal.rows.Storage;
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

    /** For any storage that has an address. */
    static VectorLoops loops(int lanes, Storage storage) {
        return switch (width(lanes)) {
            case 2 -> Vector2Storages.loops(storage);
            case 4 -> Vector4Storages.loops(storage);
            default -> Vector8Storages.loops(storage);
        };
    }

    /** The same for the screen. */
    static ScreenLoops screen(int lanes, Storage storage) {
        return switch (width(lanes)) {
            case 2 -> Vector2Storages.screen(storage);
            case 4 -> Vector4Storages.screen(storage);
            default -> Vector8Storages.screen(storage);
        };
    }
}
