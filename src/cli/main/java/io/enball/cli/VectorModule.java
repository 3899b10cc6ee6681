package io.enball.cli;

/**
 * Loads the Vector API after start-up. The flag --add-modules would print a warning that nothing turns off, and would
 * cost the JVM its archived module graph. The jar's manifest exports the JDK's loader to this class.
 */
final class VectorModule {
    private VectorModule() {}

    /** Returns whether it worked. If not, the core falls back to its scalar kernel, and says which flag to add. */
    static boolean load() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
            return true;
        } catch (ReflectiveOperationException unavailable) {
            return false;
        }
    }
}
