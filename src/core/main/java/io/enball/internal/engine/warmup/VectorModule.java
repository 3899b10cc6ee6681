package io.enball.internal.engine.warmup;

import org.jspecify.annotations.Nullable;

/** Finds the Vector API's module without loading any of it. */
public final class VectorModule {
    public static final String NAME = "jdk.incubator.vector";

    private static volatile @Nullable Runnable loader;

    private VectorModule() {}

    /** For a program that can add the module to a running JVM: it is then loaded only if a solve runs long enough. */
    static void loadWith(Runnable moduleLoader) {
        loader = moduleLoader;
    }

    static boolean isAvailable() {
        if (loader != null || ModuleLayer.boot().findModule(NAME).isPresent()) {
            return true;
        }
        try {
            Class.forName(NAME + ".VectorShape", false, VectorModule.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException absent) {
            return false;
        }
    }

    /** Call once, before any vector loop. */
    public static void load() {
        Runnable moduleLoader = loader;
        if (moduleLoader != null) {
            moduleLoader.run();
        }
        Module vectors = ModuleLayer.boot().findModule(NAME).orElse(null);
        if (vectors != null) {
            VectorModule.class.getModule().addReads(vectors);
        }
    }
}
