package io.enball.internal.engine.kernel;

import io.enball.internal.engine.rows.Storage;
import io.enball.internal.engine.warmup.VectorModule;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import jdk.incubator.vector.VectorShape;

/** Defines the hidden copy of a vector class for each {@link Variant}. */
final class VectorCopies {
    private VectorCopies() {}

    /** This loads the Vector API. */
    static int machineLanes() {
        VectorModule.load();
        return Math.clamp(VectorShape.preferredShape().vectorBitSize() / Double.SIZE, 2, 8);
    }

    /** Defines the copy, and returns an instance that reads these rows. */
    static Object instantiate(Variant variant, Storage rows) {
        Class<?> source = switch (variant.loop().family) {
            case ROWS -> VectorRows.class;
            case SHORT_ROWS -> VectorShortRows.class;
            case SCREEN -> VectorScreen.class;
            case ARRAYS -> VectorArrays.class;
            case TILES -> VectorTiles.class;
        };
        try (InputStream bytes = Objects.requireNonNull(
                source.getResourceAsStream(source.getSimpleName().concat(".class")))) {
            return MethodHandles.lookup()
                    .defineHiddenClassWithClassData(bytes.readAllBytes(), variant, true)
                    .lookupClass()
                    .getDeclaredConstructor(Storage.class)
                    .newInstance(rows);
        } catch (IOException | ReflectiveOperationException failed) {
            throw new IllegalStateException("the vector loops could not be loaded", failed);
        }
    }
}
