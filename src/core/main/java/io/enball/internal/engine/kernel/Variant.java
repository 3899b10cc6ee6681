package io.enball.internal.engine.kernel;

import io.enball.internal.engine.rows.Element;
import io.enball.internal.engine.rows.Storage;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.util.Objects;

/**
 * What one copy of a vector class is for. Each variant gets a hidden copy of the class, which holds these in constants. C2 then compiles
 * each copy for one layout and one width, and drops the branches for the others.
 *
 * @param lanes the doubles in a vector: 2, 4 or 8
 */
record Variant(Loop loop, Element element, Storage.Backing backing, int lanes) {
    /** For a copy's static initialiser. */
    static Variant of(MethodHandles.Lookup copy) {
        try {
            return Objects.requireNonNull(MethodHandles.classData(copy, ConstantDescs.DEFAULT_NAME, Variant.class));
        } catch (IllegalAccessException impossible) {
            throw new AssertionError(impossible);
        }
    }
}
