package io.enball.internal.engine.warmup;

import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Loads the Vector API when a solve first wants it. The flag --add-modules would print a warning that nothing turns off,
 * and would cost the JVM its archived module graph. The command line and Python export the JDK's loader to this class.
 */
public final class VectorLoader implements Runnable {
    private static final String LOADER_PACKAGE = "jdk.internal.module";

    private VectorLoader() {}

    /** If it cannot be done, the core falls back to its scalar kernel, and says which flag to add. */
    public static void offer() {
        boolean mayLoad = Object.class.getModule().isExported(LOADER_PACKAGE, VectorLoader.class.getModule());
        if (mayLoad && isInTheRuntime()) {
            VectorModule.loadWith(new VectorLoader());
        }
    }

    /** The runtime's own list of modules is much quicker to read than their descriptors. */
    private static boolean isInTheRuntime() {
        try {
            return Files.readString(Path.of(System.getProperty("java.home"), "release"))
                    .contains(VectorModule.NAME);
        } catch (IOException unlisted) {
            return ModuleFinder.ofSystem().find(VectorModule.NAME).isPresent();
        }
    }

    @Override
    public void run() {
        try {
            Class.forName(LOADER_PACKAGE + ".Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, VectorModule.NAME);
        } catch (ReflectiveOperationException failed) {
            throw new IllegalStateException(
                    "the Vector API could not be loaded; set ENBALL_OPTS=--add-modules=" + VectorModule.NAME, failed);
        }
    }
}
